package org.proxsplit.operators.kernel;

/** The primitives that exist twice: in {@code VectorKernels} and in {@link ScalarKernels}. None allocates. */
interface Kernels {
    /** Returns how many doubles one instruction handles. */
    int lanes();

    double dot(double[] a, int aStart, double[] b, int bStart, int length);

    /** Writes the products of x with four rows of a, {@code stride} apart, to {@code out[at]} and on. */
    void dotFour(double[] a, int aStart, int stride, double[] x, int xStart, int length, double[] out, int at);

    /** Adds factor·x to y. */
    void addScaled(double factor, double[] x, int xStart, double[] y, int yStart, int length);

    /** Adds factors[i]·(row i of a) to y for four rows i, so that y is read and written once for all four. */
    void addFourRows(double[] a, int length, double[] factors, int i0, int i1, int i2, int i3, double[] y);

    /** Writes a·x + b·y. */
    void combine(double a, double[] x, double b, double[] y, double[] out);
}
