package org.proxsplit.api.operator;

/** A resolvent in a diagonal metric W that can take the point v itself, which spares a pass to form b = Wv. */
public interface ProximalResolvent extends Resolvent {
    /** Writes argmin f(x) + ½‖x − v‖²_W, under the terms of {@link #resolve}. */
    void prox(double[] v, double[] out);
}
