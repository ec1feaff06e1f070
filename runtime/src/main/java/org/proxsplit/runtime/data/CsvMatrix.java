package org.proxsplit.runtime.data;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import org.proxsplit.api.input.Arguments;
import org.proxsplit.api.input.NamedMatrix;

/** Reads a table of numbers. */
final class CsvMatrix {
    static final String NO_ROWS = "holds a header but no numbers; add a row for each observation";
    private static final int MOST_BLANKS = 100;

    private CsvMatrix() {}

    static LabelledMatrix read(
            Path file, RowSource source, Arguments options, MatrixPurpose purpose, DataFaults dataFaults)
            throws IOException {
        CsvTable table = new CsvTable(
                source,
                options,
                purpose == MatrixPurpose.TABLE ? TableUse.TABLE : TableUse.MATRIX,
                name -> true,
                dataFaults);
        CsvLayout layout = table.layout();
        Optional<LabelledMatrix> plain = table.readPlainly(file);
        if (plain.isPresent()) {
            table.finish(plain.get().matrix().rows());
            return plain.get();
        }
        int labelColumn = layout.labelColumn();
        LongStream.Builder labels = LongStream.builder();
        DoubleList values = new DoubleList();
        List<Row> blanks = new ArrayList<>();
        int rows = 0;
        for (Row row = table.next(); row != null; row = table.next()) {
            if (row.isBlank()) {
                if (blanks.size() < MOST_BLANKS) {
                    blanks.add(row);
                }
                continue;
            }
            if (layout.width() == 1) {
                // In a single column, a blank line before a value is how a spreadsheet writes a missing one.
                blanks.forEach(
                        blank -> table.complain(blank, 0, "is blank; fill in the missing value or remove the line"));
            }
            blanks.clear();
            if (labelColumn >= 0) {
                labels.add(LabelledMatrix.hash(row.cell(labelColumn)));
            }
            dataFaults.requireRoom(++rows, layout.kept().length, 2);
            if (table.fits(row, layout.width() - 1)) {
                for (int column : layout.kept()) {
                    String cell = row.cell(column);
                    double infinity = purpose.infinityIn(cell);
                    if (infinity != 0) {
                        values.add(infinity);
                    } else if (cell.equalsIgnoreCase("true")) {
                        values.add(1);
                    } else {
                        values.add(cell.equalsIgnoreCase("false") ? 0 : table.number(row, column));
                    }
                }
            }
        }
        if (rows == 0) {
            dataFaults.fault(0, NO_ROWS);
        }
        table.finish(rows);
        return new LabelledMatrix(
                new NamedMatrix(values.toMatrix(rows, layout.kept().length), layout.keptNames()),
                labels.build().toArray());
    }
}
