package org.proxsplit.runtime.data;

import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Finds what separates the cells of a text. */
final class Delimiters {
    /** A quote opens a cell only at its start, and the cell may run over several lines. */
    private static final Pattern QUOTED = Pattern.compile("(?<![^,;|\\s])(?:\"[^\"]*+\")++");

    private static final Pattern SPACED_NUMBERS = Pattern.compile("\\d\\.? +[-+.]?\\d");
    private static final Pattern WORD = Pattern.compile("[\\p{L}&&[^eEdD]]");

    private Delimiters() {}

    /** Judges by the later lines, since titles hold any punctuation. A comma comes last, since numbers may hold it. */
    static char of(List<String> sample, String decimal) {
        String text = sample.stream()
                .filter(line -> !line.stripLeading().startsWith("#"))
                .collect(Collectors.joining("\n"));
        List<String> filled = QUOTED.matcher(text)
                .replaceAll("x")
                .lines()
                .map(String::strip)
                .filter(line -> !line.isEmpty())
                .toList();
        if (filled.size() < 2) {
            filled = sample.stream()
                    .map(line -> QUOTED.matcher(line).replaceAll("x").strip())
                    .filter(line -> !line.isEmpty() && !line.startsWith("# "))
                    .toList();
        }
        if (decimal.equals(".") && commasLineUp(filled)) {
            return ',';
        }
        List<String> lines = withoutFooter(filled);
        Predicate<Predicate<String>> mostly =
                test -> 2 * lines.stream().filter(test).count() >= Math.max(1, lines.size());
        for (char candidate : new char[] {';', '|', '\t'}) {
            if (mostly.test(line -> line.indexOf(candidate) >= 0 && (candidate != '\t' || !line.contains(",\t")))) {
                return candidate;
            }
        }
        boolean commasAreDecimal = decimal.equals(",")
                && sample.subList(sample.size() / 2, sample.size()).stream().noneMatch(line -> line.contains("\""));
        if (!commasAreDecimal && mostly.test(line -> line.contains(","))) {
            return ',';
        }
        if (mostly.test(line -> SPACED_NUMBERS.matcher(line).find())) {
            return ' ';
        }
        return commasAreDecimal ? ';' : ',';
    }

    /** Returns the later half of the lines, up to the last that holds a digit and a delimiter. */
    private static List<String> withoutFooter(List<String> filled) {
        int end = IntStream.range(0, filled.size())
                        .filter(k -> filled.get(k).matches(".*([,;|\t] *[-+.]?\\d|\\d[,;|\t]).*"))
                        .max()
                        .orElse(filled.size() - 1)
                + 1;
        return filled.subList(end / 2, end);
    }

    /** Tells whether the lines have equally many commas from a header on that has no other delimiter. Such a mark further down is then part of a cell. */
    private static boolean commasLineUp(List<String> filled) {
        List<String> later = withoutFooter(filled);
        long usual = later.isEmpty() ? 0 : commas(later.get(0));
        List<String> table =
                filled.stream().dropWhile(line -> commas(line) != usual).toList();
        int length =
                (int) table.stream().takeWhile(line -> commas(line) == usual).count();
        int end = filled.size() - table.size() + length;
        return usual > 0
                && later.stream().allMatch(line -> commas(line) == usual)
                && 2 * length > table.size()
                && filled.subList(0, end - length + 1).stream()
                        .allMatch(line -> line.chars().noneMatch(c -> ";|\t".indexOf(c) >= 0))
                && (!table.get(0).contains(" ") || WORD.matcher(table.get(0)).find());
    }

    private static long commas(String line) {
        return line.chars().filter(c -> c == ',').count();
    }
}
