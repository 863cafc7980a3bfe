import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntryPredicate;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;
import org.apache.commons.compress.archivers.zip.ZipFile;

/**
 * Joins the shaded jar and the libtorch jar on the class path into one. It copies entries still compressed, where Shade
 * would spend most of the build compressing 450 MB again.
 */
final class AddLibtorch {
    public static void main(String[] arguments) throws IOException {
        Path shaded = Path.of(arguments[0]);
        Path libtorch = Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
                .map(Path::of)
                .filter(jar -> jar.getFileName().toString().startsWith("pytorch-native-"))
                .findFirst()
                .orElseThrow(() -> new IllegalStateException("No pytorch-native jar is on the class path."));
        Path partial = shaded.resolveSibling("partial.jar");
        try (ZipArchiveOutputStream jar = new ZipArchiveOutputStream(partial)) {
            copy(shaded, jar, entry -> true);
            copy(libtorch, jar, entry -> !entry.isDirectory() && !entry.getName().startsWith("META-INF/"));
        }
        Files.move(partial, Path.of(arguments[1]), StandardCopyOption.ATOMIC_MOVE);
        Files.delete(shaded);
    }

    private static void copy(Path from, ZipArchiveOutputStream to, ZipArchiveEntryPredicate wanted) throws IOException {
        try (ZipFile zip = ZipFile.builder().setPath(from).get()) {
            zip.copyRawEntries(to, wanted);
        }
    }
}
