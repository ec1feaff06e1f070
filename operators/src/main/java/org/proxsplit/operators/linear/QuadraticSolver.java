package org.proxsplit.operators.linear;

import org.proxsplit.api.operator.InexactResolvent;
import org.proxsplit.api.operator.Memory;
import org.proxsplit.api.operator.Metric;
import org.proxsplit.operators.kernel.Vectors;

/** The resolvent of x ↦ Gx − q by conjugate gradients on (G + W)x = b + q. */
final class QuadraticSolver implements InexactResolvent {
    private final LinearOperators.Product g;
    private final double[] q;
    private final double[] scratch;
    private final double[] rightSide;
    private final ConjugateGradients solver;

    QuadraticSolver(LinearOperators.Product g, double[] q, Metric metric) {
        this.g = g;
        this.q = q;
        scratch = new double[q.length];
        rightSide = new double[q.length];
        solver = new ConjugateGradients(q.length, (x, out) -> {
            g.apply(x, out);
            metric.apply(x, scratch);
            Vectors.addScaled(1, scratch, out);
        });
    }

    @Override
    public void begin(double[] b) {
        Vectors.combine(1, b, 1, q, rightSide);
        solver.begin(rightSide);
    }

    @Override
    public boolean refine() {
        return solver.step();
    }

    @Override
    public double error() {
        return solver.residualNorm();
    }

    @Override
    public void read(double[] x) {
        solver.read(x);
    }

    @Override
    public boolean writeSubgradient(double[] out) {
        solver.read(scratch);
        g.apply(scratch, out);
        Vectors.addScaled(-1, q, out);
        return true;
    }

    @Override
    public void guess(double[] x) {
        solver.guess(x);
    }

    @Override
    public void keep(Memory memory) {
        solver.keep(memory);
    }
}
