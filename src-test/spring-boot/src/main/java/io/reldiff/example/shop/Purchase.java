package io.reldiff.example.shop;

import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** A purchase, whose key Hibernate draws from a sequence. */
@Entity
public class Purchase {
    @Id
    @GeneratedValue
    @Nullable
    Long id;

    long customerId;
    BigDecimal total;
    boolean gift;

    protected Purchase() {}

    Purchase(long customerId, BigDecimal total) {
        this.customerId = customerId;
        this.total = total;
    }
}
