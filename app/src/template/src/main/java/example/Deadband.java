package example;

import java.util.Arrays;
import org.proxsplit.api.operator.ConvexFunction;
import org.proxsplit.api.operator.DiagonalMetric;
import org.proxsplit.api.operator.Metric;
import org.proxsplit.api.operator.Proximable;
import org.proxsplit.api.operator.Resolvent;

/** f(x) = sum of max(0, |x| - width)^2 / 2. */
record Deadband(int dimension, double width) implements Proximable, ConvexFunction {
    @Override
    public double value(double[] x) {
        return Arrays.stream(x).map(entry -> Math.pow(excess(entry), 2) / 2).sum();
    }

    /** Each entry stands alone, so each may have its own step. */
    @Override
    public boolean supports(Metric metric) {
        return metric instanceof DiagonalMetric;
    }

    /** Solves f'(x) + w x = b, which is the prox at v = b / w with the step 1 / w. */
    @Override
    public Resolvent resolvent(Metric metric) {
        DiagonalMetric weights = (DiagonalMetric) metric;
        return (b, out) -> {
            for (int j = 0; j < dimension; j++) {
                double w = weights.weight(j);
                double v = b[j] / w;
                out[j] = v - excess(v) / (1 + w);
            }
        };
    }

    /** Returns how far x is beyond the band, with its sign. */
    private double excess(double x) {
        return x - Math.max(-width, Math.min(width, x));
    }
}
