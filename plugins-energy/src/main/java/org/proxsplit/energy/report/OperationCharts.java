package org.proxsplit.energy.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.proxsplit.api.input.Wording;
import org.proxsplit.api.power.StagedProgram;
import org.proxsplit.api.study.Chart;
import org.proxsplit.api.study.Gallery;
import org.proxsplit.energy.component.Capacity;
import org.proxsplit.energy.component.Levels;
import org.proxsplit.energy.component.Reservoir;
import org.proxsplit.energy.staged.Operation;
import org.proxsplit.energy.staged.Owner;
import org.proxsplit.energy.staged.Timeline;
import org.proxsplit.operators.kernel.Vectors;

/** The charts of any study of components. Where there are several futures, they show the mean at each step. */
public final class OperationCharts {
    private static final int MOST_SERIES = 7;
    private static final int MOST_BUS_CARRIERS = 4;

    private final Operation operation;
    private final Timeline timeline;
    private final Chart.Axis steps;
    private final double[] positions;

    public OperationCharts(Operation operation) {
        this.operation = operation;
        timeline = operation.assembly().stages();
        String[] names = new String[timeline.step(timeline.size() - 1) + 1];
        IntStream.range(0, timeline.size()).forEach(node -> names[timeline.step(node)] = timeline.stepName(node));
        steps = Chart.Axis.of("step", List.of(names));
        positions = Chart.positions(0, names.length);
    }

    public List<Gallery> all() {
        Map<String, List<Owner>> buses = operation.buses().stream()
                .filter(bus -> !bus.carrier().equals(Reservoir.WATER))
                .collect(Collectors.groupingBy(Owner::carrier, LinkedHashMap::new, Collectors.toList()));
        List<Operation.Supply> supplies = operation.supplies();
        List<Gallery> galleries = new ArrayList<>();
        buses.entrySet().stream()
                .limit(MOST_BUS_CARRIERS)
                .forEach(group -> galleries.add(new Gallery(
                        "Dispatch: " + group.getKey(),
                        (timeline.isSinglePath() ? "" : "These are means over the futures. ")
                                + "What a carrier draws lies below zero.",
                        List.of(
                                dispatch(
                                        group.getValue(),
                                        supplies.stream()
                                                .filter(supply ->
                                                        supply.busCarrier().equals(group.getKey()))
                                                .toList()),
                                prices(group.getValue())))));
        Stream.of(storage(), built(), emissions()).flatMap(Optional::stream).forEach(galleries::add);
        return galleries;
    }

    private double[] means(IntToDoubleFunction atNode) {
        double[] sums = new double[positions.length];
        double[] masses = new double[positions.length];
        for (int node = 0; node < timeline.size(); node++) {
            if (timeline.probability(node) > 0) {
                sums[timeline.step(node)] += timeline.probability(node) * atNode.applyAsDouble(node);
                masses[timeline.step(node)] += timeline.probability(node);
            }
        }
        return Vectors.tabulate(sums.length, step -> sums[step] / masses[step]);
    }

    /** Keeps the series with the largest magnitudes, and adds up the others. */
    private static Map<String, double[]> few(Map<String, double[]> all) {
        double largest =
                all.values().stream().mapToDouble(Vectors::maxAbs).max().orElse(0);
        Map<String, double[]> kept = new LinkedHashMap<>();
        all.entrySet().stream()
                .filter(series -> Vectors.maxAbs(series.getValue()) > 1e-6 * largest)
                .sorted(Comparator.comparingDouble(series -> -Vectors.norm(series.getValue())))
                .forEach(series -> kept.merge(
                        kept.size() < MOST_SERIES ? series.getKey() : "others",
                        series.getValue(),
                        OperationCharts::sum));
        return kept;
    }

    private static double[] sum(double[] a, double[] b) {
        return Vectors.tabulate(a.length, k -> a[k] + b[k]);
    }

    private static String named(String carrier) {
        return carrier.isEmpty() ? "no carrier" : carrier;
    }

