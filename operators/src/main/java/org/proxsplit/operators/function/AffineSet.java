package org.proxsplit.operators.function;

import org.jspecify.annotations.Nullable;
import org.proxsplit.api.operator.AffineIndicator;
import org.proxsplit.api.operator.ConvexFunction;
import org.proxsplit.api.operator.DiagonalMetric;
import org.proxsplit.api.operator.LinearOperator;
import org.proxsplit.api.operator.Metric;
import org.proxsplit.api.operator.Resolvent;
import org.proxsplit.operators.kernel.Vectors;
import org.proxsplit.operators.linear.LinearOperators;
import org.proxsplit.operators.linear.MetricFactor;
import org.proxsplit.operators.linear.Metrics;
import org.proxsplit.operators.linear.NormalEquations;
import org.proxsplit.operators.prox.Near;

/** The indicator of Ax = c, which must have a solution. Its resolvent is W⁻¹(b − Aᵀy), where AW⁻¹Aᵀy = AW⁻¹b − c. */
public final class AffineSet implements AffineIndicator, ConvexFunction {
    private static final double ROUNDING = 1e-9;

    /** With more equations than this, conjugate gradients replace the dense factor. */
    private static final int LARGEST_FACTOR = 2000;

    private final LinearOperator a;
    private final double[] c;
    private @Nullable Resolvent leastSquares;

    /** Takes A and c. */
    public AffineSet(LinearOperator a, double[] c) {
        if (c.length != a.rows()) {
            throw new IllegalArgumentException("the matrix has " + a.rows() + " rows, the right-hand side " + c.length);
        }
        this.a = a;
        this.c = c;
    }

    @Override
    public int dimension() {
        return a.columns();
    }

    @Override
    public String name() {
        return "affine_set";
    }

    @Override
    public double value(double[] x) {
        double[] misfit = new double[c.length];
        a.apply(x, misfit);
        Vectors.addScaled(-1, c, misfit);
        return Vectors.norm(misfit) <= ROUNDING * (a.normBound() * Vectors.norm(x) + Vectors.norm(c))
                ? 0
                : Double.POSITIVE_INFINITY;
    }

    @Override
    public boolean supports(Metric metric) {
        return true;
    }

    @Override
    public Resolvent resolvent(Metric metric) {
        Metric inverse = Metrics.inverse(metric);
        Resolvent normal = normalEquations(inverse);
        double[] point = new double[a.columns()];
        double[] pull = new double[a.columns()];
        double[] y = new double[c.length];
        return (b, out) -> {
            inverse.apply(b, point);
            a.apply(point, y);
            Vectors.addScaled(-1, c, y);
            normal.resolve(y, y);
            a.applyAdjoint(y, pull);
            inverse.apply(pull, out);
            Vectors.combine(1, point, -1, out, out);
        };
    }

    /** Tells whether the equations contradict each other. */
    public boolean isEmpty() {
        double[] nearest = new double[a.columns()];
        resolvent(DiagonalMetric.scalar(nearest.length, 1)).resolve(nearest, nearest);
        double[] image = new double[c.length];
        a.apply(nearest, image);
        return !(Near.distance(image, c) <= Math.sqrt(ROUNDING) * Vectors.norm(c));
    }

    /** Returns the y with Aᵀy nearest to a normal vector of the set. */
    public double[] multiplier(double[] normal) {
        if (leastSquares == null) {
            leastSquares = normalEquations(DiagonalMetric.scalar(a.columns(), 1));
        }
        double[] y = new double[c.length];
        a.apply(normal, y);
        leastSquares.resolve(y, y);
        return y;
    }

    /** Returns the solver of ATAᵀy = r. */
    private Resolvent normalEquations(Metric steps) {
        Metric system = Metrics.gram(LinearOperators.transpose(a), steps);
        return c.length <= LARGEST_FACTOR
                ? MetricFactor.of(system)::solve
                : NormalEquations.iterative(system::apply, new double[c.length], DiagonalMetric.scalar(c.length, 0));
    }

    @Override
    public boolean hasConjugate() {
        return true;
    }

    @Override
    public double conjugate(double[] y) {
        double[] multiplier = multiplier(y);
        double[] normal = new double[y.length];
        a.applyAdjoint(multiplier, normal);
        return Vectors.dot(multiplier, c) + Near.indicator(Near.distance(y, normal), Vectors.norm(y));
    }
}
