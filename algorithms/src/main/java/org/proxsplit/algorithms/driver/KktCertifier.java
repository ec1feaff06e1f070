package org.proxsplit.algorithms.driver;

import org.proxsplit.api.operator.ConvexFunction;
import org.proxsplit.api.problem.Block;
import org.proxsplit.api.problem.Certificate;
import org.proxsplit.api.problem.Certifier;
import org.proxsplit.api.problem.Estimate;
import org.proxsplit.api.problem.Form;
import org.proxsplit.api.problem.TwoBlockForm;
import org.proxsplit.operators.kernel.Vectors;

/**
 * Judges a problem that has no certifier of its own, by the residuals of Ax + Bz = c, u + h₁(x) + Aᵀy = 0 and
 * v + h₂(z) + Bᵀy = 0, where u ∈ f(x) and v ∈ g(z) come exactly from the resolvents. It gives no bound.
 *
 * <p>Each row is measured against the largest of its own terms, so that a large row cannot hide a small one. A row
 * whose terms all vanish at the solution has no size, and takes a small share of the largest row's.
 */
final class KktCertifier implements Certifier {
    private static final double SHARE_OF_LARGEST = 1e-7;
    private static final double ROUNDING = 16 * Math.ulp(1.0);

    private final TwoBlockForm form;
    private final Rows constraints = new Rows();
    private final Rows firstStationarity = new Rows();
    private final Rows secondStationarity = new Rows();

    KktCertifier(Form form) {
        this.form = form.asTwoBlocks()
                .orElseThrow(() -> new IllegalArgumentException("a problem needs a certifier of its own for the form "
                        + form.getClass().getName()));
    }

    @Override
    public Certificate certify(Estimate point) {
        Block first = form.first();
        Block second = form.second();
        if (point.subgradientF().length != first.dimension() || point.subgradientG().length != second.dimension()) {
            double unknown = Double.POSITIVE_INFINITY;
            return new Certificate(point, Double.NaN, -unknown, 0, unknown, unknown);
        }
        double[] minusC = Vectors.tabulate(form.offset().length, i -> -form.offset()[i]);
        double primal = constraints.residual(image(first, point.x()), image(second, point.z()), minusC);
        double dual = Math.max(
                stationarity(firstStationarity, first, point.x(), point.subgradientF(), point.y()),
                stationarity(secondStationarity, second, point.z(), point.subgradientG(), point.y()));
        double objective = value(first, point.x()) + value(second, point.z());
        if (Double.isNaN(objective) && hasValue(first) && hasValue(second)) {
            throw new ArithmeticException("the objective is not a number");
        }
        return new Certificate(point, objective, Double.NEGATIVE_INFINITY, 0, primal, dual);
    }

    private static double[] image(Block block, double[] x) {
        double[] image = new double[block.coupling().rows()];
        block.coupling().apply(x, image);
        return image;
    }

    private static double stationarity(Rows rows, Block block, double[] x, double[] subgradient, double[] y) {
        double[] gradient = new double[x.length];
        double[] pull = new double[x.length];
        block.smooth().apply(x, gradient);
        block.coupling().applyAdjoint(y, pull);
        return rows.residual(subgradient, gradient, pull);
    }

    private static boolean hasValue(Block block) {
        return block.proximable() instanceof ConvexFunction && block.smooth() instanceof ConvexFunction;
    }

    private static double value(Block block, double[] x) {
        return hasValue(block)
                ? ((ConvexFunction) block.proximable()).value(x) + ((ConvexFunction) block.smooth()).value(x)
                : Double.NaN;
    }

    /** One group of equations a + b + c = 0. It remembers its first size, in case the whole group tends to zero. */
    private static final class Rows {
        private double firstSize;

        double residual(double[] a, double[] b, double[] c) {
            double[] sizes =
                    Vectors.tabulate(a.length, i -> Math.max(Math.abs(a[i]), Math.max(Math.abs(b[i]), Math.abs(c[i]))));
            firstSize = firstSize > 0 ? firstSize : Vectors.maxAbs(sizes);
            double largest = Math.max(firstSize, Vectors.maxAbs(sizes));
            double worst = 0;
            for (int i = 0; i < a.length; i++) {
                double excess = Math.abs(a[i] + b[i] + c[i]) - ROUNDING * largest;
                if (!(excess <= 0)) {
                    worst = Math.max(worst, excess / Math.max(sizes[i], SHARE_OF_LARGEST * largest));
                }
            }
            return worst;
        }
    }
}
