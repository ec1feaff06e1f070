package org.proxsplit.lasso.loss;

import java.util.stream.IntStream;
import org.proxsplit.api.regression.Loss;
import org.proxsplit.api.regression.Observations;
import org.proxsplit.operators.kernel.Vectors;

/**
 * With r = η − y, a row's loss is the greatest g·r over slopes g in [−level, 1 − level]. Smoothing subtracts μ(g − θ)²/2 from that.
 *
 * @param centres the θ of each row, for a weight of 1
 * @param width μ, or 0 for the loss itself
 */
record QuantileLoss(Observations rows, double level, double[] centres, double width) implements Loss {
    private double slope(int i, double residual) {
        double free = residual == 0 ? centres[i] : centres[i] + residual / width;
        return Math.max(-level, Math.min(1 - level, free));
    }

    @Override
    public double evaluate(double[] eta, double[] gradient) {
        double sum = 0;
        for (int i = 0; i < centres.length; i++) {
            double residual = eta[i] - rows.response()[i];
            double slope = slope(i, residual);
            sum += rows.weights()[i] * (slope * residual - width * (slope - centres[i]) * (slope - centres[i]) / 2);
            gradient[i] = rows.weights()[i] * slope;
        }
        return sum;
    }

    @Override
    public double floor() {
        return -width
                / 2
                * IntStream.range(0, centres.length)
                        .mapToDouble(i -> rows.weights()[i] * centres[i] * centres[i])
                        .sum();
    }

    @Override
    public Hessian hessian(double[] eta) {
        double[] diagonal = Vectors.tabulate(centres.length, i -> {
            double residual = eta[i] - rows.response()[i];
            double slope = slope(i, residual);
            boolean isCurved = slope > -level && slope < 1 - level;
            return width == 0
                    ? 0
                    : rows.weights()[i]
                            * (isCurved ? 1 / width : RowLosses.LINEAR_CURVATURE / (width + Math.abs(residual)));
        });
        return () -> diagonal;
    }

    @Override
    public boolean isSmooth() {
        return width > 0;
    }

    @Override
    public Loss smoothed(double[] multipliers, double mu) {
        return new QuantileLoss(
                rows,
                level,
                Vectors.tabulate(centres.length, i -> rows.weights()[i] == 0 ? 0 : multipliers[i] / rows.weights()[i]),
                mu);
    }

    @Override
    public boolean isSumOverRows() {
        return true;
    }
}
