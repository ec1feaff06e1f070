package org.proxsplit.testkit;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import org.proxsplit.api.operator.DiagonalMetric;
import org.proxsplit.api.operator.LinearOperator;

/** What a linear operator owes its callers. */
record LinearOperatorChecks(LinearOperator a) {
    private static final double ROUNDING = 1e-11;
    private static final int TRIALS = 10;
    private static final int POWER_STEPS = 300;

    List<Check> all() {
        return List.of(
                new Check("is linear", this::isLinear),
                new Check("has the right adjoint", this::hasAdjoint),
                new Check("is within its norm bound", this::isWithinBound),
                new Check("calls its Gram matrix diagonal only if it is", this::hasGram));
    }

    private static double[] product(BiConsumer<double[], double[]> method, double[] x, int length) {
        double[] given = x.clone();
        double[] out = Dense.dirty(length);
        method.accept(given, out);
        Dense.require(Arrays.equals(given, x), "a product changed its input from %s to %s", x, given);
        Dense.require(
                Double.isFinite(Dense.norm(out)),
                "a product must overwrite its output, but into NaNs it wrote %s",
                out);
        return out;
    }

    private double[] image(double[] x) {
        return product(a::apply, x, a.rows());
    }

    private double[] back(double[] y) {
        return product(a::applyAdjoint, y, a.columns());
    }

    private void isLinear() {
        Random random = new Random(1);
        double[] x = Dense.gaussian(random, a.columns(), 1);
        double[] d = Dense.gaussian(random, a.columns(), 1);
        double[] whole = image(Dense.along(x, -3, d));
        double[] parts = Dense.along(image(x), -3, image(d));
        Dense.require(
                Dense.distance(whole, parts) <= ROUNDING * (Dense.norm(image(x)) + Dense.norm(image(d))),
                "A(x - 3d) is %s, but Ax - 3Ad is %s",
                whole,
                parts);
    }

    private void hasAdjoint() {
        Random random = new Random(2);
        for (int trial = 0; trial < TRIALS; trial++) {
            double[] x = Dense.gaussian(random, a.columns(), 1);
            double[] y = Dense.gaussian(random, a.rows(), 1);
            double left = Dense.dot(image(x), y);
            double right = Dense.dot(x, back(y));
            Dense.require(
                    Math.abs(left - right) <= ROUNDING * Dense.norm(image(x)) * Dense.norm(y),
                    "<Ax, y> is %s, but <x, A'y> is %s",
                    left,
                    right);
        }
    }

    private void isWithinBound() {
        double[] x = Dense.gaussian(new Random(3), a.columns(), 1);
        double bound = a.normBound();
        double most = 0;
        for (int step = 0; step < POWER_STEPS && Dense.norm(x) > 0; step++) {
            double[] y = image(Dense.along(new double[x.length], 1 / Dense.norm(x), x));
            most = Math.max(most, Dense.norm(y));
            x = back(y);
        }
        Dense.require(
                most <= bound * (1 + ROUNDING) && Double.isFinite(bound),
                "the norm is at least %s, but its bound is given as %s",
                most,
                bound);
    }

    private void hasGram() {
        Random random = new Random(4);
        for (DiagonalMetric penalty : List.of(
                DiagonalMetric.scalar(a.rows(), 2),
                DiagonalMetric.of(random.doubles(a.rows(), 0.2, 5).toArray()))) {
            double[] x = Dense.gaussian(random, a.columns(), 1);
            double[] expected = back(product(penalty::apply, image(x), a.rows()));
            a.diagonalGram(penalty)
                    .map(gram -> product(gram::apply, x, x.length))
                    .ifPresent(given -> Dense.require(
                            Dense.distance(given, expected) <= ROUNDING * Dense.norm(expected),
                            "A'MAx is %s, but diagonalGram gives %s",
                            expected,
                            given));
        }
    }
}
