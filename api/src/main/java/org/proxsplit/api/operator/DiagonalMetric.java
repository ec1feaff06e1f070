package org.proxsplit.api.operator;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An immutable diagonal metric. A multiple of the identity is stored as one number. */
public final class DiagonalMetric implements Metric {
    private final int dimension;
    private final double scalar;
    private final double @Nullable [] weights;

    private DiagonalMetric(int dimension, double scalar, double @Nullable [] weights) {
        this.dimension = dimension;
        this.scalar = scalar;
        this.weights = weights;
    }

    /** Returns {@code weight} times the identity. A step τ is the weight 1/τ. */
    public static DiagonalMetric scalar(int dimension, double weight) {
        return new DiagonalMetric(dimension, checked(weight), null);
    }

    /** Returns the metric with a copy of this diagonal. */
    public static DiagonalMetric of(double... weights) {
        boolean uniform = true;
        for (double weight : weights) {
            uniform &= checked(weight) == weights[0];
        }
        return uniform
                ? scalar(weights.length, weights.length == 0 ? 1 : weights[0])
                : new DiagonalMetric(weights.length, Double.NaN, weights.clone());
    }

    private static double checked(double weight) {
        if (!(weight >= 0 && Double.isFinite(weight))) {
            throw new IllegalArgumentException("a metric's weights must be finite and non-negative, not " + weight);
        }
        return weight;
    }

    @Override
    public int dimension() {
        return dimension;
    }

    /** Tells whether all weights are equal. */
    public boolean isScalar() {
        return weights == null;
    }

    /** Returns the i-th diagonal entry. */
    public double weight(int i) {
        return weights == null ? scalar : weights[i];
    }

    /** Returns the smallest diagonal entry. */
    public double smallest() {
        return weights == null ? scalar : Arrays.stream(weights).min().orElseThrow();
    }

    @Override
    public DiagonalMetric times(double factor) {
        return weights == null
                ? scalar(dimension, scalar * factor)
                : of(Arrays.stream(weights).map(weight -> weight * factor).toArray());
    }

    /** Returns the sum of this metric and another of its order. */
    public DiagonalMetric plus(DiagonalMetric other) {
        return isScalar() && other.isScalar()
                ? scalar(dimension, scalar + other.scalar)
                : of(IntStream.range(0, dimension)
                        .mapToDouble(i -> weight(i) + other.weight(i))
                        .toArray());
    }

    /** Returns the part of this metric that acts on {@code length} entries from {@code start}. */
    public DiagonalMetric slice(int start, int length) {
        return weights == null ? scalar(length, scalar) : of(Arrays.copyOfRange(weights, start, start + length));
    }

    /** Writes Wx. Here {@code out} may be {@code x}. */
    @Override
    public void apply(double[] x, double[] out) {
        for (int i = 0; weights == null && i < dimension; i++) {
            out[i] = scalar * x[i];
        }
        for (int i = 0; weights != null && i < dimension; i++) {
            out[i] = weights[i] * x[i];
        }
    }

    /** Writes W⁻¹b, where {@code out} may be {@code b}. */
    public void solve(double[] b, double[] out) {
        for (int i = 0; i < dimension; i++) {
            out[i] = b[i] / weight(i);
        }
    }
}
