package org.proxsplit.testkit;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.proxsplit.api.input.Arguments;
import org.proxsplit.api.regression.Loss;
import org.proxsplit.api.regression.LossType;
import org.proxsplit.api.regression.Observations;

/** The contract of a loss, on a few seeded rows of which one has the weight 0. */
final class LossChecks {
    private static final int ROWS = 7;
    private static final int TRIALS = 50;
    private static final double ROUNDING = 1e-9;

    private final LossType type;
    private final Observations rows;
    private final Arguments arguments;
    private final Loss loss;

    LossChecks(LossType type) {
        this.type = type;
        double[] weights = {1, 0.5, 0, 2, 1, 1.5, 1};
        double[] none = {};
        rows = switch (type.response()) {
            case NUMBER -> new Observations(new double[] {1, 3, 2, 2, 5, 1, 4}, weights, none, 1);
            case TWO_CLASSES -> new Observations(new double[] {0, 1, 1, 0, 1, 0, 1}, weights, none, 1);
            case CLASSES -> new Observations(new double[] {0, 1, 2, 2, 1, 0, 2}, weights, none, 3);
            case SURVIVAL ->
                new Observations(new double[] {1, 3, 2, 2, 5, 2, 4}, weights, new double[] {1, 0, 1, 1, 1, 1, 0}, 1);
        };
        arguments = SampleInstances.of(type, (shape, guess) -> {
            type.create(rows, guess);
            return guess;
        });
        loss = type.create(rows, arguments);
    }

    List<Check> all() {
        Loss smooth = loss.smoothed(gradient(loss, new double[ROWS * rows.outputs()]), 0.5);
        return List.of(
                trying(
                        "lies above its tangents and its floor",
                        random -> Stream.of(loss, smooth).forEach(each -> liesAboveTangents(each, random))),
                trying("is smooth, or smoothed from below", random -> isSmoothed(smooth, random)),
                trying("has a symmetric and semidefinite Hessian", random -> hasHessian(smooth, random)),
                trying("ignores a row of weight 0", this::ignoresWeightless),
                trying("adds up over parts of the rows, if it says so", this::addsUp),
                trying("predicts a finite number for each predictor", this::predicts));
    }

    private static Check trying(String promise, Consumer<Random> trial) {
        return new Check(promise, () -> {
            Random random = new Random(1);
            IntStream.range(0, TRIALS).forEach(k -> trial.accept(random));
        });
    }

    private double[] point(Random random) {
        return PlainVectors.gaussian(random, ROWS * rows.outputs(), Math.pow(10, 1.5 * random.nextDouble() - 1));
    }

    private static double value(Loss of, double[] eta) {
        return of.evaluate(eta, PlainVectors.dirty(eta.length));
    }

    private static double[] gradient(Loss of, double[] eta) {
        double[] gradient = PlainVectors.dirty(eta.length);
        of.evaluate(eta, gradient);
        return gradient;
    }

    private void liesAboveTangents(Loss of, Random random) {
        double[] a = point(random);
        double[] b = PlainVectors.along(a, random.nextBoolean() ? 1 : 1e-3, point(random));
        double tangent = value(of, a) + PlainVectors.dot(gradient(of, a), PlainVectors.minus(b, a));
        double rounding = ROUNDING * (1 + Math.abs(value(of, a)) + Math.abs(tangent));
        PlainVectors.require(
                value(of, b) >= tangent - rounding,
                "it is %s at %s, below the %s of its tangent at %s",
                value(of, b),
                b,
                tangent,
                a);
        PlainVectors.require(
                value(of, a) >= of.floor() - rounding && Double.isFinite(of.floor()),
                "it is %s at %s, and its floor is %s",
                value(of, a),
                a,
                of.floor());
    }

    private void isSmoothed(Loss smooth, Random random) {
        double[] eta = point(random);
        PlainVectors.require(smooth.isSmooth(), "it has kinks, so it must override smoothed");
        PlainVectors.require(
                value(smooth, eta) <= value(loss, eta) + ROUNDING * (1 + Math.abs(value(loss, eta))),
                "smoothed, it is %s at %s, above its own %s",
                value(smooth, eta),
                eta,
                value(loss, eta));
    }

    private void hasHessian(Loss smooth, Random random) {
        Loss.Hessian hessian = smooth.hessian(point(random));
        double[] u = point(random);
        double[] v = point(random);
        double[] ofU = PlainVectors.dirty(u.length);
        double[] ofV = PlainVectors.dirty(u.length);
        hessian.apply(u, ofU);
        hessian.apply(v, ofV);
        double rounding = ROUNDING
                * (1 + PlainVectors.norm(hessian.diagonal()) * (PlainVectors.dot(u, u) + PlainVectors.dot(v, v)));
        PlainVectors.require(
                Math.abs(PlainVectors.dot(ofU, v) - PlainVectors.dot(u, ofV)) <= rounding,
                "it is not symmetric on %s and %s",
                u,
                v);
        PlainVectors.require(
                PlainVectors.dot(u, ofU) >= -rounding
                        && Arrays.stream(hessian.diagonal()).allMatch(entry -> entry >= 0),
                "it is negative along %s, or on its diagonal",
                u);
    }

    private void ignoresWeightless(Random random) {
        double[] eta = point(random);
        double[] moved = PlainVectors.tabulate(eta.length, at -> rows.weights()[at % ROWS] == 0 ? 1e4 : eta[at]);
        PlainVectors.require(
                Math.abs(value(loss, moved) - value(loss, eta)) <= ROUNDING * (1 + Math.abs(value(loss, eta)))
                        && gradient(loss, moved)[2] == 0,
                "a predictor of 10000 in the third row turns it from %s to %s",
                value(loss, eta),
                value(loss, moved));
    }

    private void predicts(Random random) {
        double[] predicted = type.predict(PlainVectors.gaussian(random, rows.outputs(), 1));
        PlainVectors.require(
                predicted.length == rows.outputs() && Double.isFinite(PlainVectors.norm(predicted)),
                "it predicts %s",
                predicted);
    }

    private void addsUp(Random random) {
        if (!loss.isSumOverRows()) {
            return;
        }
        double[] eta = point(random);
        int cut = 1 + random.nextInt(ROWS - 1);
        double sum = valueOn(0, cut, eta) + valueOn(cut, ROWS, eta);
        PlainVectors.require(
                Math.abs(sum - value(loss, eta)) <= ROUNDING * (1 + Math.abs(sum)),
                "it is %s at %s, but its parts add up to %s",
                value(loss, eta),
                eta,
                sum);
    }

    private double valueOn(int from, int to, double[] eta) {
        UnaryOperator<double[]> part = all -> all.length == 0 ? all : Arrays.copyOfRange(all, from, to);
        int n = to - from;
        return value(
                type.create(
                        new Observations(
                                part.apply(rows.response()),
                                part.apply(rows.weights()),
                                part.apply(rows.events()),
                                rows.outputs()),
                        arguments),
                PlainVectors.tabulate(n * rows.outputs(), at -> eta[at / n * ROWS + from + at % n]));
    }
}
