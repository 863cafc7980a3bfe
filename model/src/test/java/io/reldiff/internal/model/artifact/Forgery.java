package io.reldiff.internal.model.artifact;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.hash.Hashing;
import com.google.common.primitives.Bytes;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;

/**
 * A model file taken apart by its published layout, to be changed and put together under a right checksum.
 *
 * @param weights all that lies between the JSON and the checksum
 */
record Forgery(byte[] header, String json, byte[] weights) {
    static final ObjectMapper JSON = new ObjectMapper().enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS);
    static final int HEADER_BYTES = 12;
    static final int CHECKSUM_BYTES = 32;

    static byte[] fixture() throws IOException {
        try (InputStream bytes = Forgery.class.getResourceAsStream("/format-1.reldiff")) {
            return bytes.readAllBytes();
        }
    }

    static Forgery of(byte[] file) throws IOException {
        int start = HEADER_BYTES + Integer.BYTES;
        int length = ByteBuffer.wrap(file).getInt(HEADER_BYTES);
        try (InputStream json = new InflaterInputStream(new ByteArrayInputStream(file, start, length))) {
            return new Forgery(
                    Arrays.copyOf(file, HEADER_BYTES),
                    new String(json.readAllBytes(), StandardCharsets.UTF_8),
                    Arrays.copyOfRange(file, start + length, file.length - CHECKSUM_BYTES));
        }
    }

    /** Replaces a file's checksum by the right one. */
    static byte[] resealed(byte[] file) {
        byte[] content = Arrays.copyOf(file, Math.max(0, file.length - CHECKSUM_BYTES));
        return Bytes.concat(content, Hashing.sha256().hashBytes(content).asBytes());
    }

    Forgery withJson(String other) {
        return new Forgery(header, other, weights);
    }

    Forgery withWeights(byte[] others) {
        return new Forgery(header, json, others);
    }

    /** Replaces the first match of a pattern, which must be there. */
    Forgery replacing(String pattern, String replacement) {
        String changed = json.replaceFirst(pattern, replacement);
        if (changed.equals(json)) {
            throw new IllegalArgumentException("Nothing matches " + pattern);
        }
        return withJson(changed);
    }

    /** Replaces the value at a JSON pointer, which must be there. */
    Forgery setting(String pointer, String value) throws IOException {
        JsonNode root = JSON.readTree(json);
        JsonPointer place = JsonPointer.compile(pointer);
        root.requiredAt(place);
        if (root.at(place.head()) instanceof ObjectNode object) {
            object.set(place.last().getMatchingProperty(), JSON.readTree(value));
        } else {
            ((ArrayNode) root.at(place.head())).set(place.last().getMatchingIndex(), JSON.readTree(value));
        }
        return withJson(root.toString());
    }

    byte[] toBytes() throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        Deflater deflater = new Deflater(Deflater.BEST_SPEED);
        try (OutputStream output = new DeflaterOutputStream(packed, deflater)) {
            output.write(json.getBytes(StandardCharsets.UTF_8));
        }
        deflater.end();
        return resealed(Bytes.concat(
                header,
                ByteBuffer.allocate(Integer.BYTES).putInt(packed.size()).array(),
                packed.toByteArray(),
                weights,
                new byte[CHECKSUM_BYTES]));
    }
}
