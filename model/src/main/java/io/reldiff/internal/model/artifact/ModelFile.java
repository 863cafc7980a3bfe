package io.reldiff.internal.model.artifact;

import com.google.common.io.ByteStreams;
import io.reldiff.internal.model.diffusion.TableNetwork;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;

/**
 * A model as read from a {@code .reldiff} file, with the checksum that identifies it. It is a {@link SealedFile} whose magic
 * number is 0x89 "RELDIFF", and whose body is:
 *
 * <pre>
 *   4 bytes    a length, and then that many bytes: the {@link Model} without its weights, as zlib-compressed JSON
 *   by table   4 bytes: a number of floats, and then the floats
 * </pre>
 */
public record ModelFile(Model model, String checksum) {
    public static final int VERSION = 1;

    private static final SealedFile FORMAT =
            new SealedFile("model", 0x8952_454c_4449_4646L, VERSION, "Make a new one with: reldiff fit SOURCE -o FILE");
    /** About the heap that a byte of JSON takes as lists and texts. */
    private static final int HEAP_PER_BYTE = 8;

    public static byte[] toBytes(Model model) {
        return FORMAT.toBytes(body -> {
            ByteArrayOutputStream json = new ByteArrayOutputStream();
            RecordWriter.write(
                    model.withNetworks(model.networks().stream()
                            .map(network -> network.withWeights(new float[0]))
                            .toList()),
                    new DeflaterOutputStream(json));
            body.writeInt(json.size());
            json.writeTo(body);
            for (TableNetwork network : model.networks()) {
                SealedFile.writeFloats(body, network.weights());
            }
        });
    }

    /** Reads a model. The name is for messages. */
    public static ModelFile read(String name, InputStream source) throws IOException {
        SealedFile.Content<Model> content = FORMAT.read(name, source, ModelFile::parse);
        return new ModelFile(content.value(), content.checksum());
    }

    private static Model parse(SealedInput body) throws IOException {
        Model weightless;
        try (InputStream json = new Inflated(body)) {
            weightless = RecordReader.read(json, Model.class);
        }
        List<TableNetwork> networks = new ArrayList<>();
        for (TableNetwork network : weightless.networks()) {
            networks.add(network.withWeights(body.readFloats()));
        }
        Model model = weightless.withNetworks(networks);
        Soundness.check(model);
        return model;
    }

    /** The JSON, which pays for its heap as it comes, since a good file's may be a thousand times its compressed size. */
    private static final class Inflated extends InflaterInputStream {
        private final SealedInput body;

        Inflated(SealedInput body) throws IOException {
            super(ByteStreams.limit(body, body.readCount(1)));
            this.body = body;
        }

        @Override
        public int read(byte[] into, int offset, int length) throws IOException {
            int count = super.read(into, offset, length);
            body.spend((long) HEAP_PER_BYTE * Math.max(0, count));
            return count;
        }
    }
}
