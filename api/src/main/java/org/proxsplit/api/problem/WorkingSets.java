package org.proxsplit.api.problem;

import java.util.function.UnaryOperator;

/**
 * Solves a problem through a series of restrictions. The driver certifies the whole problem, asks for a restriction,
 * solves it to its target gap, lifts the answer, and repeats.
 */
public interface WorkingSets extends Certifier {
    /** Returns the next restriction, which starts from the certified point of the whole problem. */
    Restriction restrict(Certificate whole);

    /**
     * A smaller problem, with the same objective values as the whole and a certifier that gives bounds.
     *
     * @param problem what to solve
     * @param targetGap the absolute gap at which to return to the whole problem; 0 asks for the final tolerance
     * @param lift turns its estimates into those of the whole problem
     */
    record Restriction(Problem problem, double targetGap, UnaryOperator<Estimate> lift) {}
}
