package org.proxsplit.runtime.data;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.proxsplit.api.input.Wording;

/** The ways to write a number. A cell that is no finite number reads as NaN. */
enum NumberNotations {
    /** 1,234.5 */
    POINT('.', ','),
    /** 1.234,5 */
    COMMA(',', '.');

    private static final Set<String> MISSING =
            Set.of("", "na", "n/a", "#n/a", "nan", "-nan", "null", "none", "?", "-", ".");
    /** No program marks a missing value in this case. */
    private static final String SODIUM = "Na";

    private static final Pattern INFINITE = Pattern.compile("(?i)[+-]?\\.?inf(inity)?|[+-]?[\\d.,]+e\\+?\\d+");
    private static final Pattern PADDING = Pattern.compile("^[\\s\\h]+|[\\s\\h]+$");

    private final char decimal;
    private final Pattern grammar;

    NumberNotations(char decimal, char group) {
        this.decimal = decimal;
        String whole = "\\d*|[1-9]\\d{0,2}(?:[" + group + "'\u2019\\h]\\d{3}){1,30}";
        grammar = Pattern.compile("([+-]?)(" + whole + ")(?:[" + decimal + "](\\d*))?(?:[eEdD]([+-]?\\d+))?");
    }

    double parse(String cell) {
        if (isPlain(cell)) {
            try {
                return finiteOrNan(JavaDoubleParser.parseDouble(decimal == '.' ? cell : cell.replace(',', '.')));
            } catch (NumberFormatException notPlain) {
                return parseSpelledOut(cell);
            }
        }
        return parseSpelledOut(cell);
    }

    /** Admits none of Java's own spellings, such as 1f, 0x1p3 and NaN. */
    private boolean isPlain(String cell) {
        for (int i = 0; i < cell.length(); i++) {
            char c = cell.charAt(i);
            if (!((c >= '0' && c <= '9') || c == decimal || c == '-' || c == 'e' || c == 'E' || c == '+')) {
                return false;
            }
        }
        return true;
    }

    private double parseSpelledOut(String cell) {
        Matcher parts = grammar.matcher(trim(cell).replace('\u2212', '-'));
        if (!parts.matches()) {
            return Double.NaN;
        }
        String whole = parts.group(2).replaceAll("\\D", "");
        String fraction = Objects.requireNonNullElse(parts.group(3), "");
        return whole.isEmpty() && fraction.isEmpty()
                ? Double.NaN
                : finiteOrNan(JavaDoubleParser.parseDouble(parts.group(1) + whole + "." + fraction + "e"
                        + Objects.requireNonNullElse(parts.group(4), "0")));
    }

    private static double finiteOrNan(double value) {
        return Double.isFinite(value) ? value : Double.NaN;
    }

    /** Removes white space from both ends, the no-break kinds included. */
    static String trim(String cell) {
        return cell.isEmpty()
                        || (Character.isLetterOrDigit(cell.charAt(cell.length() - 1))
                                && cell.charAt(0) > ' '
                                && cell.charAt(0) < 127)
                ? cell
                : PADDING.matcher(cell).replaceAll("");
    }

    /** Returns the value with a decimal point, or else with a comma. */
    static double either(String cell) {
        double value = POINT.parse(cell);
        return Double.isNaN(value) ? COMMA.parse(cell) : value;
    }

    static boolean isNumber(String cell) {
        return !Double.isNaN(either(cell));
    }

    /** Tells whether a cell is a word: neither a number, nor the mark of a missing or infinite one. */
    static boolean isName(String cell) {
        return !isNumber(cell)
                && (cell.equals(SODIUM) || !MISSING.contains(trim(cell).toLowerCase(Locale.ROOT)))
                && !INFINITE.matcher(trim(cell)).matches();
    }

    /** Says why a cell is no finite number, and what to do. */
    static String complaint(String cell) {
        String text = trim(cell);
        if (MISSING.contains(text.toLowerCase(Locale.ROOT))) {
            return (text.isEmpty() ? "is blank" : "is " + Wording.quote(text))
                    + "; fill in the missing value or remove the row";
        }
        return INFINITE.matcher(text).matches()
                ? Wording.quote(text) + " is not finite; replace it with a finite number"
                : Wording.quote(text) + " is not a number; correct it";
    }
}
