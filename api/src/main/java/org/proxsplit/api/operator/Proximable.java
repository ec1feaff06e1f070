package org.proxsplit.api.operator;

import java.util.Optional;

/** An operator whose resolvent can be computed. For a function, that is its proximal operator. */
public interface Proximable extends Operator {
    /** Tells whether {@link #resolvent} takes this metric. Every operator takes multiples of the identity. */
    default boolean supports(Metric metric) {
        return metric instanceof DiagonalMetric diagonal && diagonal.isScalar();
    }

    /**
     * Prepares (T + W)⁻¹. Factorise and allocate here, not in the resolvent.
     *
     * @param metric the matrix W, one that {@link #supports} accepts
     */
    Resolvent resolvent(Metric metric);

    /** Prepares (T + W)⁻¹ by an iterative solver, for methods that stop it early. Most operators have none. */
    default Optional<InexactResolvent> inexactResolvent(Metric metric) {
        return Optional.empty();
    }
}
