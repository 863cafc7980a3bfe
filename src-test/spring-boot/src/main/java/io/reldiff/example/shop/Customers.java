package io.reldiff.example.shop;

import java.util.Optional;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.Modifying;
import org.springframework.data.jpa.repository.NativeQuery;

/** The customers. */
public interface Customers extends JpaRepository<Customer, Long> {
    Optional<Customer> findByEmail(String email);

    @Modifying(clearAutomatically = true)
    @NativeQuery(
            "INSERT INTO customer (email, visits) VALUES (:email, 1) ON CONFLICT (email) DO UPDATE SET visits = customer.visits + 1")
    void recordVisit(String email);
}
