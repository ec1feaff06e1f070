package org.proxsplit.runtime.plot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.proxsplit.api.study.Chart;

/** A plugin's chart, with its legend below. */
public final class ChartPanel implements Panel {
    private static final int LEFT = 68;
    private static final int TOP = 30;
    private static final int WIDTH = 290;
    private static final int HEIGHT = 170;
    private static final int MARGIN = 22;
    private static final int LEGEND_ROW = 17;
    private static final int LONGEST_LABEL = 18;
    private static final String UNNAMED = "#b5b5b5";

    private final Chart chart;
    private final int plotWidth;
    private final List<Chart.Trace> traces;
    private final AxisScale xScale;
    private final AxisScale yScale;

    /** Takes whether it has the width of two. */
    public ChartPanel(Chart chart, boolean isWide) {
        this.chart = chart;
        plotWidth = isWide ? 2 * WIDTH + LEFT + MARGIN : WIDTH;
        traces = chart.traces().stream()
                .map(trace -> TraceDownsampling.of(trace, chart, plotWidth))
                .toList();
        boolean hasBars = traces.stream().anyMatch(trace -> trace.style() == Chart.Style.BARS);
        xScale = scale(
                chart.x(),
                traces.stream()
                        .flatMapToDouble(trace -> Arrays.stream(trace.x()))
                        .flatMap(x -> hasBars ? DoubleStream.of(x - 0.6, x + 0.6) : DoubleStream.of(x)));
        AxisScale tight = scale(
                chart.y(),
                traces.stream()
                        .flatMap(trace -> Stream.of(trace.low(), trace.high()))
                        .flatMapToDouble(Arrays::stream));
        yScale = chart.y().isLog() ? tight.inDecades() : tight.padded();
    }

    private static AxisScale scale(Chart.Axis axis, DoubleStream values) {
        return axis.isLog() ? AxisScale.log(values) : AxisScale.linear(values.filter(Double::isFinite));
    }

    @Override
    public int width() {
        return LEFT + plotWidth + MARGIN;
    }

    @Override
    public int height() {
        List<int[]> places = legendPlaces();
        return TOP + HEIGHT + 46 + (places.isEmpty() ? 0 : LEGEND_ROW * (places.get(places.size() - 1)[1] + 1));
    }

    private List<Integer> named() {
        return IntStream.range(0, traces.size())
                .filter(k -> !traces.get(k).name().isEmpty())
                .boxed()
                .toList();
    }

    /** Returns each entry's distance from the left and its row. */
    private List<int[]> legendPlaces() {
        List<int[]> places = new ArrayList<>();
        int across = LEFT;
        int row = 0;
        for (int k : named()) {
            int length = 24 + Svg.widthOf(shortened(traces.get(k).name(), LONGEST_LABEL));
            row += across + length > width() ? 1 : 0;
            across = across + length > width() ? LEFT : across;
            places.add(new int[] {across, row});
            across += length;
        }
        return places;
    }

    @Override
    public void draw(Svg svg) {
        svg.title(LEFT, TOP - 12, shortened(chart.title(), plotWidth / 8));
        for (double tick : yScale.ticks()) {
            svg.line(Svg.FAINT, 1, false, LEFT, y(tick), LEFT + plotWidth, y(tick));
            svg.label(LEFT - 6, y(tick) + 4, "end", Svg.compact(tick));
        }
        xTicks().forEach((tick, label) -> {
            svg.line(Svg.INK, 1, false, x(tick), TOP + HEIGHT, x(tick), TOP + HEIGHT + 3);
            svg.label(Math.min(x(tick), width() - Svg.widthOf(label) / 2.0), TOP + HEIGHT + 17, "middle", label);
        });
        IntStream.range(0, traces.size()).forEach(k -> draw(svg, traces.get(k), colour(k)));
        svg.line(Svg.INK, 1, false, LEFT, TOP, LEFT, TOP + HEIGHT, LEFT + plotWidth, TOP + HEIGHT);
        svg.label(LEFT + plotWidth / 2.0, TOP + HEIGHT + 34, "middle", chart.x().name());
        svg.uprightLabel(12, TOP + HEIGHT / 2.0, chart.y().name());
        List<int[]> places = legendPlaces();
        for (int i = 0; i < places.size(); i++) {
            Chart.Trace trace = traces.get(named().get(i));
            double left = places.get(i)[0];
            double row = TOP + HEIGHT + 52 + LEGEND_ROW * places.get(i)[1];
            double half = trace.style() == Chart.Style.LINE || trace.style() == Chart.Style.RULE ? 1 : 5;
            svg.polygon(
                    colour(named().get(i)),
                    opacity(trace),
                    left,
                    row - half,
                    left + 12,
                    row - half,
                    left + 12,
                    row + half,
                    left,
                    row + half);
            svg.label(left + 16, row + 4, "start", shortened(trace.name(), LONGEST_LABEL));
        }
    }

