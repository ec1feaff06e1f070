package org.proxsplit.operators.linear;

import org.jtransforms.dct.DoubleDCT_1D;
import org.proxsplit.api.operator.LinearOperator;
import org.proxsplit.operators.kernel.Vectors;
import org.visnow.jlargearrays.ConcurrencyUtils;

/** The orthogonal cosine transform of type II, in n·log n operations. The library that does it allocates. */
final class CosineTransform implements LinearOperator {
    static {
        // The library's own threads would outlive a solve, and keep the JVM from ending.
        ConcurrencyUtils.setNumberOfThreads(1);
    }

    private final int length;
    private final DoubleDCT_1D transform;

    CosineTransform(int length) {
        this.length = length;
        transform = new DoubleDCT_1D(length);
    }

    @Override
    public int rows() {
        return length;
    }

    @Override
    public int columns() {
        return length;
    }

    @Override
    public void apply(double[] x, double[] out) {
        Vectors.copy(x, out);
        transform.forward(out, true);
    }

    @Override
    public void applyAdjoint(double[] y, double[] out) {
        Vectors.copy(y, out);
        transform.inverse(out, true);
    }

    @Override
    public double normBound() {
        return 1;
    }
}
