package org.proxsplit.algorithms;

import static org.proxsplit.algorithms.Fixtures.sum;
import static org.proxsplit.algorithms.Fixtures.times;

import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.proxsplit.api.operator.Cocoercive;
import org.proxsplit.api.operator.ConvexFunction;
import org.proxsplit.api.operator.LinearOperator;
import org.proxsplit.api.operator.Metric;
import org.proxsplit.api.operator.Proximable;
import org.proxsplit.api.operator.Resolvent;
import org.proxsplit.api.operator.ScaledIdentity;
import org.proxsplit.api.operator.Zero;
import org.proxsplit.api.problem.Block;
import org.proxsplit.api.problem.CompositeForm;
import org.proxsplit.api.problem.Estimate;
import org.proxsplit.api.problem.Form;
import org.proxsplit.api.problem.Scaling;
import org.proxsplit.api.problem.TwoBlockForm;
import org.proxsplit.operators.function.ElasticNet;
import org.proxsplit.operators.function.LeastSquares;
import org.proxsplit.operators.kernel.Vectors;
import org.proxsplit.operators.linear.LinearOperators;

/**
 * A problem built around a chosen KKT point. Each nonsmooth term is an elastic net, tilted so that it has the
 * subgradient that the point needs; a third of the entries sit at its kink.
 */
public record Planted(Form form, double[] x, double[] z, double[] y) {
    public static final int N = 7;
    public static final int M = 5;

    /** Returns a problem of the most general shape that the method takes. */
    public static Planted forMethod(String method, Random random) {
        return switch (method) {
            case "forward_backward", "fista" -> composite(random, true, false, false);
            case "douglas_rachford" -> composite(random, false, true, false);
            case "davis_yin" -> composite(random, true, true, false);
            case "chambolle_pock" -> composite(random, false, true, true);
            case "pd3o", "condat_vu" -> composite(random, true, true, true);
            case "admm" -> twoBlocks(random, false);
            case "pd2bcs" -> twoBlocks(random, true);
            default -> throw new IllegalArgumentException(method);
        };
    }

    private static Planted composite(Random random, boolean smooth, boolean second, boolean coupled) {
        double[] x = sparse(random, N);
        LinearOperator a = coupled ? matrix(random, M, N) : new ScaledIdentity(N, 1);
        double[] z = coupled ? sparse(random, M) : x;
        double[] y = second ? gaussian(random, z.length) : new double[N];
        Cocoercive h = smooth ? smooth(random, N) : new Zero(N);
        CompositeForm form =
                CompositeForm.of(tilted(random, x, force(h, x, a, y))).withSmooth(h);
        return new Planted(
                second ? form.withSecond(tilted(random, z, y), a, sum(1, times(a, x), -1, z)) : form, x, z, y);
    }

    /** Without smooth terms, the first block is a least-squares term under a full matrix, as exact ADMM needs. */
    private static Planted twoBlocks(Random random, boolean smooth) {
        double[] x = sparse(random, N);
        double[] z = sparse(random, M);
        double[] y = gaussian(random, M);
        LinearOperator a = matrix(random, M, N);
        LinearOperator b = smooth ? matrix(random, M, M) : new ScaledIdentity(M, -2);
        Cocoercive h1 = smooth ? smooth(random, N) : new Zero(N);
        Cocoercive h2 = smooth ? smooth(random, M) : new Zero(M);
        double[] u = force(h1, x, a, y);
        Proximable f = smooth ? tilted(random, x, u) : new LeastSquares(new ScaledIdentity(N, 1), sum(1, x, -1, u));
        Block second = new Block(tilted(random, z, force(h2, z, b, y)), h2, b);
        return new Planted(
                new TwoBlockForm(new Block(f, h1, a), second, sum(1, times(a, x), 1, times(b, z)), Scaling.NONE),
                x,
                z,
                y);
    }

    /** Returns −h(x) − Aᵀy. */
    private static double[] force(Cocoercive h, double[] x, LinearOperator a, double[] y) {
        double[] gradient = new double[x.length];
        h.apply(x, gradient);
        return sum(-1, gradient, -1, times(LinearOperators.transpose(a), y));
    }

    private static Tilted tilted(Random random, double[] at, double[] subgradient) {
        int n = at.length;
        double[] tilt = Vectors.tabulate(
                n, j -> subgradient[j] - 0.2 * at[j] - (at[j] == 0 ? random.nextDouble() - 0.5 : Math.signum(at[j])));
        return new Tilted(new ElasticNet(Vectors.filled(n, 1), Vectors.filled(n, 0.2)), tilt);
    }

    private static Cocoercive smooth(Random random, int n) {
        return new LeastSquares(matrix(random, 4, n), gaussian(random, 4));
    }

    private static LinearOperator matrix(Random random, int rows, int columns) {
        return LinearOperators.of(
                DMatrixRMaj.wrap(rows, columns, Vectors.tabulate(rows * columns, k -> random.nextGaussian() / 2)));
    }

    private static double[] sparse(Random random, int n) {
        return Vectors.tabulate(n, j -> j % 3 == 0 ? 0 : (1 + random.nextDouble()) * (random.nextBoolean() ? 1 : -1));
    }

    public static double[] gaussian(Random random, int n) {
        return Vectors.tabulate(n, j -> random.nextGaussian());
    }

    /** Returns a random point of the same shape. */
    public Estimate randomPoint(Random random) {
        return new Estimate(
                gaussian(random, x.length),
                gaussian(random, z.length),
                gaussian(random, y.length),
                new double[0],
                new double[0]);
    }

    private record Tilted(ElasticNet base, double[] tilt) implements Proximable, ConvexFunction {
        @Override
        public int dimension() {
            return tilt.length;
        }

        @Override
        public double value(double[] x) {
            return base.value(x) + Vectors.dot(tilt, x);
        }

        @Override
        public boolean supports(Metric metric) {
            return base.supports(metric);
        }

        @Override
        public Resolvent resolvent(Metric metric) {
            Resolvent inner = base.resolvent(metric);
            return (b, out) -> {
                Vectors.combine(1, b, -1, tilt, out);
                inner.resolve(out, out);
            };
        }
    }
}
