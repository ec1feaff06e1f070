package org.proxsplit.lasso.fit;

import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.proxsplit.api.operator.Cocoercive;
import org.proxsplit.api.operator.DiagonalMetric;
import org.proxsplit.api.operator.LinearOperator;
import org.proxsplit.lasso.descent.QuadraticModel;
import org.proxsplit.operators.function.LeastSquares;
import org.proxsplit.operators.kernel.Vectors;

/** The feature matrix Q as it is fitted, centred and scaled, with access by column. */
interface DesignMatrix {
    /** A sum of columns whose norm is below this share of theirs is rounding error, and counts as zero. */
    double CANCELLED = 1e-14;

    /** Returns Q, if the rows are here. */
    LinearOperator operator();

    /** Returns ‖qⱼ‖² for every feature. */
    double[] squaredNorms();

    /** Returns the multiplications in one product with Q. */
    double productCost();

    /** Returns Qᵀθ on the listed features, and zero on the others. */
    double[] correlate(double[] theta, int[] features);

    /** Returns the design whose columns are the sums of these over each segment. */
    DesignMatrix sum(Segments segments);

    /** Completes {@code gram} to QᵀQ, given that it holds the entries whose row and column are both known. */
    void completeGram(boolean[] known, DMatrixRMaj gram);

    /** Writes so many rows from one on, each {@code stride} entries after the last, into an array of zeros. */
    void writeRows(int from, int count, double[] out, int stride);

    /** Returns QᵀQ for coordinate descent, without forming it. */
    default QuadraticModel byColumns() {
        return sum(Segments.all(features())).byColumns();
    }

    /** Returns Qᵀθ roughly, if that is much cheaper than exactly. */
    default Optional<ColumnSketch.Rough> roughly(double[] theta) {
        return Optional.empty();
    }

    /** Returns the inner product of two vectors of the rows. */
    default double dot(double[] a, double[] b) {
        return Vectors.dot(a, b);
    }

    /** Returns rows with the same loss on these segments. */
    default RegressionRows restrict(Segments segments, double[] response) {
        return new RegressionRows(segments.count() == features() ? this : sum(segments), response);
    }

    /** Returns ½‖Qx − b‖², as a {@link LeastSquares} if the rows are here. */
    default Cocoercive loss(double[] response) {
        return new LeastSquares(operator(), response);
    }

    /** Takes the runs of features that can move together at no penalty. */
    default PenaltyNullSpace span(Segments directions) {
        return new LocalNullSpace(this, directions);
    }

    default int rows() {
        return operator().rows();
    }

    default int features() {
        return operator().columns();
    }

    default double[] times(double[] x) {
        double[] image = new double[rows()];
        operator().apply(x, image);
        return image;
    }

    default double[] correlate(double[] theta) {
        double[] correlation = new double[features()];
        operator().applyAdjoint(theta, correlation);
        return correlation;
    }

    /** Returns b − Qx. */
    default double[] residual(double[] response, double[] x) {
        double[] residual = times(x);
        Vectors.combine(1, response, -1, residual, residual);
        return residual;
    }

    /** Returns the diagonal of QᵀQ, made positive: a column of zeros takes the least of the other entries. */
    default DiagonalMetric curvatures() {
        double[] norms = squaredNorms();
        double least = Double.POSITIVE_INFINITY;
        for (double norm : norms) {
            least = norm > 0 && norm < least ? norm : least;
        }
        double[] weights = norms.clone();
        for (int j = 0; j < weights.length; j++) {
            if (!(weights[j] > 0)) {
                weights[j] = Double.isFinite(least) ? least : 1;
            }
        }
        return DiagonalMetric.of(weights);
    }

    /** Tells whether the sum of one segment's columns, with this squared norm, is only rounding error. */
    default boolean hasCancelled(Segments segments, int i, double squaredNorm) {
        int length = segments.end(i) - segments.start(i);
        return squaredNorm <= CANCELLED * CANCELLED * length * segments.sum(i, squaredNorms());
    }
}
