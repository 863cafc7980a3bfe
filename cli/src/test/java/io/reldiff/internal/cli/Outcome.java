package io.reldiff.internal.cli;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;

/** What a command line printed, and how it ended. */
record Outcome(int status, String out, String err) {
    /** Runs a command line, in which a leading {@code @} stands for a folder. */
    static Outcome of(Path folder, String... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        String[] placed = Arrays.stream(arguments)
                .map(argument -> argument.startsWith("@")
                        ? folder.resolve(argument.substring(1)).toString()
                        : argument)
                .toArray(String[]::new);
        int status = Main.run(Duration.ZERO, new PrintWriter(out), new PrintWriter(err), placed);
        return new Outcome(status, out.toString().replace("\r\n", "\n"), err.toString());
    }
}
