package io.reldiff.example.shop;

import org.springframework.boot.autoconfigure.SpringBootApplication;

/** A small application on PostgreSQL, Hibernate and Flyway. It knows nothing of RelDiff. */
@SpringBootApplication
public class ShopApplication {}
