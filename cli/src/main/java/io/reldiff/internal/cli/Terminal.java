package io.reldiff.internal.cli;

/** Which streams are a terminal. Java 17 cannot tell them apart, so the launcher says. */
final class Terminal {
    private static final String STREAMS = System.getProperty("reldiff.terminal", "");

    private Terminal() {}

    static boolean givesInput() {
        return STREAMS.contains("in");
    }

    static boolean showsErrors() {
        return STREAMS.contains("err");
    }
}
