package io.reldiff.internal.driver.jdbc.embedded;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Loads libtorch for the single jar, also when another copy of the jar in the same JVM has loaded it already, as happens when a
 * tool reloads its drivers. The JVM gives each native library to one class loader only.
 *
 * <p>DJL calls the class that one of its system properties names. The jar's build renames that property to {@link #PROPERTY}, so
 * that any other DJL in the JVM is left alone.
 */
public final class NativeLibraries {
    private static final String PROPERTY = "io.reldiff.nativeLibraries";
    private static final String JNI_BRIDGE = System.mapLibraryName("djl_torch");

    private NativeLibraries() {}

    static void install() {
        System.setProperty(PROPERTY, NativeLibraries.class.getName());
    }

    /** Called by DJL, by reflection, for each library in turn. */
    public static void load(String path) throws IOException {
        try {
            System.load(path);
        } catch (UnsatisfiedLinkError e) {
            if (!String.valueOf(e.getMessage()).contains("in another classloader")) {
                throw e;
            }
            // The process has libtorch already. Only the small bridge, which holds the native methods, must be ours.
            if (path.endsWith(JNI_BRIDGE)) {
                loadCopy(Path.of(path));
            }
        }
    }

    private static void loadCopy(Path library) throws IOException {
        Path folder = Files.createTempDirectory("reldiff");
        folder.toFile().deleteOnExit();
        Path copy = Files.copy(library, folder.resolve(JNI_BRIDGE));
        copy.toFile().deleteOnExit();
        System.load(copy.toAbsolutePath().toString());
    }
}
