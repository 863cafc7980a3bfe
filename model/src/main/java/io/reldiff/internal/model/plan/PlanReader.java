package io.reldiff.internal.model.plan;

import io.reldiff.internal.model.keys.Dangling;
import io.reldiff.internal.model.madeup.MadeUps;
import io.reldiff.internal.model.schema.RelDiffException;
import java.io.IOException;
import java.io.Reader;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.reader.UnicodeReader;

/** Reads a plan file. It builds no objects from the YAML, so a file can name no class. */
public final class PlanReader {
    static final int VERSION = 1;

    private static final List<String> ROLES =
            List.of("auto", "key", "number", "category", "datetime", "constant", "text", "rule", "kept", "skip");

    private PlanReader() {}

    public static Choices read(Path file) {
        try (Reader text = new UnicodeReader(Files.newInputStream(file))) {
            Node root = new Yaml(new LoaderOptions()).compose(text);
            if (root == null) {
                throw new RelDiffException(file + " is empty. Write a plan with: reldiff inspect SOURCE -o FILE");
            }
            return choices(PlanNode.of(file.toString(), root));
        } catch (MarkedYAMLException e) {
            throw new Choices.Origin(file.toString(), e.getProblemMark().getLine() + 1)
                    .fault("this is not valid YAML: " + e.getProblem()
                            + ". Check the quotes, the colons and the indentation, which must be spaces.");
        } catch (NoSuchFileException e) {
            throw new RelDiffException(
                    "The plan " + file + " does not exist. Write one with: reldiff inspect SOURCE -o " + file, e);
        } catch (IOException | YAMLException e) {
            String cause = e.getCause() instanceof CharacterCodingException
                    ? "it is neither UTF-8 nor UTF-16"
                    : e.getMessage();
            throw new RelDiffException(
                    "The plan " + file + " cannot be read: " + cause + ". Save it as a YAML file in UTF-8.", e);
        }
    }

    private static Choices choices(PlanNode root) {
        PlanNode version = root.entries().get("version");
        if (version != null && !version.text().equals(Integer.toString(VERSION))) {
            throw version.origin()
                    .fault("this plan has version " + version.text() + ", and this RelDiff reads version " + VERSION
                            + ". Upgrade RelDiff, or write the plan again.");
        }
        PlanNode tables = root.settings("version", "tables").get("tables");
        List<Choices.TableChoice> choices = new ArrayList<>();
        if (tables != null) {
            tables.entries().forEach((name, table) -> choices.add(table(name, table)));
        }
        return new Choices(choices);
    }

    private static Choices.TableChoice table(String name, PlanNode table) {
        Map<String, PlanNode> settings = table.isScalar() && !table.items().isEmpty()
                ? Map.of("table", table)
                : table.settings("table", "dangling", "columns", "primary_key", "unique", "foreign_keys", "checks");
        List<Choices.ColumnChoice> columns = new ArrayList<>();
        Stream.ofNullable(settings.get("columns"))
                .forEach(all -> all.entries().forEach((column, role) -> columns.add(column(column, role))));
        List<Choices.KeyChoice> keys = Stream.concat(
                        Stream.ofNullable(settings.get("primary_key"))
                                .map(key -> new Choices.KeyChoice(key.origin(), true, key.names())),
                        items(settings, "unique").map(key -> new Choices.KeyChoice(key.origin(), false, key.names())))
                .toList();
        return new Choices.TableChoice(
                name,
                table.origin(),
                constant(settings.get("table"), "a way to treat a table", Choices.Treatment.AUTO),
                constant(settings.get("dangling"), "a way to treat dangling keys", Dangling.AUTO),
                columns,
                keys,
                items(settings, "foreign_keys").map(PlanReader::foreignKey).toList(),
                items(settings, "checks")
                        .map(check -> new Choices.CheckChoice(check.origin(), check.text()))
                        .toList());
    }

    private static Stream<PlanNode> items(Map<String, PlanNode> settings, String name) {
        return Stream.ofNullable(settings.get(name)).flatMap(list -> list.items().stream());
    }

    private static <E extends Enum<E>> E constant(@Nullable PlanNode node, String what, E fallback) {
        List<E> constants = List.of(fallback.getDeclaringClass().getEnumConstants());
        List<String> words = constants.stream()
                .map(constant -> constant.name().toLowerCase(Locale.ROOT))
                .toList();
        return node == null ? fallback : constants.get(words.indexOf(node.word(what, words)));
    }

    private static Choices.ColumnChoice column(String name, PlanNode column) {
        Map<String, PlanNode> settings = column.isScalar() ? Map.of("role", column) : column.settings("role", "kind");
        PlanNode kind = settings.get("kind");
        String role = settings.containsKey("role")
                ? settings.get("role").word("a role", ROLES)
                : kind == null ? "auto" : "text";
        if (kind != null && !role.equals("text")) {
            throw kind.origin().fault("only the role text has a kind.");
        }
        return new Choices.ColumnChoice(
                name,
                column.origin(),
                role,
                kind == null ? null : kind.word("something that can be made up", List.copyOf(MadeUps.kinds())));
    }

    private static Choices.ForeignKeyChoice foreignKey(PlanNode key) {
        Map<String, PlanNode> settings = key.settings("columns", "parent", "parent_columns");
        PlanNode columns = settings.get("columns");
        PlanNode parent = settings.get("parent");
        PlanNode targets = settings.get("parent_columns");
        if (columns == null || parent == null) {
            throw key.origin()
                    .fault("a foreign key needs its columns and its parent, as in {columns: [shop_id], parent: shop}.");
        }
        return new Choices.ForeignKeyChoice(
                key.origin(), columns.names(), parent.text(), targets == null ? List.of() : targets.names());
    }
}
