package org.proxsplit.energy.network;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.proxsplit.api.input.Records;
import org.proxsplit.api.study.ResultTable;
import org.proxsplit.energy.component.Generator;
import org.proxsplit.energy.component.Levels;
import org.proxsplit.energy.component.Line;
import org.proxsplit.energy.component.Output;
import org.proxsplit.energy.component.StorageUnit;
import org.proxsplit.energy.component.Unit;
import org.proxsplit.energy.staged.Operation;
import org.proxsplit.operators.kernel.Vectors;

/** The network with its results, in PyPSA's layout. */
final class NetworkTables {
    private static final String FOLDER = "network/";

    private final NetworkModel network;
    private final Snapshots snapshots;
    private final Supplier<Operation> operation;
    private final Map<String, Supplier<ResultTable>> tables = new LinkedHashMap<>();

    /** The solution is asked for only when the tables are. */
    NetworkTables(NetworkModel network, Supplier<Operation> operation, DoubleSupplier objective) {
        this.network = network;
        this.operation = operation;
        snapshots = network.folder.snapshots;
        network.folder.tables.forEach((kind, table) -> tables.put(kind, () -> copy(kind, table.records, Map.of())));
        network.folder.series.forEach((name, table) -> tables.put(name, () -> copy(name, table, Map.of())));
        tables.computeIfPresent(
                "network",
                (name, old) -> () -> copy(
                        name,
                        network.folder.table(name).records,
                        new TreeMap<>(Map.of(
                                "objective",
                                row -> objective.getAsDouble(),
                                "objective_constant",
                                row -> network.objectiveConstant))));
        tables.computeIfPresent("global_constraints", (name, old) -> this::constraints);
        PypsaTable buses = network.folder.table("buses");
        series(
                "buses-marginal_price",
                IntStream.range(0, buses.records.rows()).mapToObj(buses::name).toList(),
                name -> name,
                name -> node -> operation.get().price(name, node));
        PypsaTable loads = network.folder.table("loads");
        series("loads-p", loads.active().boxed().toList(), loads::name, row -> loads.series(row, "p_set", 0));
        for (Kind kind : Kind.values()) {
            List<Asset> assets = network.assets.stream()
                    .filter(asset -> asset.kind() == kind)
                    .toList();
            tables.computeIfPresent(kind.file, (name, old) -> () -> capacities(kind, assets));
            addSeries(kind, assets);
        }
    }

    List<String> names() {
        return tables.keySet().stream().map(name -> FOLDER + name).toList();
    }

    List<ResultTable> all() {
        return tables.values().stream().map(Supplier::get).toList();
    }

    private IntToDoubleFunction values(Asset asset, String quantity) {
        double[] values = operation.get().values(asset.owner(), quantity);
        return node -> values[node];
    }

    private void addSeries(Kind kind, List<Asset> assets) {
        Map<String, String> quantities = switch (kind) {
            case GENERATOR -> Map.of("p", Generator.POWER);
            case STORAGE_UNIT ->
                Map.of(
                        "p_dispatch",
                        StorageUnit.DISCHARGE,
                        "p_store",
                        StorageUnit.CHARGE,
                        "state_of_charge",
                        Levels.LEVEL,
                        "spill",
                        StorageUnit.SPILL);
            case STORE -> Map.of("p", Generator.POWER, "e", Levels.LEVEL);
            case LINK -> Map.of("p0", Generator.POWER);
            case LINE, TRANSFORMER -> Map.of("p0", Line.FLOW);
        };
        Function<Asset, String> name = asset -> asset.owner().name();
        new TreeMap<>(quantities)
                .forEach((attribute, quantity) ->
                        series(kind.file + "-" + attribute, assets, name, asset -> values(asset, quantity)));
        if (kind == Kind.STORAGE_UNIT) {
            series(
                    kind.file + "-p",
                    assets,
                    name,
                    asset -> difference(values(asset, StorageUnit.DISCHARGE), values(asset, StorageUnit.CHARGE)));
        } else if (kind == Kind.LINK) {
            assets.stream()
                    .flatMap(asset -> asset.ports().stream())
                    .distinct()
                    .forEach(port -> series(
                            kind.file + "-p" + port,
                            assets.stream()
                                    .filter(asset -> asset.ports().contains(port))
                                    .toList(),
                            name,
                            asset -> drawnAt(asset, port)));
        } else if (kind.isBranch()) {
            series(kind.file + "-p1", assets, name, asset -> difference(node -> 0, values(asset, Line.FLOW)));
        }
    }

