package org.proxsplit.lasso.glm;

import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.proxsplit.api.team.Reduction;
import org.proxsplit.api.team.Team;
import org.proxsplit.lasso.fit.ColumnSketch;
import org.proxsplit.operators.kernel.DenseProducts;
import org.proxsplit.operators.kernel.Vectors;
import org.proxsplit.operators.linear.LinearOperators;
import org.proxsplit.operators.linear.SparseMatrices;

/** The features by column, held once for all folds. A vector of the rows may be a stretch of a longer array, from some start. */
public sealed interface Columns {
    /** Takes all rows of a matrix, or each party its own. A dense one is copied, and centred if the model cannot tell. A sparse one is used as it is. */
    static Columns of(DMatrix features, boolean mayCentre, Team team) {
        if (team.any(features instanceof DMatrixSparseCSC)) {
            return new Sparse(
                    features instanceof DMatrixRMaj dense ? SparseMatrices.of(dense) : (DMatrixSparseCSC) features);
        }
        DMatrixRMaj columns = DenseProducts.transpose((DMatrixRMaj) features);
        int n = columns.numCols;
        double[] ones = Vectors.filled(n, 1);
        double[] centres = new double[columns.numRows];
        int p = centres.length;
        double rows = team.sum(n);
        // The second pass takes out what rounding left of the mean, and makes a constant column zero or nearly so.
        for (int pass = 0; pass < 2 && mayCentre; pass++) {
            double[] means = team.all(
                    Reduction.SUM, Vectors.tabulate(p, j -> Vectors.dot(ones, 0, columns.data, j * n, n) / rows));
            IntStream.range(0, p).forEach(j -> Vectors.addScaled(-means[j], ones, 0, columns.data, j * n, n));
            Vectors.addScaled(1, means, centres);
        }
        return new Dense(
                columns,
                centres,
                team.isAlone() && ColumnSketch.pays(n, p)
                        ? Optional.of(ColumnSketch.of((DMatrixRMaj) features, mayCentre))
                        : Optional.empty());
    }

    /** Returns an inner product whose rounding does not grow with its length, as that of a million equal terms would. */
    static double longDot(double[] a, int aStart, double[] b, int bStart, int length) {
        int half = length / 2;
        return length <= 2048
                ? Vectors.dot(a, aStart, b, bStart, length)
                : longDot(a, aStart, b, bStart, half) + longDot(a, aStart + half, b, bStart + half, length - half);
    }

    /** Returns the number of columns. */
    int count();

    /** Returns what was subtracted from a column. */
    double centre(int j);

    /** Returns the multiplications in a product with a column, counting a scattered one as four. */
    double cost(int j);

    /** Returns a column's inner product with v. */
    double dot(int j, double[] v, int start);

    /** Adds a multiple of a column to v. */
    void addTo(int j, double factor, double[] v, int start);

    /** Adds a multiple of a column, times the weights entry by entry, to v. Both begin at the same start. */
    void addWeighted(int j, double factor, double[] weights, double[] v, int start);

    /** Returns Σ wᵢ·(qᵢⱼ − origin)², given the sum of the weights. */
    double square(int j, double origin, double[] weights, int start, double total);

    /** Returns the inner products of all columns with v. */
    double[] correlate(double[] v);

    /** Returns the columns rounded, if that speeds up a pass. */
    default Optional<ColumnSketch> sketch() {
        return Optional.empty();
    }

    /** Has a row of its matrix for each feature. */
    record Dense(DMatrixRMaj columns, double[] centres, Optional<ColumnSketch> sketch) implements Columns {
        @Override
        public int count() {
            return columns.numRows;
        }

        @Override
        public double centre(int j) {
            return centres[j];
        }

        @Override
        public double cost(int j) {
            return columns.numCols;
        }

        @Override
        public double dot(int j, double[] v, int start) {
            return longDot(columns.data, j * columns.numCols, v, start, columns.numCols);
        }

        @Override
        public void addTo(int j, double factor, double[] v, int start) {
            Vectors.addScaled(factor, columns.data, j * columns.numCols, v, start, columns.numCols);
        }

        @Override
        public void addWeighted(int j, double factor, double[] weights, double[] v, int start) {
            Vectors.addProduct(
                    v, start, factor, weights, start, columns.data, j * columns.numCols, v, start, columns.numCols);
        }

        @Override
        public double square(int j, double origin, double[] weights, int start, double total) {
            double sum = 0;
            for (int i = 0, n = columns.numCols; i < n; i++) {
                double distance = columns.data[j * n + i] - origin;
                sum += weights[start + i] * distance * distance;
            }
            return sum;
        }

        @Override
        public double[] correlate(double[] v) {
            double[] out = new double[count()];
            DenseProducts.multiply(columns, v, out);
            return out;
        }
    }

    /** Has each entry once. */
    record Sparse(DMatrixSparseCSC matrix) implements Columns {
        @Override
        public int count() {
            return matrix.numCols;
        }

        @Override
        public double centre(int j) {
            return 0;
        }

        @Override
        public double cost(int j) {
            return 4.0 * (matrix.col_idx[j + 1] - matrix.col_idx[j] + 2);
        }

        @Override
        public double dot(int j, double[] v, int start) {
            double sum = 0;
            for (int k = matrix.col_idx[j]; k < matrix.col_idx[j + 1]; k++) {
                sum += matrix.nz_values[k] * v[start + matrix.nz_rows[k]];
            }
            return sum;
        }

        @Override
        public void addTo(int j, double factor, double[] v, int start) {
            for (int k = matrix.col_idx[j]; k < matrix.col_idx[j + 1]; k++) {
                v[start + matrix.nz_rows[k]] += factor * matrix.nz_values[k];
            }
        }

        @Override
        public void addWeighted(int j, double factor, double[] weights, double[] v, int start) {
            for (int k = matrix.col_idx[j]; k < matrix.col_idx[j + 1]; k++) {
                int at = start + matrix.nz_rows[k];
                v[at] += factor * weights[at] * matrix.nz_values[k];
            }
        }

        @Override
        public double square(int j, double origin, double[] weights, int start, double total) {
            double sum = 0;
            double rest = total;
            for (int k = matrix.col_idx[j]; k < matrix.col_idx[j + 1]; k++) {
                double weight = weights[start + matrix.nz_rows[k]];
                sum += weight * (matrix.nz_values[k] - origin) * (matrix.nz_values[k] - origin);
                rest -= weight;
            }
            return sum + (rest > 1e-12 * total ? rest * origin * origin : 0);
        }

        @Override
        public double[] correlate(double[] v) {
            return LinearOperators.image(LinearOperators.transpose(LinearOperators.of(matrix)), v);
        }
    }
}
