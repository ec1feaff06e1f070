package org.proxsplit.runtime.plot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.proxsplit.api.study.Chart;

/** Reduces a trace to about so many points. Lines and bars keep their extremes, so that no spike is lost; areas keep their means. */
final class TraceDownsampling {
    private TraceDownsampling() {}

    static Chart.Trace of(Chart.Trace trace, Chart chart, int most) {
        if (trace.style() == Chart.Style.SEGMENTS) {
            return distinctSegments(trace, chart, Math.min(1000, most / 2));
        }
        int[] usable = IntStream.range(0, trace.x().length)
                .filter(k -> fits(trace.x()[k], chart.x())
                        && (trace.style() == Chart.Style.RULE
                                || (fits(trace.high()[k], chart.y()) && Double.isFinite(trace.low()[k]))))
                .toArray();
        int buckets = Math.min(usable.length, most);
        List<double[]> points = new ArrayList<>();
        for (int bucket = 0; bucket < buckets; bucket++) {
            add(
                    trace,
                    Arrays.copyOfRange(usable, (int) ((long) usable.length * bucket / buckets), (int)
                            ((long) usable.length * (bucket + 1) / buckets)),
                    points);
        }
        IntFunction<double[]> column =
                k -> points.stream().mapToDouble(point -> point[k]).toArray();
        return new Chart.Trace(trace.name(), trace.style(), column.apply(0), column.apply(1), column.apply(2));
    }

    /** Of the segments whose ends lie in the same cells of a grid, only the first is kept. */
    private static Chart.Trace distinctSegments(Chart.Trace trace, Chart chart, int cells) {
        IntPredicate isUsable = k -> fits(trace.x()[k], chart.x()) && fits(trace.high()[k], chart.y());
        int[] starts = IntStream.range(0, trace.x().length / 2)
                .map(k -> 2 * k)
                .filter(k -> isUsable.test(k) && isUsable.test(k + 1))
                .toArray();
        AxisScale across = AxisScale.linear(Arrays.stream(starts).mapToDouble(k -> trace.x()[k]));
        AxisScale up = AxisScale.linear(Arrays.stream(starts).mapToDouble(k -> trace.high()[k]));
        IntFunction<List<Long>> cell = k -> List.of(
                Math.round(cells * across.fraction(trace.x()[k])),
                Math.round(0.5 * cells * up.fraction(trace.high()[k])));
        Map<List<List<Long>>, Integer> firsts = new LinkedHashMap<>();
        Arrays.stream(starts).forEach(k -> firsts.putIfAbsent(List.of(cell.apply(k), cell.apply(k + 1)), k));
        UnaryOperator<double[]> kept = values -> firsts.values().stream()
                .flatMapToDouble(k -> DoubleStream.of(values[k], values[k + 1]))
                .toArray();
        return new Chart.Trace(
                trace.name(), trace.style(), kept.apply(trace.x()), kept.apply(trace.low()), kept.apply(trace.high()));
    }

    private static boolean fits(double value, Chart.Axis axis) {
        return Math.abs(value) < 1e300 && (value > 0 || !axis.isLog());
    }

    private static void add(Chart.Trace trace, int[] members, List<double[]> points) {
        ToDoubleFunction<double[]> mean = values ->
                Arrays.stream(members).mapToDouble(k -> values[k]).average().orElseThrow();
        int least = Arrays.stream(members)
                .reduce((a, b) -> trace.high()[b] < trace.high()[a] ? b : a)
                .orElseThrow();
        int greatest = Arrays.stream(members)
                .reduce((a, b) -> trace.high()[b] > trace.high()[a] ? b : a)
                .orElseThrow();
        if (trace.style() == Chart.Style.AREA || trace.style() == Chart.Style.BAND) {
            points.add(new double[] {
                mean.applyAsDouble(trace.x()), mean.applyAsDouble(trace.low()), mean.applyAsDouble(trace.high())
            });
        } else {
            IntStream.of(least, greatest)
                    .sorted()
                    .distinct()
                    .forEach(k -> points.add(new double[] {trace.x()[k], trace.low()[k], trace.high()[k]}));
        }
    }
}
