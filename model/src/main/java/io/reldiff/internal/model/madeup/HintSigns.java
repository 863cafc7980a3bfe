package io.reldiff.internal.model.madeup;

import io.reldiff.internal.model.source.TableData;
import java.util.Optional;
import java.util.Set;

/** What the {@code sdtype} in SDV metadata says that a column holds. */
final class HintSigns {
    private static final Set<String> MODELLED = Set.of("categorical", "numerical", "datetime", "boolean");

    private HintSigns() {}

    /** Returns whether the metadata asks for the column's own values to be learned. */
    static boolean isModelled(TableData.Hint hint) {
        return !hint.personal() && MODELLED.contains(hint.sdtype());
    }

    static Optional<Content> of(Sample.Place place) {
        TableData.Hint hint = place.hint();
        if (hint == null) {
            return Optional.empty();
        }
        return switch (hint.sdtype()) {
            // SDV calls any string text, and so says less than the column's name may.
            case "id", "unknown", "text" -> Optional.empty();
            case "name", "name_male", "name_female" -> Optional.of(Content.NAME);
            case "ipv4_address", "ipv6_address" -> Optional.of(Content.IP_ADDRESS);
            case "administrative_unit" -> Optional.of(Content.STATE);
            case "bban" -> Optional.of(Content.ACCOUNT_NUMBER);
            case "sentence", "paragraph" -> Optional.of(Content.TEXT);
            default -> NameSigns.of(new Sample.Place("", hint.sdtype(), 0, 0, null));
        };
    }
}
