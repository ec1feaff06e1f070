package org.proxsplit.api.problem;

import org.proxsplit.api.operator.Cocoercive;
import org.proxsplit.api.operator.LinearOperator;
import org.proxsplit.api.operator.Proximable;
import org.proxsplit.api.operator.Zero;

/**
 * One variable of a constrained problem.
 *
 * @param proximable its term that is taken by the resolvent
 * @param smooth its term that is taken by value, or {@link Zero}
 * @param coupling its matrix in the constraint
 */
public record Block(Proximable proximable, Cocoercive smooth, LinearOperator coupling) {
    public Block {
        if (smooth.dimension() != proximable.dimension() || coupling.columns() != proximable.dimension()) {
            throw new IllegalArgumentException("%s has dimension %d, but %s has %d and the matrix has %d columns"
                    .formatted(
                            proximable.name(),
                            proximable.dimension(),
                            smooth.name(),
                            smooth.dimension(),
                            coupling.columns()));
        }
    }

    /** Returns a block with no smooth term. */
    public static Block of(Proximable proximable, LinearOperator coupling) {
        return new Block(proximable, new Zero(proximable.dimension()), coupling);
    }

    /** Returns the length of the variable. */
    public int dimension() {
        return proximable.dimension();
    }

    /** Tells whether there is a smooth term. */
    public boolean hasSmoothTerm() {
        return !(smooth instanceof Zero);
    }
}
