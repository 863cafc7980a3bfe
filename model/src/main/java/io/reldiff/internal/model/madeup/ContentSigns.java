package io.reldiff.internal.model.madeup;

import com.google.common.net.InetAddresses;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What a column's values say that it holds, whatever its name. */
final class ContentSigns {
    private static final String MAILBOX =
            "[\\p{L}\\d._%+'-]{1,64}@[\\p{L}\\d-]{1,63}(\\.[\\p{L}\\d-]{1,63}){0,6}\\.\\p{L}{2,24}";
    private static final String SSN = "\\d{3}-\\d\\d-\\d{4}";
    private static final String DIALLED =
            "\\+\\d{1,3}[ -]?\\(?\\d[\\d ()-]{6,16}\\d|\\(\\d{2,5}\\) ?\\d[\\d -]{4,10}\\d|\\d{3}[-. ]\\d{3}[-. ]\\d{4}";
    private static final String STREETS =
            "street|st|avenue|ave|road|rd|lane|ln|drive|dr|boulevard|blvd|way|court|ct|place|pl|square"
                    + "|terrace|parkway|highway|loop|circle|close|crescent";
    private static final Predicate<String> EMAIL = whole(MAILBOX);
    private static final Predicate<String> CARD = whole("[2-6]\\d{3}([ -]?\\d){9,15}");
    private static final Predicate<String> IBAN = whole("[A-Z]{2}\\d\\d( ?[A-Z\\d]){11,30}");
    private static final Predicate<String> NATIONAL_ID =
            whole(SSN + "|[A-Z]{2} ?\\d\\d ?\\d\\d ?\\d\\d ?[A-D]|\\d{3}\\.\\d{3}\\.\\d{3}-\\d\\d|\\d{6}/\\d{4}");
    private static final Predicate<String> CREDENTIAL = whole(
            "(\\$(2[abxy]?|argon2\\w{1,2}|[156y]|scrypt|pbkdf2[\\w-]*)\\$|pbkdf2_\\w+\\$)\\S{16,}"
                    + "|eyJ[\\w-]+\\.[\\w-]+\\.[\\w-]*|(sk|pk|rk|gh[pousr]|xox[abp])[_-][\\w-]{16,}|AKIA[A-Z\\d]{16}|(?s)-----BEGIN .*");
    private static final Predicate<String> PHONE = whole(
            "(" + DIALLED + "|0\\d{1,4}[ /-]\\d{3,4}[ -]?\\d{3,5}|0\\d([ .]\\d\\d){4})( ?(x|ext\\.?) ?\\d{1,5})?");
    private static final Predicate<String> MAC = whole("\\p{XDigit}{2}([:-]\\p{XDigit}{2}){5}");
    private static final Predicate<String> URL = whole("(?i)((https?|s?ftp)://|www\\.)\\S+");
    private static final Predicate<String> ADDRESS = whole(
            "(?is)\\d{1,6}[a-z]?,? .{2,40} (" + STREETS + ")\\b.{0,80}"
                    + "|(\\d{1,5},? )?(rue|avenida|av\\.|calle|rua|via|ul\\.) .{3,60}\\d.{0,20}|\\d{1,5},? (rue|avenue|boulevard) .{3,60}"
                    + "|.{2,40}(stra(ss|ß)e|str\\.|weg|gasse|platz|straat|gatan|vej) \\d{1,4}.{0,40}|p\\.? ?o\\.? box \\d.{0,60}");
    private static final Predicate<String> TOKEN =
            whole("\\p{XDigit}{32,128}|(?=.*\\d)(?=.*[a-z])(?=.*[A-Z])[A-Za-z\\d+/]{24,512}={0,2}");
    private static final Predicate<String> CAPITALISED = whole("\\p{Lu}[\\p{L}'-]{1,24}");
    private static final Pattern FULL_NAME = Pattern.compile(
            "(?:(?:Mr|Mrs|Ms|Miss|Dr|Prof)\\.? )?(\\p{Lu}[\\p{L}'-]+)(?: \\p{Lu}[\\p{L}.'-]*| van| von| de| der){1,3}"
                    + "|\\p{Lu}[\\p{L}'-]+, (\\p{Lu}\\p{L}+)(?: \\p{Lu}[\\p{L}.]*)?");
    private static final Pattern MENTION =
            Pattern.compile("(?<![\\w.])(" + MAILBOX + "|" + SSN + "|" + DIALLED + ")(?!\\d)");
    private static final int FIRST_NAMES = 8;
    private static final int LAST_NAMES = 20;

