package org.proxsplit.api.input;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;

/**
 * A matrix as it was read. Nobody changes it afterwards.
 *
 * @param values a {@link DMatrixRMaj}, or a {@link DMatrixSparseCSC} with sorted indices
 * @param columnNames one name for each column, or none at all
 */
public record NamedMatrix(DMatrix values, List<String> columnNames) {
    public NamedMatrix {
        if (!(values instanceof DMatrixRMaj || values instanceof DMatrixSparseCSC)) {
            throw new IllegalArgumentException("the values must be a DMatrixRMaj or a DMatrixSparseCSC");
        }
        if (!columnNames.isEmpty() && columnNames.size() != values.getNumCols()) {
            throw new IllegalArgumentException(columnNames.size() + " names for " + values.getNumCols() + " columns");
        }
        columnNames = List.copyOf(columnNames);
    }

    /** Returns the number of rows. */
    public int rows() {
        return values.getNumRows();
    }

    /** Returns the number of columns. */
    public int columns() {
        return values.getNumCols();
    }

    /** Returns a copy of one column. */
    public double[] column(int column) {
        double[] entries = new double[rows()];
        Arrays.setAll(entries, row -> values.get(row, column));
        return entries;
    }

    /** Returns a copy of the entries if there is only one column or one row. */
    public Optional<double[]> asVector() {
        if (columns() == 1) {
            return Optional.of(column(0));
        }
        return rows() == 1
                ? Optional.of(IntStream.range(0, columns())
                        .mapToDouble(j -> values.get(0, j))
                        .toArray())
                : Optional.empty();
    }
}
