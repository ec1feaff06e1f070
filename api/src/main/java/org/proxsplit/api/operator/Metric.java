package org.proxsplit.api.operator;

/** A symmetric positive semidefinite matrix W in which a resolvent is taken: an inverse step size. */
public interface Metric {
    /** Returns the order of W. */
    int dimension();

    /** Writes Wx over whatever {@code out} holds, without allocating. The arrays are distinct. */
    void apply(double[] x, double[] out);
}
