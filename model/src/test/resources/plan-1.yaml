version: 1
tables:
  audit: skip
  size:
    table: learn
    columns:
      name: text
  shop:
    primary_key: [code]
    columns:
      floor: skip
      "no: #1": constant
  sale:
    dangling: drop
    unique:
      - [id, price]
    foreign_keys:
      - {columns: [shop], parent: shop}
    checks:
      - price + paid <= 180
    columns:
      paid: number
      till: {role: text, kind: city}
