package org.proxsplit.api.input;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The phrases that messages about input share. */
public final class Wording {
    private static final int LONGEST_QUOTE = 60;
    private static final int MOST_LISTED = 20;

    /** How much of a long text is shown on each side of a caret. */
    private static final int CONTEXT = 50;

    private Wording() {}

    /** Returns a number to seven digits, without trailing zeros, in any locale. */
    public static String number(double value) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal rounded = new BigDecimal(value, new MathContext(7)).stripTrailingZeros();
        int exponent = rounded.precision() - rounded.scale() - 1;
        return exponent >= -4 && exponent < 10
                ? rounded.toPlainString()
                : rounded.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
    }

    /** Returns a count with its noun, such as "1 row" or "3 rows". */
    public static String count(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    /** Returns the user's text in quotes, shortened and without control characters. */
    public static String quote(String text) {
        String brief = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
        return "'" + brief.replaceAll("\\p{Cntrl}", "?") + "'";
    }

    /** Returns a text as a problem file must spell it, also between brackets. */
    public static String yaml(String text) {
        if (text.matches("[\\p{L}_][\\p{L}\\d_./-]*") && !text.matches("(?i)true|false|null")) {
            return text;
        }
        if (text.chars().noneMatch(Character::isISOControl)) {
            return "'" + text.replace("'", "''") + "'";
        }
        return text.chars()
                .mapToObj(c -> Character.isISOControl(c) || c == '"' || c == '\\'
                        ? "\\x%02x".formatted(c)
                        : Character.toString((char) c))
                .collect(Collectors.joining("", "\"", "\""));
    }

    /** Returns two indented lines: a text, or the part of a long one around a place, and a caret under that place. */
    public static String caret(String text, int place) {
        int from = Math.max(0, place - CONTEXT);
        int end = text.stripTrailing().length();
        int to = Math.max(from, Math.min(end, place + CONTEXT));
        String lead = from > 0 ? "    ... " : "    ";
        return lead + text.substring(from, to).replaceAll("\\p{Cntrl}", " ") + (to < end ? " ..." : "") + "\n"
                + " ".repeat(lead.length() + text.codePointCount(from, place)) + "^";
    }

    /** Returns advice on an unknown name: the nearest known one if it is close, or else the known ones. */
    public static String suggestion(String unknown, Collection<String> known) {
        String wanted = unknown.toLowerCase(Locale.ROOT);
        Function<String, Integer> distance = name -> editDistance(wanted, name.toLowerCase(Locale.ROOT));
        String listed = known.stream()
                .limit(MOST_LISTED)
                .collect(Collectors.joining(", "))
                .replaceAll("\\p{Cntrl}", "?");
        return known.stream()
                .min(Comparator.comparing(distance))
                .filter(name -> distance.apply(name) < Math.max(name.length(), wanted.length()))
                .filter(name -> distance.apply(name) <= Math.max(1, (Math.max(name.length(), wanted.length()) + 1) / 3))
                .map(name -> "did you mean " + quote(name) + "?")
                .orElse(
                        known.isEmpty()
                                ? "there are none to choose from"
                                : "choose from " + listed + (known.size() > MOST_LISTED ? ", ..." : ""));
    }

    /** Counts insertions, deletions, substitutions and swaps of neighbours. */
    private static int editDistance(String a, String b) {
        if (Math.max(a.length(), b.length()) > LONGEST_QUOTE) {
            return a.equals(b) ? 0 : Integer.MAX_VALUE;
        }
        int[][] d = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    d[i][j] = i + j;
                    continue;
                }
                int change = a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1;
                d[i][j] = Math.min(d[i - 1][j - 1] + change, Math.min(d[i - 1][j], d[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    d[i][j] = Math.min(d[i][j], d[i - 2][j - 2] + 1);
                }
            }
        }
        return d[a.length()][b.length()];
    }
}
