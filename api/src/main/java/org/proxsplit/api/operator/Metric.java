package org.proxsplit.api.operator;

/** A symmetric positive semidefinite matrix W in which a resolvent is taken: an inverse step size. */
public interface Metric {
    /** Returns the order of W. */
    int dimension();

    /** Writes Wx over whatever {@code out} holds, without allocating. The arrays are distinct. */
    void apply(double[] x, double[] out);

    /** Returns this metric times a positive number. Override it to keep a structure that resolvents recognise. */
    default Metric times(double factor) {
        Metric unscaled = this;
        return new Metric() {
            @Override
            public int dimension() {
                return unscaled.dimension();
            }

            @Override
            public void apply(double[] x, double[] out) {
                unscaled.apply(x, out);
                for (int i = 0; i < out.length; i++) {
                    out[i] *= factor;
                }
            }
        };
    }
}
