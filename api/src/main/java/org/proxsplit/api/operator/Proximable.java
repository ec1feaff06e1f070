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

    /** Tells whether this is the indicator of a set, so that its resolvent is a projection. */
    default boolean isIndicator() {
        return false;
    }

    /** Returns the indicator of the closure of the domain, unless that is everything or unknown. Proofs of infeasibility use it. */
    default Optional<Proximable> domain() {
        return isIndicator() ? Optional.of(this) : Optional.empty();
    }

    /**
     * Returns, for each entry, the first entry of the piece that it belongs to. The operator acts on each piece by itself, and
     * supports every diagonal metric that is constant on each piece. By default it is one piece.
     */
    default int[] pieces() {
        return new int[dimension()];
    }
}
