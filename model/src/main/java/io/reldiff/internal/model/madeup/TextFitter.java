package io.reldiff.internal.model.madeup;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** Chooses how to make up text of some content. */
final class TextFitter {
    private static final int LONGEST_PHRASE = 200;
    private static final int USUAL_PHRASE = 16;
    private static final int USUAL_PROSE = 60;
    private static final int ABBREVIATION = 3;
    private static final Map<Integer, String> IBAN_COUNTRIES =
            Map.of(15, "NO", 16, "BE", 18, "DK", 20, "AT", 21, "CH", 22, "DE", 24, "ES", 25, "PT", 27, "FR", 28, "PL");

    private TextFitter() {}

    /** Returns what a column's name or the shape of its text suggests. */
    static Content guess(Sample sample) {
        Optional<Content> named = NameSigns.of(sample.place())
                .filter(content -> !content.isDigits()
                        || ContentSigns.hasDigits(sample, 1)
                        || sample.values().isEmpty());
        if (sample.values().isEmpty()) {
            return named.orElse(sample.maxLength() < USUAL_PHRASE ? Content.CODE : Content.TITLE);
        }
        Lengths lengths = sample.lengths(LONGEST_PHRASE, 0);
        boolean spaced = sample.share(text -> text.contains(" ")) >= 0.2;
        boolean capitals = sample.share(text -> text.chars().noneMatch(Character::isLowerCase)) >= 0.9;
        boolean fixed =
                lengths.quantiles().size() == 1 && (capitals || sample.texts().size() >= 2 * Sample.CROWD);
        boolean wordy =
                sample.share(text -> text.chars().filter(Character::isLetter).count() > 0.7 * text.length()) >= 0.7;
        if (ContentSigns.isProse(sample)) {
            return Content.TEXT;
        } else if (lengths.median() <= ABBREVIATION || (!spaced && (fixed || ContentSigns.hasDigits(sample, 1)))) {
            return Content.CODE;
        }
        return named.orElse(
                !wordy
                        ? Content.CODE
                        : spaced || Frame.of(sample).casing() == Frame.Casing.MIXED ? Content.TITLE : Content.WORD);
    }

    /** Returns words for content that is made of words. */
    static Optional<Wording> words(Sample sample, Content content, long person, Frame frame, boolean unique) {
        Function<Topic, Wording> phrase = topic ->
                new PhraseText(topic, sample.salt(), sample.lengths(LONGEST_PHRASE, USUAL_PHRASE), frame, unique);
        Function<PersonText.Detail, Wording> detail = part -> new PersonText(part, person, frame, unique);
        return Optional.ofNullable(
                switch (content) {
                    case FIRST_NAME ->
                        unique ? phrase.apply(Topic.FIRST_NAME) : detail.apply(PersonText.Detail.FIRST_NAME);
                    case LAST_NAME ->
                        unique ? phrase.apply(Topic.LAST_NAME) : detail.apply(PersonText.Detail.LAST_NAME);
                    case NAME ->
                        detail.apply(
                                sample.share(text -> text.matches("[^ ,]+, [^,]+")) > 0.5
                                        ? PersonText.Detail.SORTED_NAME
                                        : PersonText.Detail.FULL_NAME);
                    case USERNAME -> detail.apply(PersonText.Detail.USERNAME);
                    case EMAIL ->
                        frame.most() > PersonText.SHORT_DOMAIN.length() ? detail.apply(PersonText.Detail.EMAIL) : null;
                    case TEXT ->
                        new ProseText(sample.salt(), sample.lengths(ProseText.LONGEST, USUAL_PROSE), frame, unique);
                    case WORD ->
                        phrase.apply(
                                sample.share(text -> text.contains("-")) > sample.share(text -> text.contains("_"))
                                        ? Topic.SLUG
                                        : Topic.WORD);
                    case ADDRESS, CITY, STATE, COUNTRY, COMPANY, PRODUCT, JOB, TITLE, URL ->
                        phrase.apply(Topic.valueOf(content.name()));
                    default -> null;
                });
    }

    /** Returns the source's masks, or a usual one for the content where the source has none. */
    static List<Weighted<Mask>> masks(Sample sample, Content content) {
        if (content == Content.IP_ADDRESS) {
            return List.of(new Weighted<>(OtherTypes.ipAddress(sample), 1));
        }
        boolean learnable = !content.isDigits()
                || content == Content.CODE
                || content == Content.SECRET
                || ContentSigns.hasDigits(sample, 1);
        List<Weighted<Mask>> masks = learnable ? MaskFitter.fit(sample, content.personal()) : List.of();
        if (!masks.isEmpty()) {
            return masks;
        }
        List<String> usual = MaskSyntax.read(
                switch (content) {
                    case PHONE -> "[2-9][0-9]{2}-555-[0-9]{4}";
                    case POSTCODE -> "[0-9]{5}";
                    case NATIONAL_ID, ACCOUNT_NUMBER -> "[0-9]{9}";
                    case MAC_ADDRESS -> "02" + ":[0-9a-f]{2}".repeat(5);
                    case SECRET -> "[0-9a-f]{32}";
                    default -> "[A-Z]{8}";
                });
        return List.of(new Weighted<>(new Mask(usual.subList(0, Math.min(usual.size(), sample.maxLength()))), 1));
    }

    /** Returns card numbers or IBANs of the source's usual length and spacing, with valid check digits. */
    static Optional<MadeUp> withCheckDigits(Sample sample, Content content, boolean unique) {
        if (content != Content.CARD_NUMBER && content != Content.IBAN) {
            return Optional.empty();
        }
        boolean card = content == Content.CARD_NUMBER;
        String layout =
                Weighted.tally(sample.texts().stream().map(text -> text.replaceAll("[A-Za-z0-9]", "#"))).stream()
                        .map(Weighted::value)
                        .findFirst()
                        .orElse("#".repeat(card ? 16 : 22));
        String country = IBAN_COUNTRIES.get(layout.replaceAll("[ -]", "").length());
        if (!layout.matches("#{4}([ -]?#){9,24}")
                || layout.length() > sample.maxLength()
                || (!card && country == null)) {
            return Optional.empty();
        }
        String open =
                card ? "4000" + layout.substring(4, layout.length() - 1) + "0" : country + "00" + layout.substring(4);
        Mask mask = Mask.parse(open.replace("#", "[0-9]"));
        MadeUp text =
                unique ? new DistinctValues(MaskKeys.of(sample.salt(), mask)) : MaskValues.of(sample.salt(), mask);
        return Optional.of(new CheckDigits(card ? CheckDigits.Scheme.LUHN : CheckDigits.Scheme.IBAN, text));
    }
}
