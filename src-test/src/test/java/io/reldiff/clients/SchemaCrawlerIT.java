package io.reldiff.clients;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Connection;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.logging.StreamHandler;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import schemacrawler.crawl.SchemaCrawler;
import schemacrawler.schema.Catalog;
import schemacrawler.schema.Index;
import schemacrawler.schema.NamedObject;
import schemacrawler.schema.Table;
import schemacrawler.schemacrawler.LoadOptionsBuilder;
import schemacrawler.schemacrawler.SchemaCrawlerOptionsBuilder;
import schemacrawler.schemacrawler.SchemaInfoLevelBuilder;
import schemacrawler.schemacrawler.SchemaRetrievalOptionsBuilder;
import us.fatehi.utility.datasource.DatabaseConnectionSources;

/** SchemaCrawler, at its greatest level of detail, finds all that an ER diagram needs. */
class SchemaCrawlerIT {
    /** Held, because a logger that nobody holds forgets its settings. */
    private static final Logger PROGRESS = Logger.getLogger("us.fatehi");

    @Test
    void seesEveryKeyAndSamplesNothing() throws Exception {
        try (Connection connection = PackagedJar.connect("seed=31")) {
            List<Table> tables = crawl(connection).getTables().stream()
                    .filter(table -> table.getSchema().getName().equals("public"))
                    .toList();

            assertThat(tables)
                    .extracting(table ->
                            table.getName() + " " + table.getPrimaryKey().getName()
                                    + names(table.getPrimaryKey().getConstrainedColumns()))
                    .containsExactlyInAnyOrder(
                            "regions regions_pk[id]",
                            "products products_pk[id]",
                            "customers customers_pk[id]",
                            "orders orders_pk[id]",
                            "order_items items_pk[order_id, product_id]");
            assertThat(tables.stream().flatMap(SchemaCrawlerIT::references))
                    .containsExactlyInAnyOrder(
                            "products_replaces_fk public.products.replaces_id public.products.id",
                            "customers_region_fk public.customers.region_id public.regions.id",
                            "orders_customer_fk public.orders.customer_id public.customers.id",
                            "items_order_fk public.order_items.order_id public.orders.id",
                            "items_product_fk public.order_items.product_id public.products.id");
            assertThat(tables.stream()
                            .flatMap(table -> table.getIndexes().stream())
                            .filter(Index::isUnique))
                    .extracting(index -> index.getParent().getName() + names(index.getColumns()))
                    .containsExactlyInAnyOrder(
                            "regions[id]",
                            "products[id]",
                            "customers[id]",
                            "customers[email]",
                            "orders[id]",
                            "order_items[order_id, product_id]");
            assertThat(tables).extracting(Table::getRemarks).contains("One row for each checkout");
            assertThat(FittedShop.counter(connection, "parts_sampled")).isZero();
        }
    }

    /** Crawls, and fails on what SchemaCrawler would only log and carry on from. */
    private static Catalog crawl(Connection connection) {
        List<String> complaints = Collections.synchronizedList(new ArrayList<>());
        Logger logger = Logger.getLogger("schemacrawler");
        logger.setUseParentHandlers(false);
        PROGRESS.setLevel(Level.WARNING);
        logger.addHandler(new StreamHandler() {
            @Override
            public void publish(LogRecord entry) {
                if (entry.getLevel().intValue() >= Level.WARNING.intValue()) {
                    complaints.add(entry.getMessage() + ": " + entry.getThrown());
                }
            }
        });
        Catalog catalog = new SchemaCrawler(
                        DatabaseConnectionSources.fromConnection(connection),
                        SchemaRetrievalOptionsBuilder.builder()
                                .fromConnnection(connection)
                                .toOptions(),
                        SchemaCrawlerOptionsBuilder.newSchemaCrawlerOptions()
                                .withLoadOptions(LoadOptionsBuilder.builder()
                                        .withSchemaInfoLevel(SchemaInfoLevelBuilder.maximum())
                                        .toOptions()))
                .crawl();
        logger.setUseParentHandlers(true);
        assertThat(complaints).isEmpty();
        return catalog;
    }

    private static Stream<String> references(Table table) {
        return table.getImportedForeignKeys().stream()
                .flatMap(key -> key.getColumnReferences().stream()
                        .map(pair ->
                                key.getName() + " " + pair.getForeignKeyColumn() + " " + pair.getPrimaryKeyColumn()))
                .map(text -> text.replace("\"", ""));
    }

    private static List<String> names(List<? extends NamedObject> columns) {
        return columns.stream().map(NamedObject::getName).toList();
    }
}
