package org.proxsplit.api.regression;

import java.util.Arrays;
import java.util.stream.IntStream;

/** A smooth loss Σ wᵢ·ℓ(ηᵢ, yᵢ), with one predictor for each row. */
public abstract class RowLoss implements Loss {
    private final double[] response;
    private final double[] weights;

    /** Takes the rows. */
    protected RowLoss(Observations rows) {
        response = rows.response();
        weights = rows.weights();
    }

    /** Returns ℓ(η, y), which is convex in η. */
    protected abstract double value(double eta, double y);

    /** Returns its derivative by η. */
    protected abstract double slope(double eta, double y);

    /** Returns its second derivative, or a positive number near it. */
    protected abstract double curvature(double eta, double y);

    /** Returns the infimum of ℓ over η, which by default is 0. */
    protected double least(double y) {
        return 0;
    }

    @Override
    public double evaluate(double[] eta, double[] gradient) {
        double sum = 0;
        for (int i = 0; i < weights.length; i++) {
            sum += weights[i] == 0 ? 0 : weights[i] * value(eta[i], response[i]);
            gradient[i] = weights[i] == 0 ? 0 : weights[i] * slope(eta[i], response[i]);
        }
        return sum;
    }

    @Override
    public final double floor() {
        return IntStream.range(0, weights.length)
                .mapToDouble(i -> weights[i] * least(response[i]))
                .sum();
    }

    @Override
    public final Hessian hessian(double[] eta) {
        double[] diagonal = new double[weights.length];
        Arrays.setAll(diagonal, i -> weights[i] == 0 ? 0 : weights[i] * curvature(eta[i], response[i]));
        return () -> diagonal;
    }

    @Override
    public boolean isSumOverRows() {
        return true;
    }
}
