package org.proxsplit.lasso.loss;

import java.util.stream.IntStream;
import org.proxsplit.api.regression.Loss;
import org.proxsplit.api.regression.Observations;
import org.proxsplit.operators.kernel.Vectors;

/** Σ w·(log Σₖ exp ηₖ − η_y). A row's Hessian is w·(diag p − ppᵀ), for its probabilities p. */
record MultinomialLoss(Observations rows) implements Loss {
    static double[] probabilities(double[] eta) {
        double[] p = new double[eta.length];
        softmax(eta, 0, 1, p);
        return p;
    }

    /** Writes the probabilities of the row whose predictors lie a stride apart, and returns the logarithm of their sum of exponentials. */
    private static double softmax(double[] eta, int row, int stride, double[] out) {
        double largest = Double.NEGATIVE_INFINITY;
        for (int at = row; at < eta.length; at += stride) {
            largest = Math.max(largest, eta[at]);
        }
        double sum = 0;
        for (int at = row; at < eta.length; at += stride) {
            out[at] = Math.exp(eta[at] - largest);
            sum += out[at];
        }
        for (int at = row; at < eta.length; at += stride) {
            out[at] /= sum;
        }
        return largest + Math.log(sum);
    }

    /** Near certainty, 1 − p is taken as the sum of the other probabilities, which keeps its digits. */
    @Override
    public double evaluate(double[] eta, double[] gradient) {
        int n = rows.rows();
        double sum = 0;
        for (int i = 0; i < n; i++) {
            int own = ((int) rows.response()[i]) * n + i;
            double loss = softmax(eta, i, n, gradient) - eta[own];
            double others = 0;
            for (int at = i; at < eta.length; at += n) {
                others += at == own ? 0 : gradient[at];
                gradient[at] *= rows.weights()[i];
            }
            gradient[own] = -rows.weights()[i] * others;
            sum += rows.weights()[i] * (others < 0.5 ? -Math.log1p(-others) : loss);
        }
        return sum;
    }

    @Override
    public double floor() {
        return 0;
    }

    @Override
    public Hessian hessian(double[] eta) {
        int n = rows.rows();
        double[] p = new double[eta.length];
        IntStream.range(0, n).forEach(i -> softmax(eta, i, n, p));
        double[] diagonal = Vectors.tabulate(p.length, at -> rows.weights()[at % n] * p[at] * (1 - p[at]));
        return new Hessian() {
            @Override
            public double[] diagonal() {
                return diagonal;
            }

            @Override
            public void apply(double[] v, double[] out) {
                for (int i = 0; i < n; i++) {
                    double mean = 0;
                    for (int at = i; at < v.length; at += n) {
                        mean += p[at] * v[at];
                    }
                    for (int at = i; at < v.length; at += n) {
                        out[at] = rows.weights()[i] * p[at] * (v[at] - mean);
                    }
                }
            }
        };
    }

    @Override
    public boolean isSumOverRows() {
        return true;
    }
}
