package io.reldiff.benchmark;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** Reads this process's use of memory, in MiB. What is resident is known only on Linux. */
final class Memory {
    private static final double MEBIBYTE = 1 << 20;

    private Memory() {}

    /** Returns what the heap holds after a full collection. */
    static double liveHeap() {
        System.gc();
        return ManagementFactory.getMemoryPoolMXBeans().stream()
                        .filter(pool -> pool.getCollectionUsage() != null)
                        .mapToLong(pool -> pool.getCollectionUsage().getUsed())
                        .sum()
                / MEBIBYTE;
    }

    /** Returns what is resident outside the heap, which must be of a fixed size and touched beforehand. */
    static double outsideHeap() {
        return status("VmRSS:") - Runtime.getRuntime().totalMemory() / MEBIBYTE;
    }

    static double peakResident() {
        return status("VmHWM:");
    }

    private static double status(String name) {
        try (Stream<String> lines = Files.lines(Path.of("/proc/self/status"))) {
            return lines.filter(line -> line.startsWith(name))
                    .mapToDouble(line -> Long.parseLong(line.replaceAll("\\D", "")) / 1024.0)
                    .findFirst()
                    .orElse(Double.NaN);
        } catch (IOException notLinux) {
            return Double.NaN;
        }
    }
}
