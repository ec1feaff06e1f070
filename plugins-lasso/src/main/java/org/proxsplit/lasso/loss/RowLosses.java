package org.proxsplit.lasso.loss;

import java.util.Arrays;
import org.proxsplit.api.input.Wording;
import org.proxsplit.api.regression.Observations;
import org.proxsplit.api.regression.RowLoss;

/** The smooth losses of one predictor. */
final class RowLosses {
    /** Where a loss is linear, it reports this share of the curvature of the parabola through the point. That keeps Newton's matrix regular. */
    static final double LINEAR_CURVATURE = 1e-3;

    private RowLosses() {}

    /** With an infinite width it is least squares. */
    static final class Huber extends RowLoss {
        private final double width;

        Huber(Observations rows, double width) {
            super(rows);
            this.width = width;
        }

        @Override
        protected double value(double eta, double y) {
            double slope = slope(eta, y);
            return slope * (eta - y - slope / 2);
        }

        @Override
        protected double slope(double eta, double y) {
            return Math.max(-width, Math.min(width, eta - y));
        }

        @Override
        protected double curvature(double eta, double y) {
            return Math.abs(eta - y) <= width ? 1 : LINEAR_CURVATURE * width / Math.abs(eta - y);
        }
    }

    /** With the margin m = ±η against the label, it is log(1 + e⁻ᵐ), which keeps its digits where it is tiny. */
    static final class Logistic extends RowLoss {
        Logistic(Observations rows) {
            super(rows);
        }

        @Override
        protected double value(double eta, double y) {
            double odds = Math.exp(-Math.abs(eta));
            double sum = 1 + odds;
            // This is log1p, which Java 17 leaves to slow native code.
            return Math.max(0, (1 - 2 * y) * eta) + (sum == 1 ? odds : Math.log(sum) * odds / (sum - 1));
        }

        @Override
        protected double slope(double eta, double y) {
            return (1 - 2 * y) / (1 + Math.exp((2 * y - 1) * eta));
        }

        @Override
        protected double curvature(double eta, double y) {
            double odds = Math.exp(-Math.abs(eta));
            return odds / ((1 + odds) * (1 + odds));
        }
    }

    static final class Poisson extends RowLoss {
        Poisson(Observations rows) {
            super(rows);
            Arrays.stream(rows.response())
                    .filter(count -> count < 0)
                    .findFirst()
                    .ifPresent(count -> {
                        throw new IllegalArgumentException("holds " + Wording.number(count)
                                + ", but a count cannot be negative; correct it, or choose another loss");
                    });
        }

        @Override
        protected double value(double eta, double y) {
            return Math.exp(eta) - y * eta;
        }

        @Override
        protected double slope(double eta, double y) {
            return Math.exp(eta) - y;
        }

        @Override
        protected double curvature(double eta, double y) {
            return Math.exp(eta);
        }

        @Override
        protected double least(double y) {
            return y == 0 ? 0 : y * (1 - Math.log(y));
        }
    }
}
