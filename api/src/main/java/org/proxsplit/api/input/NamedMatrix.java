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

    /** Returns a copy of some columns, which is sparse if this is. */
    public NamedMatrix select(int[] chosen) {
        List<String> names = columnNames.isEmpty()
                ? columnNames
                : Arrays.stream(chosen).mapToObj(columnNames::get).toList();
        if (values instanceof DMatrixSparseCSC sparse) {
            DMatrixSparseCSC copy = new DMatrixSparseCSC(
                    rows(),
                    chosen.length,
                    Arrays.stream(chosen)
                            .map(j -> sparse.col_idx[j + 1] - sparse.col_idx[j])
                            .sum());
            for (int k = 0; k < chosen.length; k++) {
                int from = sparse.col_idx[chosen[k]];
                int length = sparse.col_idx[chosen[k] + 1] - from;
                System.arraycopy(sparse.nz_rows, from, copy.nz_rows, copy.nz_length, length);
                System.arraycopy(sparse.nz_values, from, copy.nz_values, copy.nz_length, length);
                copy.nz_length += length;
                copy.col_idx[k + 1] = copy.nz_length;
            }
            copy.indicesSorted = true;
            return new NamedMatrix(copy, names);
        }
        DMatrixRMaj copy = new DMatrixRMaj(rows(), chosen.length);
        double[] entries = ((DMatrixRMaj) values).data;
        for (int i = 0, to = 0; i < copy.numRows; i++) {
            int start = i * columns();
            for (int j : chosen) {
                copy.data[to++] = entries[start + j];
            }
        }
        return new NamedMatrix(copy, names);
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
