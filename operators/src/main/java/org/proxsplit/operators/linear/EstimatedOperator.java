package org.proxsplit.operators.linear;

import io.vavr.Lazy;
import org.proxsplit.api.operator.LinearOperator;

/** An operator with no formula for its norm, which is bounded by {@link SpectralBound} on first use. */
abstract class EstimatedOperator implements LinearOperator {
    private final int rows;
    private final int columns;
    private final Lazy<Double> norm = Lazy.of(() -> Math.sqrt(SpectralBound.squaredNorm(this, squaredNormCeiling())));

    EstimatedOperator(int rows, int columns) {
        this.rows = rows;
        this.columns = columns;
    }

    /** Returns a cheap bound on ‖A‖² that holds with certainty, or infinity. */
    double squaredNormCeiling() {
        return Double.POSITIVE_INFINITY;
    }

    @Override
    public final int rows() {
        return rows;
    }

    @Override
    public final int columns() {
        return columns;
    }

    @Override
    public final double normBound() {
        return norm.get();
    }
}
