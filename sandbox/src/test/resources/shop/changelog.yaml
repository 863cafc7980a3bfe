databaseChangeLog:
  - changeSet:
      id: tables
      author: shop
      changes:
        - sqlFile:
            path: base/V1__tables.sql
            relativeToChangelogFile: true
