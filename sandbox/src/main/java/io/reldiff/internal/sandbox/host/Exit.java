package io.reldiff.internal.sandbox.host;

import io.reldiff.internal.model.schema.RelDiffException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** What is closed when the JVM exits, the latest first. */
final class Exit {
    private static final Deque<AutoCloseable> OPEN = new ArrayDeque<>();
    private static boolean hooked;
    private static boolean begun;

    private Exit() {}

    /** Has something closed at exit. If the exit has begun, closes it now and fails. */
    static synchronized <T extends AutoCloseable> T closing(T resource) {
        try {
            if (!hooked) {
                Runtime.getRuntime().addShutdownHook(new Thread(Exit::closeAll, "reldiff-sandbox-exit"));
                hooked = true;
            }
        } catch (IllegalStateException exiting) {
            begun = true;
        }
        if (begun) {
            close(resource);
            throw tooLate();
        }
        OPEN.push(resource);
        return resource;
    }

    static RelDiffException tooLate() {
        return new RelDiffException("The JVM is exiting, and its sandboxes have been removed.");
    }

    private static void closeAll() {
        List<AutoCloseable> resources;
        synchronized (Exit.class) {
            begun = true;
            resources = List.copyOf(OPEN);
        }
        resources.forEach(Exit::close);
    }

    private static void close(AutoCloseable resource) {
        try {
            resource.close();
        } catch (Exception e) {
            Log.warn("A sandbox could not be removed, and is left for the next run to sweep up: " + e);
        }
    }
}
