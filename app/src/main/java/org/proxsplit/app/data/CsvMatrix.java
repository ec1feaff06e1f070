package org.proxsplit.app.data;

import java.io.BufferedReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.proxsplit.api.input.Arguments;
import org.proxsplit.api.input.NamedMatrix;

/** Reads a table of numbers. */
final class CsvMatrix {
    private CsvMatrix() {}

    static NamedMatrix read(BufferedReader text, Arguments options, Reading reading, Findings findings)
            throws IOException {
        CsvTable table = new CsvTable(text, options, reading == Reading.TABLE, name -> true, findings);
        CsvLayout layout = table.layout();
        Doubles values = new Doubles();
        List<CsvRows.Row> blanks = new ArrayList<>();
        int rows = 0;
        for (CsvRows.Row row = table.next(); row != null; row = table.next()) {
            if (row.isBlank()) {
                blanks.add(row);
                continue;
            }
            if (layout.width() == 1) {
                // In a single column, a blank line before a value is how a spreadsheet writes a missing one.
                blanks.forEach(
                        blank -> table.complain(blank, 0, "is blank; fill in the missing value or remove the line"));
            }
            blanks.clear();
            rows++;
            if (table.fits(row, layout.width() - 1)) {
                for (int column : layout.kept()) {
                    double infinity = reading.infinityIn(row.cell(column));
                    values.add(infinity == 0 ? table.number(row, column) : infinity);
                }
            }
        }
        if (rows == 0) {
            findings.fault(0, "holds a header but no numbers; add a row for each observation");
        }
        table.finish(rows);
        return new NamedMatrix(values.toMatrix(rows, layout.kept().length), layout.keptNames());
    }
}
