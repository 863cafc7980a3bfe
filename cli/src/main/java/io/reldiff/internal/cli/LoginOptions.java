package io.reldiff.internal.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How to reach a database. */
final class LoginOptions {
    @Option(
            names = "--user",
            paramLabel = "NAME",
            defaultValue = "${env:RELDIFF_USER}",
            description =
                    "The database user. The password is read from RELDIFF_PASSWORD. Both may be in the URL instead.")
    @Nullable
    String user;

    @Nullable
    String password() {
        return System.getenv("RELDIFF_PASSWORD");
    }
}
