package io.reldiff.example.shop;

import org.springframework.data.jpa.repository.JpaRepository;

/** The purchases. */
public interface Purchases extends JpaRepository<Purchase, Long> {}
