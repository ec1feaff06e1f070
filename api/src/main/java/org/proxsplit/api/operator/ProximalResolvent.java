package org.proxsplit.api.operator;

/** A resolvent in a diagonal metric W that can take the point v itself, which spares a pass to form b = Wv. */
public interface ProximalResolvent extends Resolvent {
    /** Writes argmin f(x) + ½‖x − v‖²_W, under the terms of {@link #resolve}. */
    void prox(double[] v, double[] out);

    /**
     * Writes W(v − x) for the last call, if that is known without the subtraction, which loses digits where a step is
     * short. Tells whether it did.
     */
    default boolean writeSubgradient(double[] out) {
        return false;
    }
}
