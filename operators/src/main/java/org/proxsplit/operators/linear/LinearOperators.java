package org.proxsplit.operators.linear;

import java.util.Arrays;
import java.util.Random;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.proxsplit.api.operator.DiagonalMetric;
import org.proxsplit.api.operator.LinearOperator;
import org.proxsplit.operators.kernel.DenseProducts;
import org.proxsplit.operators.kernel.Vectors;

/** Makes linear operators. A matrix is wrapped, not copied, and must not change afterwards. */
public final class LinearOperators {
    private static final int PROBES = 32;

    private LinearOperators() {}

    /** A product that overwrites {@code out} and allocates nothing. */
    @FunctionalInterface
    public interface Product {
        /** Writes the product with {@code x}. */
        void apply(double[] x, double[] out);
    }

    /** Wraps a {@link DMatrixRMaj} or a {@link DMatrixSparseCSC}. */
    public static LinearOperator of(DMatrix matrix) {
        if (matrix instanceof DMatrixRMaj dense) {
            return new DenseOperator(dense);
        }
        if (matrix instanceof DMatrixSparseCSC sparse) {
            return new SparseOperator(sparse);
        }
        throw new IllegalArgumentException("expected a DMatrixRMaj or a DMatrixSparseCSC, not " + matrix.getType());
    }

    /** Returns the operator with these products. Its norm is bounded from them on first use. */
    public static LinearOperator matrixFree(int rows, int columns, Product apply, Product applyAdjoint) {
        return new MatrixFreeOperator(rows, columns, apply, applyAdjoint);
    }

    /** Returns D with (Dx)ᵢ = xᵢ₊₁ − xᵢ. */
    public static LinearOperator differences(int points) {
        return new Differences(points);
    }

    /** Returns the orthogonal Hadamard matrix in Sylvester's order, for a power of two. */
    public static LinearOperator hadamard(int order) {
        return new Hadamard(order);
    }

    /** Returns S with (Sx)ᵢ = factor·x[indices[i]]. */
    public static LinearOperator selection(int columns, int[] indices, double factor) {
        DMatrixSparseCSC matrix = new DMatrixSparseCSC(indices.length, columns, indices.length);
        Arrays.stream(indices).forEach(j -> matrix.col_idx[j + 1]++);
        Arrays.parallelPrefix(matrix.col_idx, Integer::sum);
        int[] next = matrix.col_idx.clone();
        for (int i = 0; i < indices.length; i++) {
            matrix.nz_rows[next[indices[i]]++] = i;
        }
        Arrays.fill(matrix.nz_values, factor);
        matrix.nz_length = indices.length;
        return of(matrix);
    }

    /** Returns estimates, within about a half, of the diagonal of AᵀMA. They come from a few seeded products. */
    public static double[] roughGramDiagonal(LinearOperator a, DiagonalMetric weights) {
        Random random = new Random(1);
        double[] diagonal = new double[a.columns()];
        double[] image = new double[a.columns()];
        for (int probe = 0; probe < PROBES; probe++) {
            a.applyAdjoint(
                    Vectors.tabulate(a.rows(), i -> Math.sqrt(weights.weight(i)) * random.nextGaussian()), image);
            Vectors.addProduct(diagonal, 0, 1.0 / PROBES, image, 0, image, 0, diagonal, 0, diagonal.length);
        }
        return diagonal;
    }

    /** Returns about the mean of the diagonal of AᵀA, or 1 for A = 0. */
    public static double meanSquaredColumn(LinearOperator a) {
        DiagonalMetric unit = DiagonalMetric.scalar(a.rows(), 1);
        double[] diagonal = a.diagonalGram(unit)
                .map(gram -> Vectors.tabulate(a.columns(), gram::weight))
                .orElseGet(() -> roughGramDiagonal(a, unit));
        double mean = Arrays.stream(diagonal).average().orElse(0);
        return mean > 0 ? mean : 1;
    }

    /** Returns AB, without forming it. It serves one thread. */
    public static LinearOperator product(LinearOperator a, LinearOperator b) {
        double[] between = new double[b.rows()];
        return matrixFree(
                a.rows(),
                b.columns(),
                (x, out) -> {
                    b.apply(x, between);
                    a.apply(between, out);
                },
                (y, out) -> {
                    a.applyAdjoint(y, between);
                    b.applyAdjoint(between, out);
                });
    }

    /** Returns Aᵀ, without copying. */
    public static LinearOperator transpose(LinearOperator a) {
        return a instanceof Transposed transposed ? transposed.original() : new Transposed(a);
    }

    /** Returns AᵀA as a new dense matrix. */
    public static DMatrixRMaj gram(LinearOperator a) {
        return gram(a, DiagonalMetric.scalar(a.rows(), 1));
    }

    /** Returns AᵀWA as a new dense matrix. */
    public static DMatrixRMaj gram(LinearOperator a, DiagonalMetric weights) {
        DMatrixRMaj columns;
        if (a instanceof DenseOperator dense) {
            columns = DenseProducts.transpose(dense.matrix());
        } else if (transpose(a) instanceof DenseOperator dense) {
            columns = dense.matrix().copy();
        } else {
            double[] image = new double[a.rows()];
            return tabulate(a.columns(), (x, out) -> {
                a.apply(x, image);
                weights.apply(image, image);
                a.applyAdjoint(image, out);
            });
        }
        double[] roots = Vectors.tabulate(a.rows(), i -> Math.sqrt(weights.weight(i)));
        for (int j = 0; j < columns.numRows; j++) {
            for (int i = 0; i < roots.length; i++) {
                columns.data[j * roots.length + i] *= roots[i];
            }
        }
        return DenseProducts.rowGram(columns);
    }

    /** Tells whether A is stored as a dense matrix. */
    static boolean isDense(LinearOperator a) {
        return a instanceof DenseOperator || transpose(a) instanceof DenseOperator;
    }

    /** Returns the dense matrix of a symmetric operator, from its products with the unit vectors. */
    static DMatrixRMaj tabulate(int order, Product symmetric) {
        DMatrixRMaj matrix = new DMatrixRMaj(order, order);
        double[] unit = new double[order];
        double[] column = new double[order];
        for (int j = 0; j < order; j++) {
            unit[j] = 1;
            symmetric.apply(unit, column);
            unit[j] = 0;
            System.arraycopy(column, 0, matrix.data, j * order, order);
        }
        return matrix;
    }
}
