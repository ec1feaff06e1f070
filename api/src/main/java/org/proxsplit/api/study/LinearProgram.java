package org.proxsplit.api.study;

import java.util.stream.Stream;

/** Minimise cᵀx subject to Ax = b and bounds, for other solvers to check. It is streamed, so it may be large. */
public interface LinearProgram {
    /** Returns the number of equations. */
    int rowCount();

    /** Returns an equation's name, which is unique and has no white space. */
    String rowName(int row);

    /** Returns bᵢ. */
    double rightSide(int row);

    /** Returns the variables afresh. */
    Stream<Column> columns();

    /**
     * One variable.
     *
     * @param name unique, with no white space
     * @param lower finite
     * @param upper may be infinite
     * @param rows the distinct equations in which it stands
     * @param coefficients its coefficient in each
     */
    record Column(String name, double cost, double lower, double upper, int[] rows, double[] coefficients) {}
}
