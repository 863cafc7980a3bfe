package io.reldiff.internal.model.madeup;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.JsonNodeType;
import io.reldiff.internal.model.schema.ColumnType;
import io.reldiff.internal.model.schema.Kind;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;

/** Learns the shapes of a column's JSON documents. */
final class JsonFitter {
    private static final ObjectMapper JSON = new ObjectMapper()
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS, DeserializationFeature.FAIL_ON_TRAILING_TOKENS);
    private static final Pattern FIELD_NAME =
            Pattern.compile("(?!.*\\d{3})(?![0-9a-f]{12,}$)[\\p{L}_$@#][\\p{L}\\d_:. -]{0,47}");
    private static final int DEEPEST = 16;
    static final int LONGEST = 64;
    private static final int MOST_NAMES = 200;
    private static final int MOST_LAYOUTS = 64;
    private static final int MOST_DIGITS = 100;

    /** A node, and the number of the document that holds it. */
    private record Held(int document, JsonNode node) {}

    private JsonFitter() {}

    static Optional<JsonNode> read(String text) {
        try {
            return Optional.of(JSON.readTree(text)).filter(node -> !node.isMissingNode());
        } catch (JsonProcessingException | NumberFormatException e) {
            return Optional.empty();
        }
    }

    static boolean isDocument(String text) {
        return (text.startsWith("{") || text.startsWith("[")) && read(text).isPresent();
    }

    static MadeUp fit(Sample sample, boolean unique) {
        List<Held> documents = new ArrayList<>();
        for (Object text : sample.some()) {
            read(text.toString()).ifPresent(node -> documents.add(new Held(documents.size(), node)));
        }
        JsonShape shape = documents.isEmpty() ? members(sample, documents, 0) : shape(sample, documents, 0);
        return new JsonValues(sample.salt(), shape, unique);
    }

    private static JsonShape shape(Sample place, List<Held> nodes, int depth) {
        Map<JsonNodeType, List<Held>> byType = new EnumMap<>(JsonNodeType.class);
        for (Held held : depth > DEEPEST ? List.<Held>of() : nodes) {
            byType.computeIfAbsent(held.node().getNodeType(), type -> new ArrayList<>())
                    .add(held);
        }
        List<Weighted<JsonShape>> shapes = new ArrayList<>();
        byType.forEach((type, alike) -> shapes.add(new Weighted<>(
                switch (type) {
                    case OBJECT -> members(place, alike, depth);
                    case ARRAY -> items(place, alike, depth);
                    case STRING -> leaf(place, Kind.VARCHAR, alike, JsonNode::textValue);
                    case BOOLEAN -> leaf(place, Kind.BOOLEAN, alike, JsonNode::booleanValue);
                    case NUMBER -> leaf(place, Kind.DECIMAL, alike, JsonFitter::number);
                    default -> new JsonShape.Null();
                },
                alike.size())));
        return shapes.size() > 1
                ? new JsonShape.Choice(shapes)
                : shapes.isEmpty() ? new JsonShape.Null() : shapes.get(0).value();
    }

    private static Object number(JsonNode node) {
        return Math.abs((long) node.decimalValue().scale()) > MOST_DIGITS ? BigDecimal.ZERO : node.decimalValue();
    }

    private static JsonShape leaf(Sample place, Kind kind, List<Held> nodes, Function<JsonNode, Object> value) {
        Sample leaves = place.as(
                ColumnType.of(kind), nodes.stream().map(Held::node).map(value).toList());
        return new JsonShape.Leaf(kind, MadeUps.fit(leaves, null, false));
    }

    private static JsonShape items(Sample place, List<Held> arrays, int depth) {
        List<Held> items = new ArrayList<>();
        for (Held array : arrays) {
            array.node().valueStream().limit(LONGEST).forEach(item -> items.add(new Held(array.document(), item)));
        }
        Lengths lengths = Lengths.of(
                arrays.stream().mapToInt(array -> Math.min(LONGEST, array.node().size())), 0);
        return new JsonShape.Items(lengths, shape(place, items, depth + 1));
    }

    private static JsonShape members(Sample place, List<Held> objects, int depth) {
        Map<String, List<Held>> byName = new LinkedHashMap<>();
        for (Held object : objects) {
            object.node()
                    .properties()
                    .forEach(member -> byName.computeIfAbsent(member.getKey(), name -> new ArrayList<>())
                            .add(new Held(object.document(), member.getValue())));
        }
        List<String> names = fieldNames(place, byName);
        List<JsonShape.Member> members = new ArrayList<>();
        for (String name : names) {
            members.add(new JsonShape.Member(
                    name, shape(place.member(name), requireNonNull(byName.remove(name)), depth + 1)));
        }
        if (!byName.isEmpty()) {
            members.add(new JsonShape.Member(
                    null,
                    shape(place, byName.values().stream().flatMap(List::stream).toList(), depth + 1)));
        }
        List<Weighted<List<Integer>>> layouts =
                Weighted.tally(objects.stream().map(object -> layout(object.node(), names))).stream()
                        .limit(MOST_LAYOUTS)
                        .toList();
        return new JsonShape.Members(members, layouts.isEmpty() ? List.of(new Weighted<>(List.of(), 1)) : layouts);
    }

    private static List<Integer> layout(JsonNode object, List<String> names) {
        return object.propertyStream()
                .limit(MOST_NAMES)
                .map(member -> names.contains(member.getKey()) ? names.indexOf(member.getKey()) : names.size())
                .toList();
    }

    /** Returns the names that enough documents share, unless they are data, as the keys of a map from people are. */
    private static List<String> fieldNames(Sample place, Map<String, List<Held>> byName) {
        List<String> common = byName.entrySet().stream()
                .filter(entry -> entry.getValue().stream()
                                        .mapToInt(Held::document)
                                        .distinct()
                                        .count()
                                >= Sample.CROWD
                        || place.checks().mention(entry.getKey()))
                .map(Map.Entry::getKey)
                .filter(name -> FIELD_NAME.matcher(name).matches() && !ContentSigns.isFullName(name))
                .toList();
        Sample keys = place.member("").as(ColumnType.of(Kind.VARCHAR), List.copyOf(common));
        return common.size() > MOST_NAMES || ContentSigns.likely(keys).isPresent() ? List.of() : common;
    }
}
