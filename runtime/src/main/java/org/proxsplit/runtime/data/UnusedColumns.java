package org.proxsplit.runtime.data;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.proxsplit.api.input.Arguments;
import org.proxsplit.api.input.Dates;
import org.proxsplit.api.input.Wording;

/** Finds the columns that are not data: those that the user names, those that are empty, and those that only name or number the rows. */
record UnusedColumns(List<String> names, List<Row> below, Arguments options, long line, DataFaults dataFaults) {
    /** What pandas, Arrow and R's readr call an index that had no name. */
    private static final Pattern UNNAMED = Pattern.compile("Unnamed: \\d+(\\.\\d+)?|__index_level_\\d+__|\\.\\.\\.1");

    /** R calls it X. */
    private static final Pattern COUNTER = Pattern.compile(
            "X(\\.\\d)?|(?i:#|id|idx|index|level_\\d|nr?o?\\.|no|nr|obs|row([ _.]?(id|names?|nr|num|number))?)");

    private static final int FEWEST_COUNTED = 3;
    private static final int FEWEST_DOUBTED = 10;

    /** Tells whether a column has neither a name nor a value. */
    boolean isSpacer(int column) {
        return column > 0
                && names.get(column).isEmpty()
                && below.stream().allMatch(row -> row.cell(column).isEmpty());
    }

    /** NO is a gas, and the code of a country. */
    static boolean isNameOfCounter(String name) {
        return COUNTER.matcher(name).matches() && !name.equals("NO");
    }

    /** Returns the other columns, given how many of the first are known to name the rows. */
    int[] kept(TableUse use, int labels) {
        BitSet unused = ignored();
        Set<String> wanted = Set.copyOf(options.get(CsvOptions.KEEP));
        for (int j = 0;
                j < names.size()
                        && (UNNAMED.matcher(names.get(j)).matches()
                                || (j == 0 && names.get(j).isEmpty()));
                j++) {
            unused.set(
                    j, unused.get(j) || !(wanted.contains(names.get(j)) || (use == TableUse.RECORDS && holdsDates(j))));
        }
        for (int j = 0; j < labels && use != TableUse.RECORDS; j++) {
            if (!unused.get(j) && !wanted.contains(names.get(j))) {
                unused.set(j);
                dataFaults.warnOfChoice(
                        line,
                        "the column %s is the table's index, so it was left out; if it is data, %s"
                                .formatted(
                                        Wording.quote(names.get(j)),
                                        dataFaults.withOption("keep: [" + Wording.yaml(names.get(j)) + "]")));
            }
        }
        IntStream.range(0, names.size()).filter(this::isSpacer).forEach(unused::set);
        for (int j = 0; j < names.size() && use != TableUse.RECORDS; j++) {
            // With one other column, X is more likely the feature of a small example.
            if (!unused.get(j)
                    && isNameOfCounter(names.get(j))
                    && !wanted.contains(names.get(j))
                    && names.size() - unused.cardinality() > (names.get(j).startsWith("X") ? 2 : 1)) {
                unused.set(j, isCounter(j));
            }
        }
        dataFaults.leaveOut(
                0, unused.cardinality() - (labels > 0 && names.get(0).isEmpty() ? 1 : 0));
        return IntStream.range(0, names.size()).filter(j -> !unused.get(j)).toArray();
    }

    private BitSet ignored() {
        BitSet ignored = new BitSet();
        Map<String, List<Integer>> alike = options.get(CsvOptions.IGNORE).isEmpty()
                ? Map.of()
                : IntStream.range(0, names.size())
                        .boxed()
                        .collect(Collectors.groupingBy(j -> names.get(j).toLowerCase(Locale.ROOT)));
        for (String name : options.get(CsvOptions.IGNORE)) {
            List<Integer> columns = alike.getOrDefault(name.toLowerCase(Locale.ROOT), List.of());
            boolean hasExact = columns.stream().anyMatch(j -> names.get(j).equals(name));
            columns.stream().filter(j -> !hasExact || names.get(j).equals(name)).forEach(ignored::set);
            if (columns.isEmpty()) {
                dataFaults.fault(
                        line,
                        "there is no column " + Wording.quote(name) + " to ignore; " + Wording.suggestion(name, names));
            }
        }
        return ignored;
    }

    private boolean holdsDates(int column) {
        return !below.isEmpty()
                && below.stream()
                        .limit(FEWEST_DOUBTED)
                        .allMatch(row -> row.cell(column).matches("\\d{4}-?[QW]\\d.*|\\d\\d?:\\d\\d.*")
                                || Arrays.stream(Dates.Order.values())
                                        .anyMatch(order -> Dates.parse(row.cell(column), order)
                                                .isPresent()));
    }

    private boolean isCounter(int column) {
        String name = names.get(column);
        double[] sorted = below.stream()
                .mapToDouble(row -> NumberNotations.POINT.parse(row.cell(column)))
                .sorted()
                .distinct()
                .toArray();
        if (sorted.length < below.size()
                || !Arrays.stream(sorted).allMatch(value -> value % 1 == 0)
                || sorted.length < FEWEST_COUNTED) {
            return false;
        }
        if ((sorted[0] == 0 || sorted[0] == 1 || !name.startsWith("X"))
                && sorted[sorted.length - 1] - sorted[0] == sorted.length - 1) {
            dataFaults.warnOfChoice(
                    line,
                    "column %d (%s) counts the rows, so it was left out; if it is data, %s"
                            .formatted(
                                    column + 1,
                                    Wording.quote(name),
                                    dataFaults.withOption("keep: [" + Wording.yaml(name) + "]")));
            return true;
        }
        if (sorted.length >= FEWEST_DOUBTED) {
            dataFaults.warn(
                    line,
                    "column %d (%s) was read as data, but looks like the numbers of the rows; to leave it out, %s"
                            .formatted(
                                    column + 1,
                                    Wording.quote(name),
                                    dataFaults.withOption("ignore: [" + Wording.yaml(name) + "]")));
        }
        return false;
    }
}
