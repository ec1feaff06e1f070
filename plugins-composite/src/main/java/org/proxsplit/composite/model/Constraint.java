package org.proxsplit.composite.model;

import java.util.Arrays;
import org.proxsplit.api.operator.Proximable;
import org.proxsplit.api.plugin.Internal;

/** A constraint of a model. {@link Affine} and {@link Cost} make them. */
public sealed interface Constraint {
    /**
     * lower ≤ body ≤ upper, where the body has no offset. An end beyond ±1e20 is no bound.
     *
     * @param sign what turns the multiplier of the body into the user's, which for one inequality is never negative
     */
    @Internal
    record Range(Affine body, double[] lower, double[] upper, double sign) implements Constraint {
        private static final double UNLIMITED = 1e20;

        public Range {
            if (Arrays.stream(lower).anyMatch(end -> end == Double.POSITIVE_INFINITY)
                    || Arrays.stream(upper).anyMatch(end -> end == Double.NEGATIVE_INFINITY)) {
                throw new IllegalArgumentException("no number can meet this infinite bound; check its sign");
            }
            lower = Arrays.stream(lower)
                    .map(end -> end <= -UNLIMITED ? Double.NEGATIVE_INFINITY : end)
                    .toArray();
            upper = Arrays.stream(upper)
                    .map(end -> end >= UNLIMITED ? Double.POSITIVE_INFINITY : end)
                    .toArray();
        }
    }

    /** The body lies in a set. */
    @Internal
    record Membership(Affine body, Proximable set) implements Constraint {}

    /** A convex cost is at most 0. */
    @Internal
    record Ceiling(Cost cost) implements Constraint {}
}