    private ContentSigns() {}

    /** Returns content that no name or hint can explain away. */
    static Optional<Content> certain(Sample sample) {
        // One number in ten passes Luhn's test by chance, so a few rows prove nothing.
        if (sample.share(text -> CARD.test(text) && CheckDigits.luhn(text) == 0) >= 0.8 && distinct(sample) >= 3) {
            return Optional.of(Content.CARD_NUMBER);
        } else if (sample.type().kind().isNumber()) {
            return Optional.empty();
        } else if (sample.share(EMAIL) >= 0.3) {
            return Optional.of(Content.EMAIL);
        } else if (sample.share(text -> IBAN.test(text) && CheckDigits.mod97(text) == 1) >= 0.5) {
            return Optional.of(Content.IBAN);
        } else if (sample.share(CREDENTIAL) >= 0.3) {
            return Optional.of(Content.SECRET);
        }
        return sample.share(NATIONAL_ID) >= 0.8 ? Optional.of(Content.NATIONAL_ID) : Optional.empty();
    }

    /** Returns content that has a form of its own. */
    static Optional<Content> formatted(Sample sample) {
        if (sample.share(MAC) >= 0.5) {
            return Optional.of(Content.MAC_ADDRESS);
        } else if (sample.share(InetAddresses::isInetAddress) >= 0.8
                && !NameSigns.words(sample.place().column()).contains("version")) {
            return Optional.of(Content.IP_ADDRESS);
        }
        return sample.share(URL) >= 0.5 ? Optional.of(Content.URL) : Optional.empty();
    }

    /** Returns personal content that the values resemble. */
    static Optional<Content> likely(Sample sample) {
        if (sample.share(PHONE) >= 0.5) {
            return Optional.of(Content.PHONE);
        } else if (sample.share(ADDRESS) >= 0.4) {
            return Optional.of(Content.ADDRESS);
        } else if (sample.share(text -> TOKEN.test(text) && !text.chars().allMatch(Character::isDigit)) >= 0.8) {
            return Optional.of(Content.SECRET);
        }
        Sample once =
                sample.as(sample.type(), sample.texts().stream().distinct().toList());
        int count = once.values().size();
        if (once.share(ContentSigns::isFullName) >= 0.5) {
            return Optional.of(Content.NAME);
        } else if (count >= FIRST_NAMES
                && once.share(text -> CAPITALISED.test(text) && Lexicon.FIRST.contains(text)) >= 0.6) {
            return Optional.of(Content.FIRST_NAME);
        } else if (count >= LAST_NAMES
                && once.share(text -> CAPITALISED.test(text) && Lexicon.LAST.contains(text)) >= 0.25) {
            return Optional.of(Content.LAST_NAME);
        }
        return Optional.empty();
    }

    static boolean isFullName(String text) {
        Matcher name = FULL_NAME.matcher(text);
        return name.matches() && Lexicon.FIRST.contains(name.group(1) != null ? name.group(1) : name.group(2));
    }

    /** Returns whether an email address, phone number or social security number stands anywhere in a text. */
    static boolean mentionsPerson(String text) {
        return MENTION.matcher(text).find();
    }

    static boolean isProse(Sample sample) {
        return sample.share(text -> text.length() >= 60 || (text.length() >= 30 && spaces(text) >= 5)) >= 0.4
                && sample.share(text -> spaces(text) >= 2 || text.chars().anyMatch(Character::isIdeographic)) >= 0.4;
    }

    static boolean hasDigits(Sample sample, int count) {
        return sample.share(text -> text.chars().filter(Character::isDigit).count() >= count) >= 0.5;
    }

    private static long spaces(String text) {
        return text.chars().filter(Character::isWhitespace).count();
    }

    private static long distinct(Sample sample) {
        return sample.texts().stream().distinct().count();
    }

    private static Predicate<String> whole(String regex) {
        return Pattern.compile(regex).asMatchPredicate();
    }
}
