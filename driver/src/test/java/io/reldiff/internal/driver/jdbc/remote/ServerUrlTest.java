package io.reldiff.internal.driver.jdbc.remote;

import static io.reldiff.internal.driver.jdbc.SmallShop.assertFails;
import static org.assertj.core.api.Assertions.assertThat;

import io.reldiff.jdbc.RelDiffDriver;
import java.sql.SQLException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Good and bad URLs of servers. Nothing here connects. */
class ServerUrlTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            http://localhost                              | names no model
            http://localhost:8765/?password=hunter2       | names no model
            https://me:hunter2@localhost:8765/m           | not before the host
            https://me:hunter2/x@localhost/m              | not before the host
            https://me:a?hunter2@localhost/m              | not before the host
            http://localhost/m;user=me;password=hunter2   | join them with &
            http://localhost/m?user=me;password=hunter2   | join them with &
            http://localhost/m?password=hunter2&sead=1    | after the password. Did you mean "seed"?
            http://localhost//                            | names no model
            http://localhost:99999/m                      | host or port is malformed
            http://localhost:port/m                       | host or port is malformed
            http:///m                                     | host or port is malformed
            http://localhost/m?sead=1                     | Did you mean "seed"?
            http://localhost/m?cache=/tmp                 | unknown property "cache"
            http://localhost/m?factory=java.lang.Thread   | unknown property "factory"
            http://localhost/m?httpclient_impl=a.B        | unknown property "httpclient_impl"
            http://localhost/m?password=hunter2&password=x | password twice
            http://localhost/m?serverCertificate=a.pem    | Use https://
            """)
    void refuses(String rest, String message) {
        assertFails("08001", () -> ServerUrl.parse("jdbc:reldiff:" + rest, null))
                .hasMessageContaining(message)
                .hasMessageNotContaining("hunter2");
    }

    @Test
    void takesANameAsItIsWrittenAndLeavesTheLoginOut() throws SQLException {
        ServerUrl url = ServerUrl.parse("jdbc:reldiff:HTTPS://[::1]:8765/my café/?user=me&password=a@b&seed=2", null);

        assertThat(url.address().toASCIIString()).isEqualTo("https://[::1]:8765/my%20caf%C3%A9");
        assertThat(url.text()).isEqualTo("jdbc:reldiff:https://[::1]:8765/my café?seed=2");
    }

    @Test
    void theDriverListsTheProperties() throws SQLException {
        assertThat(new RelDiffDriver()
                        .getPropertyInfo("jdbc:reldiff:http://localhost/m?scale=2&password=hunter2", null))
                .extracting(info -> info.name + "=" + info.value)
                .containsExactly("seed=null", "scale=2", "user=null", "password=null", "serverCertificate=null");
    }
}
