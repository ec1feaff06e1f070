package org.proxsplit.operators.linear;

import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.proxsplit.api.operator.DiagonalMetric;
import org.proxsplit.api.operator.LinearOperator;
import org.proxsplit.operators.kernel.DenseProducts;
import org.proxsplit.operators.kernel.Vectors;

/** Makes linear operators. A matrix is wrapped, not copied, and must not change afterwards. */
public final class LinearOperators {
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
