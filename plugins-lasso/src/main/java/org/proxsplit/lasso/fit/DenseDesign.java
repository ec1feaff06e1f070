package org.proxsplit.lasso.fit;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.proxsplit.api.operator.LinearOperator;
import org.proxsplit.lasso.descent.QuadraticModel;
import org.proxsplit.operators.kernel.DenseProducts;
import org.proxsplit.operators.kernel.Vectors;
import org.proxsplit.operators.linear.LinearOperators;

/** A design stored as Qᵀ, so that each feature is contiguous and Qx skips the zeros of x. */
final class DenseDesign implements DesignMatrix {
    private static final int TILE = 32;

    private final DMatrixRMaj columns;
    private final int rows;
    private final LinearOperator operator;
    private final double[] squaredNorms;

    /** Takes a matrix with one row for each feature. */
    DenseDesign(DMatrixRMaj columns) {
        this.columns = columns;
        rows = columns.numCols;
        operator = LinearOperators.transpose(LinearOperators.of(columns));
        squaredNorms = Vectors.tabulate(columns.numRows, j -> squaredNorm(columns, j));
    }

    /** Copies the given rows of a matrix, and standardises each column. */
    static DenseDesign of(DMatrixRMaj features, int[] rows, ColumnScaling scaling) {
        int n = rows.length;
        int p = features.numCols;
        DMatrixRMaj columns = new DMatrixRMaj(p, n);

        for (int top = 0; top < n; top += TILE) {
            int bottom = Math.min(n, top + TILE);
            for (int j = 0; j < p; j++) {
                for (int i = top; i < bottom; i++) {
                    columns.data[j * n + i] = features.data[rows[i] * p + j];
                }
            }
        }
        for (int j = 0; j < p; j++) {
            scaling.apply(j, columns.data, j * n, n, n);
        }
        return new DenseDesign(columns);
    }

    private static double squaredNorm(DMatrixRMaj matrix, int row) {
        return Vectors.dot(matrix.data, row * matrix.numCols, matrix.data, row * matrix.numCols, matrix.numCols);
    }

    @Override
    public LinearOperator operator() {
        return operator;
    }

    @Override
    public double[] squaredNorms() {
        return squaredNorms;
    }

    @Override
    public double productCost() {
        return columns.getNumElements();
    }

    @Override
    public double[] correlate(double[] theta, int[] features) {
        if (features.length == features()) {
            return correlate(theta);
        }
        double[] correlation = new double[features()];
        for (int j : features) {
            correlation[j] = Vectors.dot(columns.data, j * rows, theta, 0, rows);
        }
        return correlation;
    }

    @Override
    public QuadraticModel byColumns() {
        return new ResidualModel(this) {
            @Override
            public double slope(int j) {
                return Vectors.dot(columns.data, j * rows, image, 0, rows);
            }

            @Override
            public void move(int j, double change) {
                Vectors.addScaled(change, columns.data, j * rows, image, 0, rows);
            }
        };
    }

    @Override
    public DesignMatrix sum(Segments segments) {
        DMatrixRMaj sums = new DMatrixRMaj(segments.count(), rows);
        for (int i = 0; i < segments.count(); i++) {
            for (int j = segments.start(i); j < segments.end(i); j++) {
                Vectors.addScaled(1, columns.data, j * rows, sums.data, i * rows, rows);
            }
            if (hasCancelled(segments, i, squaredNorm(sums, i))) {
                Arrays.fill(sums.data, i * rows, (i + 1) * rows, 0);
            }
        }
        return new DenseDesign(sums);
    }

    @Override
    public void completeGram(boolean[] known, DMatrixRMaj gram) {
        DenseProducts.completeRowGram(columns, known, gram);
    }

    @Override
    public void writeRows(int from, int count, double[] out, int stride) {
        for (int top = 0; top < count; top += TILE) {
            for (int j = 0; j < columns.numRows; j++) {
                for (int i = top; i < Math.min(count, top + TILE); i++) {
                    out[i * stride + j] = columns.data[j * rows + from + i];
                }
            }
        }
    }
}