    private Chart dispatch(List<Owner> buses, List<Operation.Supply> supplies) {
        Map<String, double[]> byCarrier = new LinkedHashMap<>();
        supplies.forEach(supply ->
                byCarrier.merge(named(supply.carrier()), means(node -> supply.powers()[node]), OperationCharts::sum));
        List<Chart.Trace> traces = new ArrayList<>();
        double[] top = new double[positions.length];
        double[] bottom = new double[positions.length];
        few(byCarrier).forEach((carrier, powers) -> {
            double[] from = Vectors.tabulate(top.length, k -> powers[k] < 0 ? bottom[k] : top[k]);
            double[] to = sum(from, powers);
            IntStream.range(0, top.length).forEach(k -> (powers[k] < 0 ? bottom : top)[k] = to[k]);
            traces.add(new Chart.Trace(carrier, Chart.Style.AREA, positions, from, to));
        });
        traces.add(Chart.Trace.line(
                "demand",
                positions,
                means(node -> buses.stream()
                        .mapToDouble(bus -> operation.demand(bus.name(), node))
                        .sum())));
        return new Chart("By carrier", steps, Chart.Axis.linear("MW"), traces);
    }

    private Chart prices(List<Owner> buses) {
        List<double[]> all = buses.stream()
                .map(bus -> means(node -> operation.price(bus.name(), node)))
                .toList();
        Function<ToDoubleFunction<DoubleSummaryStatistics>, double[]> across = measure -> Vectors.tabulate(
                positions.length,
                k -> measure.applyAsDouble(
                        all.stream().mapToDouble(own -> own[k]).summaryStatistics()));
        return new Chart(
                "Prices",
                steps,
                Chart.Axis.linear("per MWh"),
                List.of(
                        new Chart.Trace(
                                "all buses",
                                Chart.Style.BAND,
                                positions,
                                across.apply(DoubleSummaryStatistics::getMin),
                                across.apply(DoubleSummaryStatistics::getMax)),
                        Chart.Trace.line("their mean", positions, across.apply(DoubleSummaryStatistics::getAverage))));
    }

    private Optional<Gallery> storage() {
        Map<String, double[]> levels = new LinkedHashMap<>();
        operation
                .assembly()
                .families()
                .filter(family -> List.of(Levels.LEVEL, Reservoir.STORAGE).contains(family.quantity()))
                .forEach(family -> {
                    double[] values = operation.values(family);
                    levels.merge(named(family.owner().carrier()), means(node -> values[node]), OperationCharts::sum);
                });
        List<Chart> charts = few(levels).entrySet().stream()
                .map(level -> new Chart(
                        level.getKey(),
                        steps,
                        Chart.Axis.linear("stored"),
                        List.of(Chart.Trace.line("", positions, level.getValue()))))
                .toList();
        return Optional.of(new Gallery("Storage", "", charts)).filter(any -> !charts.isEmpty());
    }

    private Optional<Gallery> built() {
        Map<String, Double> capacities = new LinkedHashMap<>();
        operation
                .assembly()
                .families()
                .filter(family -> family.quantity().equals(Capacity.QUANTITY))
                .forEach(family -> capacities.merge(
                        named(family.owner().carrier()) + (family.owner().type().equals("store") ? " (MWh)" : ""),
                        operation.values(family)[0],
                        Double::sum));
        return largest("By carrier", "MW", capacities)
                .map(chart -> new Gallery(
                        "Capacity",
                        "This is the chosen capacity of the units that can be extended, with what they had before.",
                        List.of(chart)));
    }

    /** Returns bars for the largest of some values, unless there are none. */
    public static Optional<Chart> largest(String title, String unit, Map<String, Double> values) {
        List<Map.Entry<String, Double>> shown = values.entrySet().stream()
                .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
                .limit(MOST_SERIES + 1)
                .toList();
        return Optional.of(new Chart(
                        title,
                        Chart.Axis.linear("rank"),
                        Chart.Axis.linear(unit),
                        IntStream.range(0, shown.size())
                                .mapToObj(k ->
                                        Chart.Trace.bars(shown.get(k).getKey(), new double[] {k + 1}, new double[] {
                                            shown.get(k).getValue()
                                        }))
                                .toList()))
                .filter(any -> !shown.isEmpty());
    }

    private Optional<Gallery> emissions() {
        double[] counted = operation.counted(StagedProgram.EMISSIONS);
        double[] total = means(node -> counted[node]);
        IntStream.range(1, total.length).forEachOrdered(k -> total[k] += total[k - 1]);
        String note = operation
                .emissionPrice()
                .map(price -> "The limit prices a tonne at " + Wording.number(price) + ".")
                .orElse("There is no limit.");
        return Optional.of(new Gallery(
                        "Emissions",
                        note,
                        List.of(new Chart(
                                "So far",
                                steps,
                                Chart.Axis.linear("tonnes"),
                                List.of(Chart.Trace.line("", positions, total))))))
                .filter(any -> operation.assembly().hasTerms(StagedProgram.EMISSIONS));
    }
}
