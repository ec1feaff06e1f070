package org.proxsplit.runtime.data;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.proxsplit.api.input.Arguments;
import org.proxsplit.api.input.Records;

/** Reads a table without knowing which of its columns hold numbers. Only the cells that are none are kept as texts. */
final class MixedTable {
    private MixedTable() {}

    static Records read(String key, RowSource source, Arguments options, DataFaults dataFaults) throws IOException {
        CsvTable table = new CsvTable(source, options, TableUse.TABLE, name -> true, dataFaults);
        int[] kept = table.layout().kept();
        List<DoubleList> numbers =
                Stream.generate(DoubleList::new).limit(kept.length).toList();
        List<List<String>> texts =
                Stream.<List<String>>generate(ArrayList::new).limit(kept.length).toList();
        Map<String, String> distinct = new HashMap<>();
        DoubleList lines = new DoubleList();
        lines.add((double) table.layout().headerLine());
        int rows = 0;
        for (Row row = table.next(); row != null; row = table.next()) {
            if (!row.isBlank() && table.fits(row, table.layout().width() - 1)) {
                dataFaults.requireRoom(++rows, kept.length, 3);
                lines.add((double) row.line());
                for (int j = 0; j < kept.length; j++) {
                    String cell = row.cell(kept[j]);
                    double value = truth(cell).isPresent() ? truth(cell).getAsDouble() : table.amount(row, kept[j]);
                    numbers.get(j).add(value);
                    texts.get(j).add(Double.isNaN(value) ? distinct.computeIfAbsent(cell, NumberNotations::trim) : "");
                }
            }
        }
        if (rows == 0) {
            dataFaults.fault(0, CsvMatrix.NO_ROWS);
        }
        table.finish(rows);
        return new Records(
                key,
                table.layout().keptNames(),
                rows,
                texts,
                numbers.stream().map(DoubleList::toArray).toList(),
                row -> dataFaults.place((long) lines.get(row + 1)));
    }

    /** Returns a table of texts with the numbers among them. */
    static Records of(Records texts) {
        List<double[]> numbers = texts.texts().stream()
                .map(column -> column.stream()
                        .mapToDouble(cell -> truth(cell).orElseGet(() -> NumberNotations.POINT.parse(cell)))
                        .toArray())
                .toList();
        return new Records(texts.key(), texts.names(), texts.rows(), texts.texts(), numbers, texts.places());
    }

    private static OptionalDouble truth(String cell) {
        return cell.equalsIgnoreCase("true") || cell.equalsIgnoreCase("false")
                ? OptionalDouble.of(cell.length() == 4 ? 1 : 0)
                : OptionalDouble.empty();
    }
}
