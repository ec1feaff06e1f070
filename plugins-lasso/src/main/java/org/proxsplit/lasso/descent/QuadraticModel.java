package org.proxsplit.lasso.descent;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.proxsplit.operators.kernel.DenseProducts;
import org.proxsplit.operators.kernel.Vectors;

/** The Hessian H of the loss on a working set, with its product with a move d that changes one entry at a time. */
public interface QuadraticModel {
    /** Returns Hᵢᵢ. */
    double curvature(int i);

    /** Returns (Hd)ᵢ. */
    double slope(int i);

    /** Adds to dᵢ. */
    void move(int i, double change);

    /** Sets d to 0. */
    void clear();

    /** Returns the multiplications in one pass of moves over all entries. */
    double sweepCost();

    /** Makes it map a step to the change in the gradient that came with it, and tells whether it is a model that can. */
    default boolean learn(double[] step, double[] change) {
        return false;
    }

    /** H as a matrix, so that a move costs nothing in the number of rows. */
    final class Gram implements QuadraticModel {
        public final DMatrixRMaj matrix;
        private final double[] product;

        public Gram(DMatrixRMaj matrix) {
            this.matrix = matrix;
            product = new double[matrix.numRows];
        }

        @Override
        public double curvature(int i) {
            return matrix.data[i * product.length + i];
        }

        @Override
        public double slope(int i) {
            return product[i];
        }

        @Override
        public void move(int i, double change) {
            Vectors.addScaled(change, matrix.data, i * product.length, product, 0, product.length);
        }

        @Override
        public void clear() {
            Arrays.fill(product, 0);
        }

        @Override
        public double sweepCost() {
            return matrix.data.length;
        }

        /** This is the update of BFGS. */
        @Override
        public boolean learn(double[] step, double[] change) {
            int k = product.length;
            double[] expected = new double[k];
            DenseProducts.multiply(matrix, step, expected);
            double seen = Vectors.dot(step, change);
            double modelled = Vectors.dot(step, expected);
            for (int i = 0; i < k && seen > 0.1 * modelled && modelled > 0.1 * seen; i++) {
                Vectors.addScaled(change[i] / seen, change, 0, matrix.data, i * k, k);
                Vectors.addScaled(-expected[i] / modelled, expected, 0, matrix.data, i * k, k);
            }
            return true;
        }
    }
}
