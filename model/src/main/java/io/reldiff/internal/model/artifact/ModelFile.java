package io.reldiff.internal.model.artifact;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.google.common.hash.HashCode;
import com.google.common.hash.Hashing;
import io.reldiff.internal.model.diffusion.TableNetwork;
import io.reldiff.internal.model.schema.RelDiffException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;

/**
 * A model as read from a {@code .reldiff} file, with the checksum that identifies it. All numbers are big-endian:
 *
 * <pre>
 *   8 bytes    0x89 "RELDIFF"
 *   4 bytes    the format version
 *   4 bytes    a length, and then that many bytes: the {@link Model} without its weights, as zlib-compressed JSON
 *   by table   4 bytes: a number of floats, and then the floats
 *   32 bytes   the SHA-256 of all that comes before
 * </pre>
 */
public record ModelFile(Model model, String checksum) {
    public static final int VERSION = 1;

    private static final byte[] MAGIC = {(byte) 0x89, 'R', 'E', 'L', 'D', 'I', 'F', 'F'};
    private static final int CHECKSUM_BYTES = 32;
    private static final ObjectMapper JSON = JsonMapper.builder()
            .disable(MapperFeature.AUTO_DETECT_IS_GETTERS)
            .disable(SerializationFeature.FAIL_ON_EMPTY_BEANS)
            .enable(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES)
            .build();

    public static byte[] toBytes(Model model) {
        try {
            ByteArrayOutputStream json = new ByteArrayOutputStream();
            JSON.writeValue(
                    new DeflaterOutputStream(json),
                    model.withNetworks(model.networks().stream()
                            .map(network -> network.withWeights(new float[0]))
                            .toList()));
            long floats = model.networks().stream()
                    .mapToLong(network -> 1L + network.weights().length)
                    .sum();
            ByteBuffer file =
                    ByteBuffer.allocate(Math.toIntExact(MAGIC.length + 8L + json.size() + 4 * floats + CHECKSUM_BYTES));
            file.put(MAGIC).putInt(VERSION).putInt(json.size()).put(json.toByteArray());
            for (TableNetwork network : model.networks()) {
                float[] flat = network.weights();
                file.putInt(flat.length).asFloatBuffer().put(flat);
                file.position(file.position() + 4 * flat.length);
            }
            byte[] bytes = file.array();
            System.arraycopy(checksumOf(bytes).asBytes(), 0, bytes, bytes.length - CHECKSUM_BYTES, CHECKSUM_BYTES);
            return bytes;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Reads a model. The name is for messages. */
    public static ModelFile read(String name, InputStream source) throws IOException {
        byte[] header = source.readNBytes(MAGIC.length + 4);
        if (header.length < MAGIC.length + 4 || !Arrays.equals(header, 0, MAGIC.length, MAGIC, 0, MAGIC.length)) {
            throw new RelDiffException(name + " is not a RelDiff model. Make one with: reldiff fit SOURCE -o FILE");
        }
        int version = ByteBuffer.wrap(header).getInt(MAGIC.length);
        if (version > VERSION) {
            throw new RelDiffException(name + " has format version " + version
                    + ", and this RelDiff reads up to version " + VERSION + ". Upgrade RelDiff.");
        }
        byte[] bytes = com.google.common.primitives.Bytes.concat(header, source.readAllBytes());
        int end = bytes.length - CHECKSUM_BYTES;
        if (end < header.length
                || !Arrays.equals(checksumOf(bytes).asBytes(), Arrays.copyOfRange(bytes, end, bytes.length))) {
            throw new RelDiffException(
                    name + " is damaged or incomplete: its checksum does not match. Copy it again, or fit it again.");
        }
        try {
            return new ModelFile(
                    parse(ByteBuffer.wrap(bytes, header.length, end - header.length)),
                    HexFormat.of().formatHex(bytes, end, bytes.length));
        } catch (IOException | RuntimeException e) {
            throw new RelDiffException(
                    name + " does not hold a valid model, though its checksum matches. Fit it again.", e);
        }
    }

    private static HashCode checksumOf(byte[] file) {
        return Hashing.sha256().hashBytes(file, 0, file.length - CHECKSUM_BYTES);
    }

    private static Model parse(ByteBuffer body) throws IOException {
        byte[] json = new byte[length(body, 1)];
        body.get(json);
        Model model = JSON.readValue(new InflaterInputStream(new ByteArrayInputStream(json)), Model.class);
        List<TableNetwork> networks = new ArrayList<>();
        for (TableNetwork network : model.networks()) {
            float[] flat = new float[length(body, 4)];
            body.asFloatBuffer().get(flat);
            body.position(body.position() + 4 * flat.length);
            networks.add(network.withWeights(flat));
        }
        return model.withNetworks(networks);
    }

    /** Reads a count, and refuses one that the rest of the file could not hold. */
    private static int length(ByteBuffer body, int bytesEach) throws IOException {
        int count = body.getInt();
        if (count < 0 || count > body.remaining() / bytesEach) {
            throw new EOFException();
        }
        return count;
    }
}
