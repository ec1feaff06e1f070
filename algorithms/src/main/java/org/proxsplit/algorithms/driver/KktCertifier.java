package org.proxsplit.algorithms.driver;

import java.util.Arrays;
import java.util.Random;
import org.proxsplit.algorithms.form.Stacking;
import org.proxsplit.api.operator.ConvexFunction;
import org.proxsplit.api.operator.LinearOperator;
import org.proxsplit.api.operator.Workers;
import org.proxsplit.api.operator.Zero;
import org.proxsplit.api.problem.Block;
import org.proxsplit.api.problem.Certificate;
import org.proxsplit.api.problem.Certifier;
import org.proxsplit.api.problem.Estimate;
import org.proxsplit.api.problem.Form;
import org.proxsplit.api.problem.TwoBlockForm;
import org.proxsplit.operators.kernel.Vectors;
import org.proxsplit.operators.linear.LinearOperators;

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

    /** A row whose terms are all below this share of the largest is what linear solves leave of a zero. */
    private static final double NOISE = 1e-13;

    private static final int PROBES = 2;

    private final TwoBlockForm form;
    private final Completion completion;
    private final Rows constraints = new Rows();
    private final Rows firstStationarity = new Rows();
    private final Rows secondStationarity = new Rows();

    /** The size of B's columns over that of A's, which turns a force on x into one on z. */
    private final double leverage;

    KktCertifier(Form form) {
        this.form = Stacking.twoBlocks(form, Workers.SERIAL)
                .orElseThrow(() -> new IllegalArgumentException("a problem needs a certifier of its own for the form "
                        + form.getClass().getName()));
        completion = new Completion(this.form);
        leverage =
                Math.sqrt(LinearOperators.meanSquaredColumn(this.form.second().coupling())
                        / LinearOperators.meanSquaredColumn(this.form.first().coupling()));
    }

    @Override
    public Certificate certify(Estimate estimate) {
        Block first = form.first();
        Block second = form.second();
        if (estimate.x().length != first.dimension()) {
            double unknown = Double.POSITIVE_INFINITY;
            return new Certificate(estimate, Double.NaN, -unknown, 0, unknown, unknown);
        }
        Estimate point = completion.of(estimate);
        Terms rows = Terms.of(first.coupling(), point.x())
                .plus(Terms.of(second.coupling(), point.z()))
                .plus(Terms.of(Vectors.tabulate(form.offset().length, i -> -form.offset()[i])));
        Terms onX = forces(first, point.x(), point.subgradientF(), point.y());
        Terms onZ = forces(second, point.z(), point.subgradientG(), point.y());
        // A block with no term has nothing to balance, so its forces are measured against the other block's.
        double dual = Math.max(
                firstStationarity.residual(onX, isFree(first) ? onZ.largest() / leverage : 0),
                secondStationarity.residual(
                        onZ, isFree(second) ? Math.max(onX.largest(), firstStationarity.firstSize) * leverage : 0));
        double objective = value(first, point.x()) + value(second, point.z());
        if (Double.isNaN(objective) && hasValue(first) && hasValue(second)) {
            throw new ArithmeticException("the objective is not a number");
        }
        return new Certificate(point, objective, Double.NEGATIVE_INFINITY, 0, constraints.residual(rows, 0), dual);
    }

    private static boolean isFree(Block block) {
        return block.proximable() instanceof Zero && !block.hasSmoothTerm();
    }

    private static Terms forces(Block block, double[] x, double[] subgradient, double[] y) {
        double[] gradient = new double[x.length];
        block.smooth().apply(x, gradient);
        return Terms.of(subgradient)
                .plus(Terms.of(gradient))
                .plus(Terms.of(LinearOperators.transpose(block.coupling()), y));
    }

    private static boolean hasValue(Block block) {
        return ConvexFunction.isFunction(block.proximable()) && ConvexFunction.isFunction(block.smooth());
    }

    private static double value(Block block, double[] x) {
        return hasValue(block)
                ? ((ConvexFunction) block.proximable()).value(x) + ((ConvexFunction) block.smooth()).value(x)
                : Double.NaN;
    }

    /** The sum in each row, and the size of its largest term. */
    private record Terms(double[] sums, double[] sizes) {
        static Terms of(double[] values) {
            return new Terms(values, Vectors.tabulate(values.length, i -> Math.abs(values[i])));
        }

        /** The terms of Ax may cancel. Products with randomly weighted entries show their size, and never exceed |A||x|. */
        static Terms of(LinearOperator a, double[] x) {
            double[] image = new double[a.rows()];
            a.apply(x, image);
            Terms terms = of(image);
            Random random = new Random(1);
            double[] probe = new double[a.rows()];
            for (int k = 0; k < PROBES; k++) {
                a.apply(Vectors.tabulate(x.length, j -> x[j] * (2 * random.nextDouble() - 1)), probe);
                Arrays.setAll(terms.sizes, i -> Math.max(terms.sizes[i], Math.abs(probe[i])));
            }
            return terms;
        }

        Terms plus(Terms other) {
            return new Terms(
                    Vectors.tabulate(sums.length, i -> sums[i] + other.sums[i]),
                    Vectors.tabulate(sums.length, i -> Math.max(sizes[i], other.sizes[i])));
        }

        double largest() {
            return Vectors.maxAbs(sizes);
        }
    }

    /** One group of equations. It remembers its first size, in case the whole group tends to zero. */
    private static final class Rows {
        private double firstSize;

        double residual(Terms terms, double leastScale) {
            firstSize = firstSize > 0 ? firstSize : terms.largest();
            double largest = Math.max(leastScale, terms.largest());
            double worst = 0;
            for (int i = 0; i < terms.sums.length; i++) {
                double excess = Math.abs(terms.sums[i]) - ROUNDING * largest;
                if (!(excess <= 0 || terms.sizes[i] <= NOISE * largest)) {
                    worst = Math.max(worst, excess / Math.max(terms.sizes[i], SHARE_OF_LARGEST * largest));
                }
            }
            double vanished =
                    terms.largest() <= NOISE * firstSize ? 0 : terms.largest() / (SHARE_OF_LARGEST * firstSize);
            return Math.min(worst, vanished);
        }
    }
}
