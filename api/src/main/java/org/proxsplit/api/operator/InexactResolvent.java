package org.proxsplit.api.operator;

/**
 * A resolvent that is computed iteratively and can be stopped early. Every trial is a pair (x, v) with v ∈ T(x)
 * exactly, so the caller can judge the error v + Wx − b by its own rule. {@link #resolve} refines to rounding error.
 */
public interface InexactResolvent extends Resolvent {
    /** Starts on a new right-hand side, warm from the last trial. */
    void begin(double[] b);

    /**
     * Improves the trial and writes it to {@code x} and {@code v}.
     *
     * @return false when further calls would gain nothing
     */
    boolean refine(double[] x, double[] v);
}
