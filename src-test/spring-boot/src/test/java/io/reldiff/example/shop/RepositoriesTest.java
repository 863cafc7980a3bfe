package io.reldiff.example.shop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.reldiff.sandbox.RelDiffSandbox;
import jakarta.persistence.EntityManagerFactory;
import java.io.IOException;
import java.math.BigDecimal;
import org.flywaydb.core.Flyway;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.data.jpa.test.autoconfigure.DataJpaTest;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.test.context.jdbc.Sql;
import org.springframework.test.context.transaction.TestTransaction;

/** The application's repository tests. Only config/application.properties says that they run on a sandbox. */
@DataJpaTest(showSql = false)
@RelDiffSandbox
class RepositoriesTest {
    @Autowired
    Customers customers;

    @Autowired
    Purchases purchases;

    @Autowired
    JdbcTemplate jdbc;

    @BeforeAll
    static void fit() throws IOException {
        Production.fit();
    }

    @Test
    void theSchemaIsFlywaysAndHibernateAcceptsIt(@Autowired Flyway flyway, @Autowired EntityManagerFactory hibernate)
            throws Exception {
        flyway.validate();
        hibernate.getSchemaManager().validate();

        assertThat(hibernate.getProperties()).containsEntry("hibernate.hbm2ddl.auto", "validate");
        assertThat(flyway.info().applied()).hasSize(2);
        assertThat(purchases.findAll()).hasSize(Production.PURCHASES).noneMatch(purchase -> purchase.gift);
    }

    @Test
    void generatedKeysFollowThoseThatAreThere() {
        Customer customer = customers.saveAndFlush(new Customer("new@example.com"));
        Purchase purchase = purchases.saveAndFlush(new Purchase(customer.id, BigDecimal.TEN));

        assertThat(customer.id).isEqualTo(Production.CUSTOMERS + 1);
        assertThat(purchase.id).isGreaterThan(Production.PURCHASES);
    }

    @Test
    void aRollbackTakesBackItsChanges() {
        purchases.deleteAllInBatch();
        assertThat(purchases.count()).isZero();

        TestTransaction.end();

        assertThat(purchases.count()).isEqualTo(Production.PURCHASES);
    }

    @Test
    void onConflictUpdatesTheRowThatIsThere() {
        Customer regular = customers.findById(7L).orElseThrow();

        customers.recordVisit(regular.email);
        customers.recordVisit("new@example.com");

        assertThat(customers.findByEmail(regular.email).orElseThrow().visits).isEqualTo(regular.visits + 1);
        assertThat(customers.count()).isEqualTo(Production.CUSTOMERS + 1);
    }

    @Test
    void aPurchaseNeedsItsCustomer() {
        assertThatThrownBy(() -> purchases.saveAndFlush(new Purchase(-1, BigDecimal.ONE)))
                .isInstanceOf(DataIntegrityViolationException.class)
                .hasMessageContaining("purchase_customer_id_fkey");
    }

    @RepeatedTest(3)
    @Sql(statements = "CREATE TABLE scratch (id integer)")
    void eachTestStartsCleanWhateverTheLastOneCommitted() {
        assertThat(purchases.count()).isEqualTo(Production.PURCHASES);

        jdbc.execute("INSERT INTO scratch VALUES (1); DROP TABLE purchase");
        TestTransaction.flagForCommit();
        TestTransaction.end();

        assertThat(jdbc.queryForObject("SELECT to_regclass('purchase') IS NULL", Boolean.class))
                .isTrue();
    }
}