    private static IntToDoubleFunction difference(IntToDoubleFunction a, IntToDoubleFunction b) {
        return node -> a.applyAsDouble(node) - b.applyAsDouble(node);
    }

    /** PyPSA counts what a link takes from each bus, so what arrives is negative. */
    private IntToDoubleFunction drawnAt(Asset link, String port) {
        Unit output = link.withPort(new Unit(""), port);
        int[] sources = Output.sources(snapshots, output.get(Output.DELAY), output.get(Output.CYCLIC_DELAY));
        IntToDoubleFunction efficiency = output.series(Output.EFFICIENCY);
        IntToDoubleFunction power = values(link, Generator.POWER);
        return node -> sources[node] < 0 ? 0 : 0 - efficiency.applyAsDouble(node) * power.applyAsDouble(sources[node]);
    }

    private <T> void series(
            String name, List<T> items, Function<T, String> label, Function<T, IntToDoubleFunction> values) {
        if (!items.isEmpty()) {
            tables.put(name, () -> {
                List<IntToDoubleFunction> columns = items.stream().map(values).toList();
                return ResultTable.of(
                        FOLDER + name,
                        Stream.concat(Stream.of(""), items.stream().map(label)).toList(),
                        snapshots.size(),
                        node -> Stream.concat(
                                        Stream.of(snapshots.label(node)),
                                        columns.stream().map(column -> cell(column.applyAsDouble(node))))
                                .toList());
            });
        }
    }

    /** A component that is not active keeps its rating. */
    private ResultTable capacities(Kind kind, List<Asset> assets) {
        PypsaTable table = network.folder.table(kind.file);
        double[] capacities = Vectors.tabulate(table.records.rows(), row -> table.number(row, kind.rating, 0));
        assets.forEach(asset -> capacities[asset.row()] = NetworkModel.capacity(asset, operation.get()));
        return copy(kind.file, table.records, Map.of(kind.rating + "_opt", row -> capacities[row]));
    }

    private ResultTable constraints() {
        PypsaTable table = network.folder.table("global_constraints");
        double[] slopes = new double[table.records.rows()];
        operation.get().limits().stream()
                .filter(limit -> limit.owner().type().equals(GlobalConstraint.TYPE))
                .forEach(limit -> slopes[table.row(limit.owner().name()).orElseThrow()] = limit.slope());
        return copy(table.kind, table.records, Map.of("mu", row -> slopes[row]));
    }

    /** Returns a table as it was read, with some columns of results in place of any that it had. */
    private static ResultTable copy(String name, Records table, Map<String, IntToDoubleFunction> results) {
        int[] kept = IntStream.range(0, table.names().size())
                .filter(j -> j == 0 || !results.containsKey(table.names().get(j).replaceFirst("^_", "")))
                .toArray();
        return ResultTable.of(
                FOLDER + name,
                Stream.concat(Arrays.stream(kept).mapToObj(table.names()::get), results.keySet().stream())
                        .toList(),
                table.rows(),
                row -> Stream.concat(
                                Arrays.stream(kept)
                                        .<Object>mapToObj(
                                                j -> table.texts().get(j).isEmpty()
                                                        ? cell(table.numbers().get(j)[row])
                                                        : table.texts().get(j).get(row)),
                                results.values().stream().map(column -> cell(column.applyAsDouble(row))))
                        .toList());
    }

    private static Object cell(double value) {
        if (Double.isInfinite(value)) {
            return value > 0 ? "inf" : "-inf";
        }
        return Double.isNaN(value) ? "" : value;
    }
}
