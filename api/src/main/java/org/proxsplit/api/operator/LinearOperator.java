package org.proxsplit.api.operator;

import java.util.Optional;

/**
 * A linear map A, known by its products. A product overwrites {@code out}, which is distinct from its input, and
 * allocates nothing.
 */
public interface LinearOperator {
    /** Returns the length of Ax. */
    int rows();

    /** Returns the length of x. */
    int columns();

    /** Writes Ax. */
    void apply(double[] x, double[] out);

    /** Writes Aᵀy. */
    void applyAdjoint(double[] y, double[] out);

    /** Returns an upper bound on the spectral norm ‖A‖. Steps are derived from it, so it must never be too low. */
    double normBound();

    /** Returns AᵀMA if its pattern makes it diagonal. A method then needs no linear solve. */
    default Optional<DiagonalMetric> diagonalGram(DiagonalMetric penalty) {
        return Optional.empty();
    }
}
