package org.proxsplit.composite.solve;

import java.util.List;

/**
 * The multipliers of a program, or a ray of them.
 *
 * @param ofBounds one for each entry of x
 * @param ofTerms one vector for each term, in its own argument
 */
record Duals(double[] x, double[] ofBounds, List<double[]> ofTerms) {}
