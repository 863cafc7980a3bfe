package io.reldiff.internal.model.fit;

import com.google.common.hash.Hashing;
import com.google.common.io.ByteArrayDataInput;
import com.google.common.io.ByteArrayDataOutput;
import com.google.common.io.ByteStreams;
import io.reldiff.internal.model.diffusion.Trainer;
import io.reldiff.internal.model.schema.RelDiffException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * All that a fit needs, beside its source, to go on where it was. It holds the block of every real row, so it is as sensitive as
 * the source's keys. A file of one is a header, this record's fields in order, and a SHA-256.
 *
 * @param terms what must be the same in the fit that goes on, by the name that a user knows it by
 * @param progress how far through its training the fit was, from 0 to 1
 * @param blocks the block of each row, by table
 * @param communities the community of each row, by table
 */
public record Checkpoint(
        Map<String, String> terms,
        double progress,
        List<int[]> blocks,
        List<int[]> communities,
        List<Trainer.State> states) {
    private static final long MAGIC = 0x8952_4443_4b50_540aL;
    private static final int VERSION = 1;
    private static final int CHECKSUM_BYTES = 32;

    public byte[] toBytes() {
        ByteArrayDataOutput out = ByteStreams.newDataOutput();
        out.writeLong(MAGIC);
        out.writeInt(VERSION);
        out.writeInt(terms.size());
        terms.forEach((name, value) -> {
            out.writeUTF(name);
            out.writeUTF(value);
        });
        out.writeDouble(progress);
        out.writeInt(blocks.size());
        Stream.concat(blocks.stream(), communities.stream()).forEach(labels -> {
            out.writeInt(labels.length);
            Arrays.stream(labels).forEach(out::writeInt);
        });
        out.writeInt(states.size());
        for (Trainer.State state : states) {
            out.writeInt(state.counters().length);
            Arrays.stream(state.counters()).forEach(out::writeDouble);
            out.writeInt(state.tensors().size());
            for (float[] tensor : state.tensors()) {
                ByteBuffer bytes = ByteBuffer.allocate(Integer.BYTES + Float.BYTES * tensor.length)
                        .putInt(tensor.length);
                bytes.asFloatBuffer().put(tensor);
                out.write(bytes.array());
            }
        }
        out.write(Hashing.sha256().hashBytes(out.toByteArray()).asBytes());
        return out.toByteArray();
    }

    /** Reads a checkpoint. The name is for messages. */
    public static Checkpoint read(String name, byte[] file) {
        int end = file.length - CHECKSUM_BYTES;
        if (end < Long.BYTES + Integer.BYTES
                || !Arrays.equals(
                        Hashing.sha256().hashBytes(file, 0, end).asBytes(),
                        Arrays.copyOfRange(file, end, file.length))) {
            throw new RelDiffException(name + " is damaged, or is not a checkpoint. Fit again without --resume.");
        }
        ByteArrayDataInput in = ByteStreams.newDataInput(file);
        if (in.readLong() != MAGIC || in.readInt() != VERSION) {
            throw new RelDiffException(
                    name
                            + " was written by another version of RelDiff. Go on with that version, or fit again without --resume.");
        }
        Map<String, String> terms = new LinkedHashMap<>();
        for (int left = in.readInt(); left > 0; left--) {
            terms.put(in.readUTF(), in.readUTF());
        }
        double progress = in.readDouble();
        int tables = in.readInt();
        List<int[]> labels = new ArrayList<>();
        while (labels.size() < 2 * tables) {
            labels.add(IntStream.range(0, in.readInt()).map(row -> in.readInt()).toArray());
        }
        List<Trainer.State> states = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            double[] counters = IntStream.range(0, in.readInt())
                    .mapToDouble(counter -> in.readDouble())
                    .toArray();
            List<float[]> tensors = new ArrayList<>();
            for (int count = in.readInt(); count > 0; count--) {
                float[] tensor = new float[in.readInt()];
                byte[] bytes = new byte[Float.BYTES * tensor.length];
                in.readFully(bytes);
                ByteBuffer.wrap(bytes).asFloatBuffer().get(tensor);
                tensors.add(tensor);
            }
            states.add(new Trainer.State(counters, tensors));
        }
        return new Checkpoint(terms, progress, labels.subList(0, tables), labels.subList(tables, 2 * tables), states);
    }

    /** Refuses to go on under other terms than it was made on. */
    void requireTerms(Map<String, String> now) {
        now.forEach((name, value) -> {
            String then = terms.getOrDefault(name, "");
            if (!then.equals(value)) {
                throw new RelDiffException("The checkpoint was made with "
                        + (name.startsWith("--")
                                ? (then.isEmpty() ? "no " + name : name + " " + then)
                                : "another " + name)
                        + ". Give the same again, or fit afresh without --resume.");
            }
        });
    }
}
