package org.proxsplit.runtime.data;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.proxsplit.api.input.Arguments;
import org.proxsplit.api.input.NamedMatrix;

/** Checks a matrix that a format has read, and applies the options to it. */
final class GivenMatrix {
    private GivenMatrix() {}

    static NamedMatrix checked(NamedMatrix matrix, Arguments options, MatrixPurpose purpose, DataFaults dataFaults) {
        if (matrix.rows() == 0 || matrix.columns() == 0) {
            throw dataFaults.fatal(0, "holds no numbers");
        }
        DMatrixSparseCSC sparse = matrix.values() instanceof DMatrixSparseCSC stored ? stored : null;
        double[] entries = sparse == null ? ((DMatrixRMaj) matrix.values()).data : sparse.nz_values;
        for (int at = 0, count = sparse == null ? matrix.rows() * matrix.columns() : sparse.nz_length, column = 0;
                at < count;
                at++) {
            if (!Double.isFinite(entries[at]) && (purpose != MatrixPurpose.BOUNDS || Double.isNaN(entries[at]))) {
                while (sparse != null && sparse.col_idx[column + 1] <= at) {
                    column++;
                }
                dataFaults.fault(
                        0,
                        "row %d, column %d: %s"
                                .formatted(
                                        (sparse == null ? at / matrix.columns() : sparse.nz_rows[at]) + 1,
                                        (sparse == null ? at % matrix.columns() : column) + 1,
                                        NumberNotations.complaint(Double.toString(entries[at]))));
            }
        }
        int[] kept = options.get(CsvOptions.IGNORE).isEmpty()
                        || matrix.columnNames().isEmpty()
                ? null
                : new UnusedColumns(matrix.columnNames(), List.of(), options, 0, dataFaults).kept(TableUse.RECORDS, 0);
        dataFaults.requireNone();
        return kept == null ? matrix : matrix.select(kept);
    }

    /** Returns a matrix with names as a table. */
    static RowSource rowsOf(NamedMatrix matrix, DataFaults dataFaults) throws IOException {
        if (matrix.columnNames().isEmpty()) {
            throw new IOException("its columns have no names; give a table with a header");
        }
        dataFaults.requireRoom(matrix.rows(), matrix.columns(), 3);
        return RowSource.of(
                matrix.columnNames(),
                0,
                IntStream.range(0, matrix.rows())
                        .mapToObj(i -> IntStream.range(0, matrix.columns())
                                .mapToObj(j -> cell(matrix.values().get(i, j)))
                                .toList())
                        .iterator());
    }

    private static String cell(double value) {
        return value % 1 == 0 && Math.abs(value) < 1e15 ? Long.toString((long) value) : Double.toString(value);
    }
}
