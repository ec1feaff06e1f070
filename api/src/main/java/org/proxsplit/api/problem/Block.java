package org.proxsplit.api.problem;

import java.util.Arrays;
import java.util.Optional;
import org.proxsplit.api.operator.Cocoercive;
import org.proxsplit.api.operator.DiagonalMetric;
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

    /** Returns the block with no variables, for a constraint of this many rows that has one block only. */
    public static Block absent(int rows) {
        return of(new Zero(0), new EmptyMatrix(rows, 0));
    }

    /** Returns a block for a constraint with no rows. */
    public static Block unconstrained(Proximable proximable) {
        return of(proximable, new EmptyMatrix(0, proximable.dimension()));
    }

    private record EmptyMatrix(int rows, int columns) implements LinearOperator {
        @Override
        public void apply(double[] x, double[] out) {
            Arrays.fill(out, 0);
        }

        @Override
        public void applyAdjoint(double[] y, double[] out) {
            Arrays.fill(out, 0);
        }

        @Override
        public double normBound() {
            return 0;
        }

        @Override
        public Optional<DiagonalMetric> diagonalGram(DiagonalMetric penalty) {
            return Optional.of(DiagonalMetric.scalar(columns, 0));
        }
    }
}
