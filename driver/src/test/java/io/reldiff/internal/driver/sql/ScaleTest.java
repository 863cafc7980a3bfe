package io.reldiff.internal.driver.sql;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Queries on ten billion rows that must finish after reading a few slices, and ones that must keep to a small heap. */
class ScaleTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            SELECT count(*) FROM entries                                                                             | 10000000000
            SELECT max(id) - min(id) FROM (SELECT * FROM entries) e                                                  | 9999999999
            SELECT amount FROM entries WHERE id = 7000000004                                                         | 3
            SELECT id FROM entries OFFSET 50000 LIMIT 1                                                              | 50001
            SELECT id FROM entries ORDER BY id DESC LIMIT 1                                                          | 10000000000
            SELECT id FROM entries WHERE id > 9000000000 AND amount = 3 ORDER BY id LIMIT 1                          | 9000000006
            SELECT count(*) FROM entries WHERE id BETWEEN 5000000000 AND 5000004999.5                                | 5000
            SELECT count(*) FROM entries WHERE id IN (1, 9999999999, -4) OR account_id = 77                          | 12
            SELECT count(*) FROM entries WHERE id < 5001 OR id IS NULL                                               | 5000
            SELECT count(*) FROM entries WHERE account_id < 501 OR account_id IS NULL                                | 5000
            SELECT count(*) FROM accounts WHERE id IS NULL OR kind IS NULL                                           | 0
            SELECT count(*) FROM entries WHERE account_id >= 999999991                                               | 100
            SELECT a.kind FROM entries e JOIN accounts a ON a.id = e.account_id WHERE e.id = 7000000020              | 1
            SELECT count(*) FROM entries e, accounts a WHERE a.id = e.account_id AND a.id IN (5, 900000000)          | 20
            SELECT count(e.id) FROM accounts a LEFT JOIN entries e ON a.id = e.account_id WHERE a.id < 4             | 30
            SELECT count(*) FROM entries e RIGHT JOIN accounts a ON a.id = e.account_id WHERE e.id = 31              | 1
            SELECT count(*) FROM entries x JOIN entries y USING (account_id) WHERE x.id = 8000000000                 | 10
            SELECT count(*) FROM (SELECT * FROM entries e JOIN accounts a ON a.id = e.account_id LIMIT 200) j        | 200
            SELECT e.id FROM accounts a JOIN entries e ON a.id = e.account_id ORDER BY e.id DESC LIMIT 1             | 10000000000
            SELECT count(*) FROM (VALUES (3), (800000000)) v(k) JOIN entries ON account_id = k                       | 20
            SELECT count(*) FROM (SELECT 1 FROM entries, accounts LIMIT 9) pairs                                     | 9
            SELECT (SELECT count(*) FROM entries WHERE account_id = a.id) FROM accounts a LIMIT 1                    | 10
            SELECT count(*) FROM entries WHERE account_id IN (SELECT id FROM accounts WHERE id BETWEEN 10 AND 12)    | 30
            SELECT count(*) FROM entries WHERE id <= 140 AND account_id IN (SELECT id FROM accounts WHERE kind = 0)  | 20
            SELECT id FROM accounts WHERE id IN (SELECT account_id FROM entries WHERE amount = 0) LIMIT 1            | 1
            SELECT id FROM accounts a WHERE EXISTS (SELECT 1 FROM entries WHERE account_id = a.id) LIMIT 1           | 1
            SELECT n FROM (SELECT account_id k, count(*) n FROM entries GROUP BY 1) g WHERE k = 5                    | 10
            SELECT n FROM accounts a LEFT JOIN (SELECT account_id k, count(*) n FROM entries GROUP BY 1) g ON k = a.id WHERE a.id = 5 | 10
            SELECT count(*) FROM (SELECT id FROM entries UNION ALL SELECT id FROM accounts) u WHERE id = 6           | 2
            WITH a AS (SELECT id, kind + 1 k FROM accounts) SELECT x.k + y.k FROM a x JOIN a y ON y.id = x.id + 1 WHERE x.id = 1 | 3
            SELECT count(*) FROM accounts a, LATERAL (SELECT id FROM entries WHERE account_id = a.id LIMIT 2) e WHERE a.id = 9 | 2
            SELECT count(*) FROM (SELECT DISTINCT amount FROM entries LIMIT 7) d                                     | 7
            SELECT count(*) FROM (SELECT * FROM entries WHERE 1 = 0) e                                               | 0
            SELECT count(*) FROM (SELECT * FROM entries e JOIN accounts a ON a.kind = e.amount WHERE 0 = 1) e        | 0
            """)
    void readsFewSlices(String sql, long expected) throws SQLException {
        assertThat(new Answers(new HugeTwin(100)).value(sql)).isEqualTo(expected);
    }

    @Test
    void anOpenBoundDoesNotTouchTheSliceBeyondIt() throws SQLException {
        assertThat(new Answers(new HugeTwin(1)).value("SELECT count(*) FROM entries WHERE id > 2000 AND id < 4001"))
                .isEqualTo(2000L);
        assertThat(new Answers(new HugeTwin(9)).value("SELECT count(*) FROM entries WHERE 1.5 < id AND id < 3.5"))
                .isEqualTo(2L);
    }

    @Test
    void aLongRangeOfParentsReadsOnlyTheSlicesOfItsChildren() throws SQLException {
        assertThat(new Answers(new HugeTwin(600))
                        .value("SELECT count(*) FROM entries WHERE account_id > 500000000 AND account_id <= 500100000"))
                .isEqualTo(1_000_000L);
    }

    @Test
    void looksUpByParameters() throws SQLException {
        Answers answers = new Answers(new HugeTwin(100));
        assertThat(answers.value("SELECT count(*) FROM entries WHERE account_id = ?", new BigDecimal("900000000.0")))
                .isEqualTo(10L);
        assertThat(answers.value("SELECT count(*) FROM entries WHERE id = ANY (?)", List.of(1L, 9_000_000_000L)))
                .isEqualTo(2L);
        assertThat(answers.value(
                        "SELECT count(*) FROM accounts a JOIN entries e ON a.id = account_id WHERE e.id BETWEEN ? AND ?",
                        11L,
                        "30"))
                .isEqualTo(20L);
    }

    @Test
    void streamsWithinASmallHeapAndRefusesToExhaustIt() throws IOException, InterruptedException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Process child = new ProcessBuilder(
                        java,
                        "-Xmx64m",
                        "-XX:+ExitOnOutOfMemoryError",
                        "-cp",
                        System.getProperty("java.class.path"),
                        ScaleTest.class.getName(),
                        "SELECT count(a.kind) FROM entries e JOIN accounts a ON a.id = e.account_id WHERE e.id <= 5000000",
                        "SELECT id FROM entries WHERE id <= 2000000 ORDER BY amount DESC, id DESC LIMIT 1",
                        "SELECT * FROM entries ORDER BY amount",
                        "SELECT count(*) FROM (SELECT id + 1, sum(amount) s FROM entries GROUP BY 1) g WHERE s > 0",
                        "SELECT count(DISTINCT id) FROM entries",
                        "SELECT 1")
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        assertThat(new String(child.getInputStream().readAllBytes(), StandardCharsets.UTF_8).lines())
                .containsExactly("5000000", "1999998", "53200", "53200", "53200", "1");
        assertThat(child.waitFor()).isZero();
    }

    /** Prints the one value, or else the SQLState, of each query. */
    public static void main(String[] queries) {
        Answers answers = new Answers(new HugeTwin(Long.MAX_VALUE));
        for (String sql : queries) {
            try {
                System.out.println(answers.rows(sql).get(0).get(0));
            } catch (SQLException e) {
                System.out.println(e.getSQLState());
            }
        }
    }
}
