package org.proxsplit.lasso;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixSparseCSC;
import org.proxsplit.api.input.Fault;
import org.proxsplit.api.input.NamedMatrix;
import org.proxsplit.api.input.Parameter;
import org.proxsplit.api.input.Wording;
import org.proxsplit.lasso.table.Table;

/** Small operations on matrices as they were read. */
final class MatrixSlices {
    private MatrixSlices() {}

    static DMatrixSparseCSC identity(int order) {
        DMatrixSparseCSC identity = new DMatrixSparseCSC(order, order, order);
        Arrays.setAll(identity.col_idx, j -> j);
        Arrays.setAll(identity.nz_rows, j -> j);
        Arrays.fill(identity.nz_values, 1);
        identity.nz_length = order;
        identity.indicesSorted = true;
        return identity;
    }

    static double[] largestInEachColumn(DMatrix matrix) {
        double[] largest = new double[matrix.getNumCols()];
        if (matrix instanceof DMatrixSparseCSC sparse) {
            for (int j = 0; j < largest.length; j++) {
                for (int k = sparse.col_idx[j]; k < sparse.col_idx[j + 1]; k++) {
                    largest[j] = Math.max(largest[j], Math.abs(sparse.nz_values[k]));
                }
            }
            return largest;
        }
        for (int i = 0; i < matrix.getNumRows(); i++) {
            for (int j = 0; j < largest.length; j++) {
                double size = Math.abs(matrix.unsafe_get(i, j));
                largest[j] = size > largest[j] ? size : largest[j];
            }
        }
        return largest;
    }

    /** Returns the columns with the features' names, in their order. */
    static Optional<NamedMatrix> selectByName(
            Parameter<?> key, NamedMatrix rows, List<String> wanted, Consumer<Fault> faults) {
        int[] columns = new int[wanted.size()];
        Set<Integer> taken = new HashSet<>();
        Table table = Table.of(key.name(), rows);
        for (int j = 0; j < columns.length; j++) {
            int[] matches = table.columnsNamed(wanted.get(j));
            if (matches.length != 1 || !taken.add(matches[0])) {
                String name = Wording.quote(wanted.get(j));
                faults.accept(Fault.at(
                        key,
                        matches.length == 0
                                ? "has no column for the feature " + name
                                        + "; add it, or remove the header to match by position"
                                : "the name " + name
                                        + " is not unique; give the columns in the order of the features"));
                return Optional.empty();
            }
            columns[j] = matches[0];
        }
        return Optional.of(rows.select(columns));
    }
}
