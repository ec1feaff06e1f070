package org.proxsplit.runtime.plot;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.proxsplit.api.study.Chart;

/** The charts of a page as JSON, which {@code charts.js} gives to uPlot. */
public final class ChartData {
    /** The traces of a page share this many points, which keeps it to a few megabytes. */
    private static final int POINTS = 300_000;

    private static final int FEWEST_POINTS = 600;
    private static final int MOST_POINTS = 20_000;
    private static final MathContext DIGITS = new MathContext(7);

    private final int points;

    /** Each distinct column once, since traces share their x, and stacked areas their edges. */
    private final Map<List<?>, Integer> columns = new LinkedHashMap<>();

    private ChartData(List<Chart> charts) {
        long traces = charts.stream()
                .flatMap(chart -> chart.traces().stream())
                .filter(trace -> trace.x().length > FEWEST_POINTS)
                .count();
        points = (int) Math.max(FEWEST_POINTS, Math.min(MOST_POINTS, POINTS / Math.max(1, traces)));
    }

    /** Returns a text that can stand in a script element: it has no {@code <}. */
    public static String of(List<Chart> charts) {
        ChartData data = new ChartData(charts);
        String described = charts.stream().map(data::describe).collect(Collectors.joining(",\n", "[", "]"));
        return "{\"colours\":%s,\"charts\":%s,\"columns\":%s}"
                .formatted(
                        list(LinePanel.COLOURS),
                        described,
                        data.columns.keySet().stream()
                                .map(ChartData::list)
                                .collect(Collectors.joining(",\n", "[", "]")));
    }

    private String describe(Chart chart) {
        return "{\"x\":%s,\"y\":%s,\"traces\":[%s]}"
                .formatted(
                        describe(chart.x()),
                        describe(chart.y()),
                        chart.traces().stream()
                                .map(whole ->
                                        describe(TraceDownsampling.of(whole, chart, points), whole.x().length > points))
                                .collect(Collectors.joining(",")));
    }

    private String describe(Chart.Axis axis) {
        return "{\"name\":%s,\"isLog\":%b,\"labels\":%s}"
                .formatted(quoted(axis.name()), axis.isLog(), column(axis.labels()));
    }

    private String describe(Chart.Trace trace, boolean isThinned) {
        return String.format(
                Locale.ROOT,
                "{\"name\":%s,\"style\":\"%s\",\"isThinned\":%b,\"x\":%d,\"low\":%d,\"high\":%d}",
                quoted(trace.name()),
                trace.style(),
                isThinned,
                numbers(trace.x()),
                numbers(trace.low()),
                numbers(trace.high()));
    }

    private int numbers(double[] values) {
        return column(Arrays.stream(values).boxed().toList());
    }

    private int column(List<?> values) {
        return columns.computeIfAbsent(values, any -> columns.size());
    }

    private static String list(List<?> values) {
        return values.stream()
                .map(value -> value instanceof Double number ? number(number) : quoted(value.toString()))
                .collect(Collectors.joining(",", "[", "]"));
    }

    private static String number(double value) {
        if (value % 1 == 0 && Math.abs(value) < 1e9) {
            return Long.toString((long) value);
        }
        return Double.isFinite(value)
                ? new BigDecimal(value, DIGITS).stripTrailingZeros().toString()
                : "null";
    }

    private static String quoted(String text) {
        return text.chars()
                .mapToObj(c -> c < ' ' || c > '~' || "\"\\<>&".indexOf(c) >= 0
                        ? String.format(Locale.ROOT, "\\u%04x", c)
                        : Character.toString(c))
                .collect(Collectors.joining("", "\"", "\""));
    }
}
