package io.reldiff.internal.driver.jdbc;

import static io.reldiff.internal.driver.jdbc.SmallShop.NOON;
import static io.reldiff.internal.driver.jdbc.SmallShop.SKIPPED_HOUR;
import static io.reldiff.internal.driver.jdbc.SmallShop.assertFails;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.StringReader;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.Connection;
import java.sql.Date;
import java.sql.JDBCType;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Timestamp;
import java.sql.Types;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Period;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Calendar;
import java.util.Locale;
import java.util.TimeZone;
import java.util.UUID;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Values on their way out through getters and in through parameters. */
class ValuesTest extends Conformance {
    private final TimeZone originalZone = TimeZone.getDefault();
    private Connection connection;

    @BeforeEach
    void connect() throws SQLException {
        connection = open(SmallShop.twin());
    }

    @AfterEach
    void close() throws SQLException {
        TimeZone.setDefault(originalZone);
        connection.close();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a_boolean      | BOOLEAN                 | BOOLEAN                  | java.lang.Boolean        | true
            a_smallint     | SMALLINT                | SMALLINT                 | java.lang.Integer        | 7
            id             | INTEGER                 | INTEGER                  | java.lang.Integer        | 1
            a_bigint       | BIGINT                  | BIGINT                   | java.lang.Long           | 5000000000
            a_decimal      | NUMERIC                 | NUMERIC                  | java.math.BigDecimal     | 12345678901234567890.50
            a_real         | REAL                    | REAL                     | java.lang.Float          | 0.1
            a_double       | DOUBLE                  | DOUBLE PRECISION         | java.lang.Double         | 2.5
            a_char         | CHAR                    | CHAR                     | java.lang.String         | ab
            a_varchar      | VARCHAR                 | TEXT                     | java.lang.String         | 日本語
            a_date         | DATE                    | DATE                     | java.sql.Date            | 2024-02-29
            a_time         | TIME                    | TIME                     | java.sql.Time            | 23:59:58.999999
            a_timestamp    | TIMESTAMP               | TIMESTAMP                | java.sql.Timestamp       | 2024-03-10 02:30:00.123456
            a_timestamp_tz | TIMESTAMP_WITH_TIMEZONE | TIMESTAMP WITH TIME ZONE | java.time.OffsetDateTime | 2024-03-10 02:30:00.123456+00:00
            a_interval     | OTHER                   | INTERVAL                 | java.lang.String         | 3 days 01:00:00
            a_uuid         | OTHER                   | UUID                     | java.util.UUID           | 123e4567-e89b-12d3-a456-426614174000
            a_binary       | VARBINARY               | BYTEA                    | [B                       | \\x00ff
            a_json         | VARCHAR                 | JSON                     | java.lang.String         | {"a": 1}
            a_array        | ARRAY                   | INTEGER ARRAY            | java.sql.Array           | {1,NULL,3}
            a_other        | VARCHAR                 | TEXT                     | java.lang.String         | (1,2)
            """)
    void eachKindHasItsTypeClassAndText(String column, JDBCType type, String name, String className, String text)
            throws Exception {
        ResultSet row = row(1, column);
        assertThat(row.getMetaData().getColumnType(1)).isEqualTo(type.getVendorTypeNumber());
        assertThat(row.getMetaData().getColumnTypeName(1)).isEqualTo(name);
        assertThat(row.getMetaData().getColumnClassName(1)).isEqualTo(className);
        assertThat(row.getObject(1)).isInstanceOf(Class.forName(className));
        assertThat(row.getString(1)).isEqualTo(text);
        assertThat(row.getMetaData().getColumnDisplaySize(1)).isGreaterThanOrEqualTo(text.length());
        assertThat(SmallShop.rows(
                        connection.getMetaData().getColumns(null, null, "kinds", column), "DATA_TYPE", "TYPE_NAME"))
                .containsExactly(type.getVendorTypeNumber() + "|" + name);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTC", "America/New_York", "Pacific/Kiritimati", "Asia/Kathmandu"})
    void javaTimeDoesNotDependOnTheZone(String zone) throws SQLException {
        TimeZone.setDefault(TimeZone.getTimeZone(zone));
        Instant instant = Instant.parse("2024-03-10T02:30:00.123456Z");
        ResultSet row = row(1, "*");
        assertThat(row.getObject("a_date", LocalDate.class)).isEqualTo("2024-02-29");
        assertThat(row.getObject("a_time", LocalTime.class)).isEqualTo("23:59:58.999999");
        assertThat(row.getObject("a_timestamp", LocalDateTime.class)).isEqualTo(SKIPPED_HOUR);
        assertThat(row.getObject("a_timestamp_tz", Instant.class)).isEqualTo(instant);
        assertThat(row.getObject("a_timestamp_tz")).hasToString("2024-03-10T02:30:00.123456Z");
        assertThat(row.getString("a_timestamp")).isEqualTo("2024-03-10 02:30:00.123456");

        assertThat(matches("a_date", LocalDate.parse("2024-02-29"))).isTrue();
        assertThat(matches("a_time", LocalTime.parse("23:59:58.999999"))).isTrue();
        assertThat(matches("a_timestamp", SKIPPED_HOUR)).isTrue();
        assertThat(matches("a_timestamp", SKIPPED_HOUR.plusNanos(499))).isTrue();
        assertThat(matches("a_timestamp", SKIPPED_HOUR.plusNanos(500))).isFalse();
        assertThat(matches("a_timestamp_tz", instant)).isTrue();
        assertThat(matches("a_timestamp_tz", instant.atOffset(ZoneOffset.ofHours(9))))
                .isTrue();
        assertThat(matches("a_timestamp_tz", instant.atZone(ZoneId.of(zone)))).isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTC", "America/New_York", "Pacific/Kiritimati", "Asia/Kathmandu"})
    void legacyClassesShowTheSameFieldsInEveryZone(String zone) throws SQLException {
        TimeZone.setDefault(TimeZone.getTimeZone(zone));
        ResultSet row = row(1, "*");
        assertThat(row.getDate("a_date")).isEqualTo(Date.valueOf("2024-02-29"));
        assertThat(row.getTime("a_time")).hasToString("23:59:58");
        assertThat(matches("a_date", Date.valueOf("2024-02-29"))).isTrue();
        assertThat(matches("a_timestamp_tz", row.getTimestamp("a_timestamp_tz")))
                .isTrue();
        assertThat(echo("timestamp", Timestamp.valueOf(NOON)).getObject(1, LocalDateTime.class))
                .isEqualTo(NOON);
        assertThat(echo("timestamp", NOON).getTimestamp(1)).isEqualTo(Timestamp.valueOf(NOON));
        assertThat(echo("date", Date.valueOf("1500-06-01")).getString(1)).isEqualTo("1500-06-01");
        assertThat(echo("date", LocalDate.parse("1500-06-01")).getDate(1)).hasToString("1500-06-01");
    }

    @Test
    void aCalendarGivesTheZone() throws SQLException {
        TimeZone.setDefault(TimeZone.getTimeZone("America/New_York"));
        Calendar tokyo = Calendar.getInstance(TimeZone.getTimeZone("Asia/Tokyo"), Locale.forLanguageTag("th-TH"));
        Timestamp read = row(1, "a_timestamp").getTimestamp(1, tokyo);
        assertThat(read.toInstant()).isEqualTo("2024-03-09T17:30:00.123456Z");

        PreparedStatement query = connection.prepareStatement("SELECT id FROM kinds WHERE a_timestamp = ?");
        query.setTimestamp(1, read, tokyo);
        assertThat(SmallShop.rows(query.executeQuery(), "id")).containsExactly("1");
    }

    @Test
    void bindsEveryOtherClass() throws SQLException {
        assertThat(matches("a_uuid", SmallShop.TOKEN)).isTrue();
        assertThat(matches("a_uuid", new UUID(0, 0))).isFalse();
        assertThat(matches("a_boolean", true)).isTrue();
        assertThat(matches("a_smallint", (byte) 7)).isTrue();
        assertThat(matches("a_bigint", BigInteger.valueOf(5_000_000_000L))).isTrue();
        assertThat(matches("a_real", 0.1f)).isTrue();
        assertThat(matches("a_binary", new byte[] {0, -1})).isTrue();
        assertThat(matches("a_interval", Duration.ofHours(73))).isTrue();
        assertThat(matches("a_array", new Integer[] {1, null, 3})).isTrue();
        assertThat(matches("a_array", connection.createArrayOf("int4", new String[] {"1", null, "3"})))
                .isTrue();
        assertThat(matches("a_varchar", null)).isFalse();
        assertFails("22018", () -> matches("id", new Object())).hasMessageContaining("java.lang.Object");
        assertFails("22003", () -> matches("a_timestamp", LocalDateTime.MAX));
    }

    @Test
    void extremeValuesComeBackAsTheyWent() throws SQLException {
        for (double real : new double[] {-0.0, Double.NaN, Double.NEGATIVE_INFINITY, Double.MIN_VALUE}) {
            assertThat(echo("double precision", real).getObject(1)).isEqualTo(real);
        }
        LocalDateTime early = LocalDateTime.parse("0001-01-01T00:00:00.000001");
        assertThat(echo("timestamp", early).getObject(1, LocalDateTime.class)).isEqualTo(early);
        assertThat(echo("bigint", Long.MIN_VALUE).getLong(1)).isEqualTo(Long.MIN_VALUE);
        assertThat(echo("numeric", new BigDecimal("-1E-300")).getBigDecimal(1)).isEqualTo("-1E-300");
        assertThat(echo("interval", Period.of(0, 5, -3)).getObject(1, Period.class))
                .isEqualTo(Period.of(0, 5, -3));
        assertThat(echo("text", "").getString(1)).isEmpty();
        assertThat(echo("bytea", new byte[0]).getBytes(1)).isEmpty();
        assertThat(echo("int[]", new int[0]).getString(1)).isEqualTo("{}");
        assertFails("22003", () -> echo("numeric", new BigDecimal("1E+999999999")));
    }

    @Test
    void aParameterKeepsItsFractionUnlessATypeIsNamed() throws SQLException {
        PreparedStatement query = connection.prepareStatement("SELECT id FROM kinds WHERE id >= ?");
        query.setDouble(1, 1.5);
        assertThat(SmallShop.rows(query.executeQuery(), "id")).containsExactly("2");
        query.setObject(1, "1", JDBCType.INTEGER);
        assertThat(SmallShop.rows(query.executeQuery(), "id")).containsExactly("1", "2");
        assertFails("22018", () -> query.setObject(1, "one", Types.INTEGER));
    }

    @Test
    void readsStreamsUpToTheirLength() throws SQLException {
        PreparedStatement query =
                connection.prepareStatement("SELECT id FROM kinds WHERE a_varchar = ? AND a_binary = ?");
        query.setCharacterStream(1, new StringReader("日本語です"), 3);
        query.setBinaryStream(2, new ByteArrayInputStream(new byte[] {0, -1}));
        assertThat(SmallShop.rows(query.executeQuery(), "id")).containsExactly("1");
    }

    @Test
    void convertsOrRefusesButNeverWraps() throws SQLException {
        ResultSet row = row(1, "*");
        assertThat(row.getInt("a_double")).isEqualTo(2);
        assertThat(row.getInt("a_boolean")).isEqualTo(1);
        assertThat(row.getBigDecimal("a_real")).hasToString("0.1");
        assertThat(row.getObject("id", long.class)).isEqualTo(1L);
        assertThat(row.getObject("a_interval", Duration.class)).hasHours(73);
        assertThat(row.getObject("a_date", LocalDateTime.class)).isEqualTo("2024-02-29T00:00");
        assertThat(row.getBlob("a_binary").getBytes(1, 2)).containsExactly(0, -1);
        assertThat(row.getClob("a_varchar").getSubString(1, 3)).isEqualTo("日本語");
        assertFails("22003", () -> row.getInt("a_bigint"));
        assertFails("22003", () -> row.getLong("a_decimal"));
        assertFails("22018", () -> row.getInt("a_varchar"));
        assertFails("22018", () -> row.getDate("id"));
        assertFails("22018", () -> row.getObject("id", Thread.class));
        assertFails("22018", () -> row.getObject("a_array", int[].class));
    }

    @Test
    void readsArrays() throws SQLException {
        ResultSet row = row(1, "a_array");
        assertThat((Integer[]) row.getArray(1).getArray()).containsExactly(1, null, 3);
        assertThat(row.getObject(1, Long[].class)).containsExactly(1L, null, 3L);
        assertThat(SmallShop.rows(row.getArray(1).getResultSet(2, 5), "INDEX", "VALUE"))
                .containsExactly("2|null", "3|3");
    }

    @Test
    void nullIsNullOrZero() throws SQLException {
        ResultSet row = row(2, "*");
        for (int column = 2; column <= row.getMetaData().getColumnCount(); column++) {
            assertThat(row.getObject(column)).isNull();
            assertThat(row.getObject(column, LocalDate.class)).isNull();
            assertThat(row.getInt(column)).isZero();
            assertThat(row.wasNull()).isTrue();
        }
        assertThat(row.getInt("id")).isEqualTo(2);
        assertThat(row.wasNull()).isFalse();
    }

    private ResultSet row(int id, String columns) throws SQLException {
        ResultSet row = connection.createStatement().executeQuery("SELECT " + columns + " FROM kinds WHERE id = " + id);
        assertThat(row.next()).isTrue();
        return row;
    }

    private ResultSet echo(String type, Object value) throws SQLException {
        PreparedStatement query = connection.prepareStatement("SELECT CAST(? AS " + type + ")");
        query.setObject(1, value);
        ResultSet row = query.executeQuery();
        assertThat(row.next()).isTrue();
        return row;
    }

    private boolean matches(String column, Object value) throws SQLException {
        try (PreparedStatement query = connection.prepareStatement("SELECT 1 FROM kinds WHERE " + column + " = ?")) {
            query.setObject(1, value);
            return query.executeQuery().next();
        }
    }
}
