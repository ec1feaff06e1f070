package org.proxsplit.runtime.data;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.proxsplit.api.input.Arguments;
import org.proxsplit.api.input.Fault;
import org.proxsplit.api.input.Records;
import org.proxsplit.api.input.Wording;

/** Gathers a table of texts and numbers, from a file or from an inline list of groups. */
final class RecordColumns {
    private static final Pattern INFINITY = Pattern.compile("(?i)([+-]?)\\.?inf(inity)?");

    /** How R, pandas and databases write a blank. */
    private static final Set<String> BLANK = Set.of("NA", "N/A", "n/a", "NaN", "nan", "<NA>", "NULL", "null");

    private final List<String> names;
    private final boolean[] isNumeric;
    private final List<List<String>> texts;
    private final List<DoubleList> numbers;
    private int rows;

    private RecordColumns(List<String> names, Predicate<String> numeric) {
        this.names = names;
        isNumeric = new boolean[names.size()];
        IntStream.range(0, names.size()).forEach(j -> isNumeric[j] = numeric.test(names.get(j)));
        texts = Stream.<List<String>>generate(ArrayList::new)
                .limit(names.size())
                .toList();
        numbers = Stream.generate(DoubleList::new).limit(names.size()).toList();
    }

    static Records read(
            String key, RowSource source, Arguments options, Predicate<String> isNumeric, DataFaults dataFaults)
            throws IOException {
        CsvTable table = new CsvTable(source, options, TableUse.RECORDS, isNumeric, dataFaults);
        int[] kept = table.layout().kept();
        RecordColumns columns = new RecordColumns(table.layout().keptNames(), isNumeric);
        DoubleList lines = new DoubleList();
        lines.add((double) table.layout().headerLine());
        for (Row next = table.next(); next != null; next = table.next()) {
            Row row = next;
            if (!row.isBlank() && table.fits(row, 1)) {
                lines.add((double) row.line());
                columns.add(j -> row.cell(kept[j]), j -> table.number(row, kept[j]));
            }
        }
        table.finish(columns.rows);
        return columns.toRecords(key, row -> dataFaults.place((long) lines.get(row + 1)));
    }

    static Records inline(String key, List<?> rows, Predicate<String> isNumeric, IntFunction<String> placeOfRow) {
        DataFaults dataFaults = new DataFaults(key, "");
        if (!rows.stream().allMatch(Map.class::isInstance)) {
            throw dataFaults.fatal(
                    0, "must be a file, or a list with one group such as {zone: A, cost: 5} for each row");
        }
        List<String> names = rows.stream()
                .flatMap(row -> ((Map<?, ?>) row).keySet().stream())
                .map(String::valueOf)
                .distinct()
                .toList();
        RecordColumns columns = new RecordColumns(names, isNumeric);
        for (Object item : rows) {
            IntFunction<String> cell = j -> Objects.toString(((Map<?, ?>) item).get(names.get(j)), "");
            columns.add(cell, j -> {
                double value = cell.apply(j).contains(",") ? Double.NaN : NumberNotations.POINT.parse(cell.apply(j));
                if (Double.isNaN(value)) {
                    dataFaults.fault(new Fault(
                            key,
                            Wording.quote(names.get(j)) + ": " + NumberNotations.complaint(cell.apply(j)),
                            placeOfRow.apply(columns.rows)));
                }
                return value;
            });
        }
        dataFaults.requireNone();
        return columns.toRecords(key, row -> placeOfRow.apply(row < 0 ? Integer.MAX_VALUE : row));
    }

    private void add(IntFunction<String> cell, IntToDoubleFunction finiteNumber) {
        for (int j = 0; j < isNumeric.length; j++) {
            String text = cell.apply(j);
            if (!isNumeric[j]) {
                texts.get(j).add(text);
            } else if (text.isEmpty() || (!Character.isDigit(text.charAt(0)) && BLANK.contains(text))) {
                numbers.get(j).add(Double.NaN);
            } else if (!Character.isDigit(text.charAt(text.length() - 1))
                    && INFINITY.matcher(text).matches()) {
                numbers.get(j).add(text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY);
            } else {
                numbers.get(j).add(finiteNumber.applyAsDouble(j));
            }
        }
        rows++;
    }

    private Records toRecords(String key, IntFunction<String> places) {
        return new Records(
                key,
                names,
                rows,
                texts,
                numbers.stream().map(DoubleList::toArray).toList(),
                places);
    }
}
