package org.proxsplit.operators;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import org.proxsplit.api.operator.Shape;

/** The words in which the tests state definitions. Vectors have {@link #N} entries, and matrices two columns. */
final class Plain {
    static final int N = 4;
    static final Shape VECTOR = Shape.vector(N);
    static final double[] WEIGHTS = {0.4, 1.7, 0, 0.9};
    static final double[] SIGNED = {0.6, -1.2, 0.3, 2};
    static final double[][] WIDE = {{1, -2, 0.5, 0}, {0.3, 1, 1, -1.5}};
    static final double[] TARGET = {0.7, -0.4};

    private Plain() {}

    static double sum(double[] x, DoubleUnaryOperator term) {
        return over(x.length, j -> term.applyAsDouble(x[j]));
    }

    static double over(int count, IntToDoubleFunction term) {
        double sum = 0;
        for (int j = 0; j < count; j++) {
            sum += term.applyAsDouble(j);
        }
        return sum;
    }

    static double most(int count, IntToDoubleFunction term) {
        double most = Double.NEGATIVE_INFINITY;
        for (int j = 0; j < count; j++) {
            most = Math.max(most, term.applyAsDouble(j));
        }
        return most;
    }

    static double[] each(double[] x, DoubleUnaryOperator change) {
        double[] changed = x.clone();
        Arrays.setAll(changed, j -> change.applyAsDouble(x[j]));
        return changed;
    }

    static double l1(double[] x) {
        return sum(x, Math::abs);
    }

    static double l2(double... x) {
        return Math.sqrt(dot(x, x));
    }

    static double linf(double[] x) {
        return most(x.length, j -> Math.abs(x[j]));
    }

    static double negative(double[] x) {
        return most(x.length, j -> -x[j]);
    }

    static double dot(double[] a, double[] b) {
        return over(a.length, j -> a[j] * b[j]);
    }

    static double variation(double[] x) {
        return over(x.length - 1, j -> Math.abs(x[j + 1] - x[j]));
    }

    static double huber(double x, double m) {
        return Math.abs(x) <= m ? x * x / 2 : m * Math.abs(x) - m * m / 2;
    }

    /** Returns the sum of the entries, largest first, times these factors. */
    static double ranked(double[] x, double... factors) {
        double[] sorted = x.clone();
        Arrays.sort(sorted);
        return over(factors.length, k -> factors[k] * sorted[x.length - 1 - k]);
    }

    static double[] misfit(double[] x) {
        return new double[] {dot(WIDE[0], x) - TARGET[0], dot(WIDE[1], x) - TARGET[1]};
    }

    /** Returns the two singular values, largest first, from the lengths of the parts that commute and anticommute with rotations. */
    static double[] singularValues(double[] x) {
        double turn = l2(x[0] + x[3], x[1] - x[2]) / 2;
        double flip = l2(x[0] - x[3], x[1] + x[2]) / 2;
        return new double[] {turn + flip, Math.abs(turn - flip)};
    }

    /** Returns the larger eigenvalue of the symmetric part for the sign 1, and the smaller for −1. */
    static double eigenvalue(double[] x, int sign) {
        return (x[0] + x[3] + sign * l2(x[0] - x[3], x[1] + x[2])) / 2;
    }
}
