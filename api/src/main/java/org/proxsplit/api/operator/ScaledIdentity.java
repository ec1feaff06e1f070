package org.proxsplit.api.operator;

import java.util.Optional;

/** A multiple of the identity. Algorithms recognise it, and then need no linear solve. */
public record ScaledIdentity(int dimension, double factor) implements LinearOperator {
    @Override
    public int rows() {
        return dimension;
    }

    @Override
    public int columns() {
        return dimension;
    }

    @Override
    public void apply(double[] x, double[] out) {
        for (int i = 0; i < dimension; i++) {
            out[i] = factor * x[i];
        }
    }

    @Override
    public void applyAdjoint(double[] y, double[] out) {
        apply(y, out);
    }

    @Override
    public double normBound() {
        return Math.abs(factor);
    }

    @Override
    public Optional<DiagonalMetric> diagonalGram(DiagonalMetric penalty) {
        return Optional.of(penalty.times(factor * factor));
    }
}
