package org.proxsplit.operators.linear;

import java.util.Arrays;
import java.util.Optional;
import org.ejml.data.DMatrixSparseCSC;
import org.proxsplit.api.operator.DiagonalMetric;
import org.proxsplit.operators.kernel.Vectors;

/** A matrix in compressed columns. Its products are bound by scattered memory access, so they have no vector twin. */
final class SparseOperator extends EstimatedOperator {
    private final DMatrixSparseCSC matrix;
    private final int[] starts;
    private final int[] indices;
    private final double[] values;

    SparseOperator(DMatrixSparseCSC matrix) {
        super(matrix.numRows, matrix.numCols);
        this.starts = matrix.col_idx;
        this.indices = matrix.nz_rows;
        this.values = matrix.nz_values;
        this.matrix = matrix;
    }

    DMatrixSparseCSC matrix() {
        return matrix;
    }

    @Override
    public void apply(double[] x, double[] out) {
        Arrays.fill(out, 0);
        for (int j = 0; j < x.length; j++) {
            double xj = x[j];
            if (xj != 0) {
                for (int k = starts[j]; k < starts[j + 1]; k++) {
                    out[indices[k]] += values[k] * xj;
                }
            }
        }
    }

    @Override
    public void applyAdjoint(double[] y, double[] out) {
        for (int j = 0; j < out.length; j++) {
            double sum = 0;
            for (int k = starts[j]; k < starts[j + 1]; k++) {
                sum += values[k] * y[indices[k]];
            }
            out[j] = sum;
        }
    }

    /** ‖A‖² ≤ ‖A‖₁‖A‖∞, which is exact for a diagonal matrix. */
    @Override
    double squaredNormCeiling() {
        double[] rowSums = new double[rows()];
        double[] columnSums = new double[columns()];
        for (int j = 0; j < columns(); j++) {
            for (int k = starts[j]; k < starts[j + 1]; k++) {
                rowSums[indices[k]] += Math.abs(values[k]);
                columnSums[j] += Math.abs(values[k]);
            }
        }
        return Vectors.maxAbs(rowSums) * Vectors.maxAbs(columnSums);
    }

    /** The columns are orthogonal if no row has two entries. */
    @Override
    public Optional<DiagonalMetric> diagonalGram(DiagonalMetric penalty) {
        boolean[] taken = new boolean[rows()];
        double[] weights = new double[columns()];
        for (int j = 0; j < weights.length; j++) {
            for (int k = starts[j]; k < starts[j + 1]; k++) {
                if (taken[indices[k]]) {
                    return Optional.empty();
                }
                taken[indices[k]] = true;
                weights[j] += penalty.weight(indices[k]) * values[k] * values[k];
            }
        }
        return Optional.of(DiagonalMetric.of(weights));
    }
}
