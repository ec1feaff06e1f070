package org.proxsplit.runtime.plot;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Maps values to fractions of an axis. Those beyond its ends are drawn at its ends. */
public record AxisScale(double low, double high, boolean isLog) {
    private static final int MOST_TICKS = 7;

    /** A logarithmic axis spans no more than this, so that one diverging run does not flatten the others. */
    private static final double SMALLEST = 1e-16;

    private static final double LARGEST = 1e16;

    /** Returns a logarithmic scale that covers the positive, finite values. */
    public static AxisScale log(DoubleStream values) {
        double[] usable = values.filter(value -> value > 0 && Double.isFinite(value))
                .sorted()
                .toArray();
        double low = usable.length == 0 ? 1 : usable[0];
        double high = usable.length == 0 ? 1 : usable[usable.length - 1];
        return low < high ? new AxisScale(low, high, true) : new AxisScale(low / 2, 2 * high, true);
    }

    static AxisScale linear(DoubleStream values) {
        double[] sorted = values.sorted().toArray();
        double low = sorted.length == 0 ? 0 : sorted[0];
        return new AxisScale(
                low,
                sorted.length > 0 && sorted[sorted.length - 1] > low
                        ? sorted[sorted.length - 1]
                        : low + Math.max(1, Math.abs(low)),
                false);
    }

    /** Returns this logarithmic scale, widened to whole decades. */
    AxisScale inDecades() {
        double bottom = Math.pow(10, Math.floor(Math.log10(Math.min(LARGEST / 10, Math.max(SMALLEST, low)))));
        return new AxisScale(
                bottom, Math.max(10 * bottom, Math.pow(10, Math.ceil(Math.log10(Math.min(LARGEST, high))))), true);
    }

    double fraction(double value) {
        double within = Math.max(low, Math.min(high, value));
        return isLog ? Math.log(within / low) / Math.log(high / low) : (within - low) / (high - low);
    }

    /** Returns a few round values. */
    double[] ticks() {
        double from = isLog ? Math.log10(low) : low;
        double to = isLog ? Math.log10(high) : high;
        double rough = (to - from) / MOST_TICKS;
        double unit = Math.pow(10, Math.floor(Math.log10(rough)));
        double round = unit
                * IntStream.of(1, 2, 5)
                        .filter(factor -> rough <= factor * unit)
                        .findFirst()
                        .orElse(10);
        double step = isLog ? Math.max(1, round) : round;
        double first = Math.ceil(from / step - 1e-9);
        return IntStream.rangeClosed(0, MOST_TICKS)
                .mapToDouble(i -> (first + i) * step)
                .filter(tick -> tick <= to + 1e-9 * step)
                .map(tick -> isLog ? Math.pow(10, tick) : tick)
                .toArray();
    }
}
