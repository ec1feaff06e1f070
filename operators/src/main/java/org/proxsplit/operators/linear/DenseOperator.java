package org.proxsplit.operators.linear;

import org.ejml.data.DMatrixRMaj;
import org.proxsplit.operators.kernel.DenseProducts;
import org.proxsplit.operators.kernel.Vectors;

/** A row-major matrix. */
final class DenseOperator extends EstimatedOperator {
    private final DMatrixRMaj matrix;

    DenseOperator(DMatrixRMaj matrix) {
        super(matrix.numRows, matrix.numCols);
        this.matrix = matrix;
    }

    DMatrixRMaj matrix() {
        return matrix;
    }

    @Override
    public void apply(double[] x, double[] out) {
        DenseProducts.multiply(matrix, x, out);
    }

    @Override
    public void applyAdjoint(double[] y, double[] out) {
        DenseProducts.multiplyTransposed(matrix, y, out);
    }

    /** The squared Frobenius norm. */
    @Override
    double squaredNormCeiling() {
        return Vectors.dot(matrix.data, 0, matrix.data, 0, matrix.getNumElements());
    }
}
