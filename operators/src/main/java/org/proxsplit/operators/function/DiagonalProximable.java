package org.proxsplit.operators.function;

import org.proxsplit.api.operator.ConvexFunction;
import org.proxsplit.api.operator.DiagonalMetric;
import org.proxsplit.api.operator.Metric;
import org.proxsplit.api.operator.Proximable;
import org.proxsplit.api.operator.Resolvent;

/** A function whose proximal operator is as cheap with a step for each coordinate as with one step for all. */
public abstract class DiagonalProximable implements Proximable, ConvexFunction {
    /** Prepares the resolvent for a metric of the right order. */
    protected abstract Resolvent diagonalResolvent(DiagonalMetric metric);

    @Override
    public final boolean supports(Metric metric) {
        return metric instanceof DiagonalMetric;
    }

    @Override
    public final Resolvent resolvent(Metric metric) {
        if (metric instanceof DiagonalMetric diagonal && diagonal.dimension() == dimension()) {
            return diagonalResolvent(diagonal);
        }
        throw new IllegalArgumentException(name() + " needs a diagonal metric of dimension " + dimension());
    }

    /** Returns the weights after checking that there are {@code count} of them, all finite and non-negative. */
    static double[] checkedWeights(String what, double[] weights, int count) {
        if (weights.length != count) {
            throw new IllegalArgumentException("expected " + count + " " + what + " weights, not " + weights.length);
        }
        for (int i = 0; i < count; i++) {
            if (!(weights[i] >= 0 && Double.isFinite(weights[i]))) {
                throw new IllegalArgumentException(
                        what + " weight " + (i + 1) + " must be finite and non-negative, not " + weights[i]);
            }
        }
        return weights;
    }
}