    private Map<Double, String> xTicks() {
        List<String> labels = chart.x().labels();
        Map<Double, String> ticks = new LinkedHashMap<>();
        if (labels.isEmpty()) {
            boolean isCounted = chart.traces().stream()
                    .allMatch(trace -> Arrays.stream(trace.x()).allMatch(x -> x % 1 == 0));
            Arrays.stream(xScale.ticks())
                    .filter(tick -> !isCounted || Math.abs(tick - Math.rint(tick)) < 1e-9)
                    .forEach(tick -> ticks.put(tick, Svg.compact(tick)));
            return ticks;
        }
        int room = 10
                + labels.stream()
                        .mapToInt(label -> Svg.widthOf(shortened(label, LONGEST_LABEL)))
                        .max()
                        .orElse(0);
        int spacing = (int) Math.ceil((double) labels.size() * room / plotWidth);
        IntStream.iterate(0, k -> k < labels.size(), k -> k + spacing)
                .forEach(k -> ticks.put((double) k, shortened(labels.get(k), LONGEST_LABEL)));
        return ticks;
    }

    private String colour(int k) {
        Chart.Trace trace = traces.get(k);
        if (trace.style() == Chart.Style.RULE
                || (trace.name().isEmpty() && trace.style() == Chart.Style.LINE && !named().isEmpty())) {
            return trace.style() == Chart.Style.RULE ? Svg.INK : UNNAMED;
        }
        if (trace.style() == Chart.Style.LINE && traces.stream().anyMatch(other -> other.style() == Chart.Style.AREA)) {
            return Svg.INK;
        }
        long before = traces.subList(0, k).stream()
                .filter(other -> other.style() != Chart.Style.BAND
                        && (named().isEmpty() || !other.name().isEmpty()))
                .count();
        return LinePanel.COLOURS.get((int) (before % LinePanel.COLOURS.size()));
    }

    private static double opacity(Chart.Trace trace) {
        return trace.style() == Chart.Style.BAND ? 0.2 : 0.85;
    }

    private void draw(Svg svg, Chart.Trace trace, String colour) {
        int n = trace.x().length;
        double[] upper = IntStream.range(0, n)
                .boxed()
                .flatMapToDouble(k -> DoubleStream.of(x(trace.x()[k]), y(trace.high()[k])))
                .toArray();
        DoubleStream back = IntStream.range(0, n)
                .mapToObj(k -> n - 1 - k)
                .flatMapToDouble(k -> DoubleStream.of(x(trace.x()[k]), y(trace.low()[k])));
        boolean isFilled = trace.style() == Chart.Style.AREA || trace.style() == Chart.Style.BAND;
        if (trace.style() == Chart.Style.RULE) {
            Arrays.stream(trace.x()).forEach(at -> svg.line(colour, 1, true, x(at), TOP, x(at), TOP + HEIGHT));
        } else if (trace.style() == Chart.Style.SEGMENTS) {
            IntStream.range(0, n / 2)
                    .forEach(k -> svg.line(colour, 1.2, false, Arrays.copyOfRange(upper, 4 * k, 4 * k + 4)));
        } else if (trace.style() == Chart.Style.BARS || (isFilled && n == 1)) {
            double half = Math.max(0.6, Math.min(14, 0.4 * plotWidth / (xScale.high() - xScale.low())));
            IntStream.range(0, n).filter(k -> trace.low()[k] != trace.high()[k]).forEach(k -> {
                double middle = Math.max(LEFT + half, upper[2 * k]);
                svg.polygon(
                        colour,
                        opacity(trace),
                        middle - half,
                        y(trace.low()[k]),
                        middle + half,
                        y(trace.low()[k]),
                        middle + half,
                        upper[2 * k + 1],
                        middle - half,
                        upper[2 * k + 1]);
            });
        } else if (isFilled) {
            svg.polygon(
                    colour,
                    opacity(trace),
                    DoubleStream.concat(Arrays.stream(upper), back).toArray());
        } else if (n == 1) {
            svg.circle(upper[0], upper[1], colour, colour);
        } else {
            svg.line(colour, colour.equals(UNNAMED) || n > plotWidth ? 0.8 : 1.6, false, upper);
        }
    }

    private static String shortened(String text, int most) {
        return text.codePointCount(0, text.length()) <= most
                ? text
                : text.substring(0, text.offsetByCodePoints(0, most - 1)) + "…";
    }

    private double x(double value) {
        return LEFT + plotWidth * xScale.fraction(value);
    }

    private double y(double value) {
        return TOP + HEIGHT * (1 - yScale.fraction(value));
    }
}
