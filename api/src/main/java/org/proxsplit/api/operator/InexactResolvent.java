package org.proxsplit.api.operator;

/**
 * A resolvent that is computed iteratively and can be stopped early. Every trial is a pair (x, v) with v ∈ T(x)
 * exactly, so the caller can judge the error v + Wx − b by its own rule. {@link #resolve} refines to rounding error.
 */
public interface InexactResolvent extends Resolvent {
    /** Makes the first trial for a new right-hand side, warm from the last one. */
    void begin(double[] b);

    /** Improves the trial, unless that would gain nothing, and tells whether it did. */
    boolean refine();

    /** Returns about ‖v + Wx − b‖, at no cost. */
    double error();

    /** Writes the trial's x. Its v is what {@link #writeSubgradient} writes. */
    void read(double[] x);

    @Override
    boolean writeSubgradient(double[] out);

    /** Has the next {@link #begin} start from this point. */
    void guess(double[] x);

    @Override
    default void resolve(double[] b, double[] out) {
        begin(b);
        boolean moving = true;
        while (moving) {
            moving = refine();
        }
        read(out);
    }
}
