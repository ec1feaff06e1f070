package org.proxsplit.api.operator;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One pass over the state of a solve, which either saves it or loads it. The same code serves both: {@code count = memory.keep(count)} writes the
 * count and returns it, or ignores it and returns the stored one. Loading is into objects that were just built as the saved ones were.
 */
public interface Memory {
    /** Tells whether values are being read. */
    boolean isLoading();

    /** Keeps a number. */
    long keep(long value);

    /** Keeps a text. */
    String keep(String value);

    /** Keeps the entries of an array whose length is the same in every run. */
    void keepInPlace(double[] values);

    /** Says that some state cannot be saved. A resumed run then begins this solve afresh. */
    void refuse(Object owner);

    /** Keeps a number. */
    default int keep(int value) {
        return (int) keep((long) value);
    }

    /** Keeps a number, to the bit. */
    default double keep(double value) {
        return Double.longBitsToDouble(keep(Double.doubleToRawLongBits(value)));
    }

    /** Keeps a flag. */
    default boolean keep(boolean value) {
        return keep(value ? 1 : 0) != 0;
    }

    /** Keeps an array of any length. Loading gives a new one. */
    default double[] keep(double[] values) {
        int length = keep(values.length);
        double[] kept = isLoading() ? new double[length] : values;
        keepInPlace(kept);
        return kept;
    }

    /** Keeps a metric. */
    default DiagonalMetric keep(DiagonalMetric metric) {
        if (keep(metric.isScalar())) {
            return DiagonalMetric.scalar(metric.dimension(), keep(metric.dimension() == 0 ? 1 : metric.weight(0)));
        }
        double[] weights = new double[metric.dimension()];
        Arrays.setAll(weights, metric::weight);
        keepInPlace(weights);
        return isLoading() ? DiagonalMetric.of(weights) : metric;
    }

    /** Keeps a value that may be absent. When it is loaded, {@code keeper} is given the blank. */
    default <T> @Nullable T keepIfAny(@Nullable T value, T blank, UnaryOperator<T> keeper) {
        return keep(value != null) ? keeper.apply(value == null ? blank : value) : null;
    }

    /** Keeps the items of a list that can be changed. When they are loaded, {@code keeper} is given the blank. */
    default <T> void keepAll(List<T> items, T blank, UnaryOperator<T> keeper) {
        int size = keep(items.size());
        if (isLoading()) {
            items.clear();
            items.addAll(Collections.nCopies(size, blank));
        }
        items.replaceAll(keeper);
    }
}
