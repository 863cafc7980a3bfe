package io.reldiff.internal.driver.sql.syntax;

import io.reldiff.internal.driver.sql.value.SqlState;
import java.util.List;

/** The bounds on a statement, checked before the parser sees it. */
public final class StatementLimits {
    public static final int MOST_CHARACTERS = 1_000_000;
    static final int MOST_TOKENS = 100_000;
    static final int MOST_NESTING = 64;

    private StatementLimits() {}

    public static void checkLength(String sql) {
        if (sql.length() > MOST_CHARACTERS) {
            throw SqlState.LIMIT_EXCEEDED.error(
                    "The statement has " + sql.length() + " characters. The limit is " + MOST_CHARACTERS + ".");
        }
    }

    static void checkTokens(int count) {
        if (count > MOST_TOKENS) {
            throw SqlState.LIMIT_EXCEEDED.error("The statement has more than " + MOST_TOKENS
                    + " words, values and symbols. Bind a long list as one array: = ANY(?).");
        }
    }

    static void checkNesting(List<Token> tokens) {
        int depth = 0;
        for (Token token : tokens) {
            depth = Math.max(0, depth + nesting(token));
            if (depth > MOST_NESTING) {
                throw SqlState.TOO_COMPLEX.error(
                        "The statement nests brackets and CASE more than " + MOST_NESTING + " deep.");
            }
        }
    }

    /** Returns 1 for a token that opens a level, -1 for one that closes it, and otherwise 0. */
    static int nesting(Token token) {
        return switch (token.key()) {
            case "(", "[", "{", "CASE" -> 1;
            case ")", "]", "}", "END" -> -1;
            default -> 0;
        };
    }
}
