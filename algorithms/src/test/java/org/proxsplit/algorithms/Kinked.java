package org.proxsplit.algorithms;

import java.util.Random;
import java.util.stream.IntStream;
import org.proxsplit.api.operator.ConvexFunction;
import org.proxsplit.api.operator.DiagonalMetric;
import org.proxsplit.api.operator.Metric;
import org.proxsplit.api.operator.Proximable;
import org.proxsplit.api.operator.Resolvent;
import org.proxsplit.operators.function.ElasticNet;
import org.proxsplit.operators.kernel.Vectors;

/** f(x) = ‖x‖₁ + 0.1‖x‖² + tᵀx. Its resolvent takes only diagonal metrics, so any other needs an inner solver. */
public record Kinked(double[] tilt) implements Proximable, ConvexFunction {
    private static final double RIDGE = 0.2;

    /** Returns one that has this subgradient at this point. */
    static Kinked through(Random random, double[] at, double[] subgradient) {
        return new Kinked(Vectors.tabulate(
                at.length,
                j -> subgradient[j] - RIDGE * at[j] - (at[j] == 0 ? random.nextDouble() - 0.5 : Math.signum(at[j]))));
    }

    /** Returns S_f(W, b) by coordinate descent, as an oracle that is independent of the product's. */
    public static double[] oracle(Proximable f, double[][] w, double[] b) {
        double[] tilt = ((Kinked) f).tilt;
        double[] x = new double[b.length];
        double move = 1;
        for (int sweep = 0; sweep < 100_000 && move > 1e-15; sweep++) {
            move = 0;
            for (int j = 0; j < x.length; j++) {
                double force = b[j] - tilt[j];
                for (int k = 0; k < x.length; k++) {
                    force -= k == j ? 0 : w[j][k] * x[k];
                }
                double next = Math.signum(force) * Math.max(0, Math.abs(force) - 1) / (w[j][j] + RIDGE);
                move = Math.max(move, Math.abs(next - x[j]) / (1 + Math.abs(next)));
                x[j] = next;
            }
        }
        return x;
    }

    public static double[] prox(Proximable f, double step, double[] v) {
        return oracle(f, Algebra.identity(v.length, 1 / step), Algebra.scale(1 / step, v));
    }

    /** Returns f*(y). */
    @Override
    public double conjugate(double[] y) {
        double[] x = oracle(this, Algebra.identity(y.length, 0), y);
        return Algebra.dot(x, y) - value(x);
    }

    @Override
    public int dimension() {
        return tilt.length;
    }

    @Override
    public double modulus() {
        return RIDGE;
    }

    @Override
    public double value(double[] x) {
        return IntStream.range(0, x.length)
                .mapToDouble(j -> Math.abs(x[j]) + RIDGE / 2 * x[j] * x[j] + tilt[j] * x[j])
                .sum();
    }

    @Override
    public boolean supports(Metric metric) {
        return metric instanceof DiagonalMetric;
    }

    @Override
    public Resolvent resolvent(Metric metric) {
        Resolvent inner =
                new ElasticNet(Vectors.filled(tilt.length, 1), Vectors.filled(tilt.length, RIDGE)).resolvent(metric);
        return (b, out) -> {
            Vectors.combine(1, b, -1, tilt, out);
            inner.resolve(out, out);
        };
    }
}
