package io.reldiff.internal.model.source;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.reldiff.internal.model.schema.RelDiffException;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** An SDV {@code metadata.json} of several tables. */
record SdvMetadata(Map<String, Entry> tables, List<Relationship> relationships) {
    /** What is said of a column. Whatever is not said is empty. */
    record Field(String sdtype, boolean personal, String representation, String format) {
        static final Field UNSAID = new Field("", false, "", "");
    }

    /** What is said of a table. */
    record Entry(Map<String, Field> columns, List<String> primaryKey, List<List<String>> alternateKeys) {}

    /** A foreign key. */
    record Relationship(String child, List<String> columns, String parent, List<String> parentColumns) {}

    /** The sdtypes that SDV does not treat as personal unless it is told to. */
    private static final Set<String> IMPERSONAL =
            Set.of("id", "numerical", "datetime", "boolean", "categorical", "ordinal", "text", "");

    static SdvMetadata read(Path file) {
        JsonNode root;
        try (Reader reader = TextEncoding.open(file, TextEncoding.detect(file, null, new ArrayList<>()))) {
            root = new ObjectMapper().readTree(reader);
        } catch (JsonProcessingException e) {
            throw new RelDiffException(
                    file + " is not valid JSON"
                            + (e.getLocation() == null
                                    ? ""
                                    : " at line " + e.getLocation().getLineNr())
                            + ". Mend it, or remove it to have types and keys inferred.",
                    e);
        } catch (IOException e) {
            throw new RelDiffException("Cannot read " + file + ": " + e + ".", e);
        }
        if (!root.path("tables").isObject() || root.path("tables").isEmpty()) {
            throw new RelDiffException(
                    file
                            + " has no \"tables\". Save it in SDV's multi-table form, or remove it to have types and keys inferred.");
        }
        Map<String, Entry> tables = new LinkedHashMap<>();
        root.path("tables").properties().forEach(table -> tables.put(table.getKey(), entry(table.getValue())));
        List<Relationship> relationships = new ArrayList<>();
        for (JsonNode link : root.path("relationships")) {
            Relationship relationship = new Relationship(
                    link.path("child_table_name").asText(),
                    names(link.path("child_foreign_key")),
                    link.path("parent_table_name").asText(),
                    names(link.path("parent_primary_key")));
            if (!tables.containsKey(relationship.child()) || !tables.containsKey(relationship.parent())) {
                throw new RelDiffException(file + ": relationship " + (relationships.size() + 1) + " joins \""
                        + relationship.child() + "\" and \"" + relationship.parent()
                        + "\", which are not both under \"tables\". Check the names.");
            }
            relationships.add(relationship);
        }
        return new SdvMetadata(tables, relationships);
    }

    private static Entry entry(JsonNode table) {
        Map<String, Field> columns = new LinkedHashMap<>();
        for (Map.Entry<String, JsonNode> column : table.path("columns").properties()) {
            JsonNode said = column.getValue();
            String sdtype = said.path("sdtype").asText("");
            columns.put(
                    column.getKey(),
                    new Field(
                            sdtype,
                            said.path("pii").asBoolean(!IMPERSONAL.contains(sdtype)),
                            said.path("computer_representation").asText(""),
                            said.path("datetime_format").asText("")));
        }
        return new Entry(
                columns,
                names(table.path("primary_key")),
                table.path("alternate_keys")
                        .valueStream()
                        .map(SdvMetadata::names)
                        .toList());
    }

    private static List<String> names(JsonNode key) {
        return key.isTextual()
                ? List.of(key.asText())
                : key.valueStream().map(JsonNode::asText).toList();
    }
}
