package org.proxsplit.lasso.glm;

import java.util.Arrays;
import org.ejml.data.DMatrixSparseCSC;
import org.proxsplit.lasso.descent.QuadraticModel;
import org.proxsplit.operators.kernel.Vectors;

/** H = CᵀC, for the sparse columns C of a set, gathered and weighted by the root of the diagonal of the loss's Hessian. */
final class SparseModel implements QuadraticModel {
    private final int[] starts;
    private final int[] rows;
    private final double[] values;
    private final double[] curvatures;
    private final double[] image;

    SparseModel(DMatrixSparseCSC columns, double[] weights) {
        starts = columns.col_idx;
        rows = columns.nz_rows;
        double[] roots = Vectors.tabulate(weights.length, i -> Math.sqrt(weights[i]));
        values = Vectors.tabulate(columns.nz_length, k -> roots[rows[k]] * columns.nz_values[k]);
        curvatures = Vectors.tabulate(
                columns.numCols, i -> Vectors.dot(values, starts[i], values, starts[i], starts[i + 1] - starts[i]));
        image = new double[weights.length];
    }

    @Override
    public double curvature(int i) {
        return curvatures[i];
    }

    @Override
    public double slope(int i) {
        double sum = 0;
        for (int k = starts[i]; k < starts[i + 1]; k++) {
            sum += values[k] * image[rows[k]];
        }
        return sum;
    }

    @Override
    public void move(int i, double change) {
        for (int k = starts[i]; k < starts[i + 1]; k++) {
            image[rows[k]] += change * values[k];
        }
    }

    @Override
    public void clear() {
        Arrays.fill(image, 0);
    }

    @Override
    public double sweepCost() {
        return 4.0 * values.length + 16.0 * curvatures.length;
    }
}
