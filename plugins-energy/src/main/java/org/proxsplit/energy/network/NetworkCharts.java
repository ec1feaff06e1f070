package org.proxsplit.energy.network;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.proxsplit.api.study.Chart;
import org.proxsplit.api.study.Gallery;
import org.proxsplit.energy.component.Columns;
import org.proxsplit.energy.component.Line;
import org.proxsplit.energy.report.OperationCharts;
import org.proxsplit.energy.staged.Operation;

/** The charts that only a network has: its congested lines, and its map. */
final class NetworkCharts {
    /** A branch is congested within this share of its limit. */
    private static final double AT_LIMIT = 1e-4;

    private final NetworkModel network;

    /** For each line and transformer, the share of the snapshots in which it is at its limit. */
    private final Map<Asset, Double> congestion = new LinkedHashMap<>();

    NetworkCharts(NetworkModel network, Operation operation) {
        this.network = network;
        for (Asset asset : network.assets) {
            if (asset.kind() == Kind.LINE || asset.kind() == Kind.TRANSFORMER) {
                double[] flows = operation.values(asset.owner(), Line.FLOW);
                double capacity = NetworkModel.capacity(asset, operation);
                IntToDoubleFunction share = asset.unit().series(Columns.AVAILABILITY);
                congestion.put(
                        asset,
                        IntStream.range(0, flows.length)
                                .mapToDouble(node -> capacity > 0
                                                && Math.abs(flows[node])
                                                        >= (1 - AT_LIMIT) * capacity * share.applyAsDouble(node)
                                        ? 1
                                        : 0)
                                .average()
                                .orElseThrow());
            }
        }
    }

    List<Gallery> all() {
        Map<String, Double> congested = new LinkedHashMap<>();
        congestion.forEach((asset, share) -> congested.put(asset.owner().name(), 100 * share));
        congested.values().removeIf(share -> share == 0);
        List<Chart> charts = Stream.concat(
                        OperationCharts.largest("Congested lines", "% of snapshots", congested).stream(),
                        map().stream())
                .toList();
        String note = congestion.isEmpty()
                ? ""
                : "%d of %d lines and transformers reach their limit."
                        .formatted(
                                congestion.values().stream()
                                        .filter(share -> share > 0)
                                        .count(),
                                congestion.size());
        return charts.isEmpty() && note.isEmpty() ? List.of() : List.of(new Gallery("Network", note, charts));
    }

    private Optional<Chart> map() {
        Map<String, List<Asset>> groups = new TreeMap<>(network.assets.stream()
                .filter(asset -> asset.kind().isBranch())
                .collect(Collectors.groupingBy(asset -> {
                    if (asset.kind() == Kind.LINK) {
                        return "link";
                    }
                    return congestion.getOrDefault(asset, 0.0) > 0 ? "line, congested" : "line";
                })));
        List<Chart.Trace> traces = groups.entrySet().stream()
                .map(group -> {
                    double[] y = coordinates(group.getValue(), "y");
                    return new Chart.Trace(
                            group.getKey(), Chart.Style.SEGMENTS, coordinates(group.getValue(), "x"), y, y);
                })
                .toList();
        return Optional.of(new Chart("Map", Chart.Axis.linear("x"), Chart.Axis.linear("y"), traces))
                .filter(any -> traces.stream()
                        .anyMatch(trace -> Arrays.stream(trace.x()).anyMatch(Double::isFinite)));
    }

    /** A bus at the origin has no coordinates. */
    private double[] coordinates(List<Asset> branches, String axis) {
        PypsaTable buses = network.folder.table("buses");
        return branches.stream()
                .flatMap(asset ->
                        Stream.of(asset.unit().get(Columns.FROM), asset.unit().get(Columns.TO)))
                .map(name -> buses.row(name).orElseThrow())
                .mapToDouble(row -> buses.number(row, "x", 0) == 0 && buses.number(row, "y", 0) == 0
                        ? Double.NaN
                        : buses.number(row, axis, 0))
                .toArray();
    }
}
