package org.proxsplit.energy.network;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.proxsplit.energy.component.Capacity;
import org.proxsplit.energy.component.Columns;
import org.proxsplit.energy.component.Generator;
import org.proxsplit.energy.component.Levels;
import org.proxsplit.energy.component.Line;
import org.proxsplit.energy.component.Link;
import org.proxsplit.energy.component.Output;
import org.proxsplit.energy.component.Ramp;
import org.proxsplit.energy.component.StorageUnit;
import org.proxsplit.energy.component.Store;
import org.proxsplit.energy.component.Unit;
import org.proxsplit.energy.staged.Assembly;
import org.proxsplit.energy.staged.Operation;
import org.proxsplit.energy.staged.Owner;
import org.proxsplit.energy.staged.StagedModel;

/** A PyPSA network as bundled components. */
final class NetworkModel {
    private static final double NONE = Double.POSITIVE_INFINITY;
    private static final double BLANK = Double.NaN;

    final PypsaFolder folder;
    final Assembly assembly;
    final List<Asset> assets = new ArrayList<>();
    final StagedModel model;

    /** PyPSA's objective_constant: the cost of the extendable capacity that exists, which the objective leaves out. */
    final double objectiveConstant;

    private final PypsaTable buses;
    private final PypsaTable carriers;
    private final Impedances impedances;
    private boolean hasShortCircuit;

    /** @throws InvalidInputException at the first fault */
    NetworkModel(PypsaFolder folder) {
        this.folder = folder;
        buses = folder.table("buses");
        carriers = folder.table("carriers");
        if (buses.records.rows() == 0) {
            throw folder.refusal(PypsaFolder.BUSES, "has no rows; add a bus");
        }
        impedances = new Impedances(folder);
        assembly = new Assembly(folder.snapshots);
        for (int row = 0; row < buses.records.rows(); row++) {
            assembly.addBus(new Owner("bus", buses.name(row), buses.text(row, "carrier", "AC")));
            double unused = buses.number(row, "x", 0)
                    + buses.number(row, "y", 0); // A fault in these must not wait for the map.
        }
        PypsaTable loads = folder.table("loads");
        loads.active().forEach(row -> located(loads, row, () -> addLoad(loads, row)));
        for (Kind kind : Kind.values()) {
            PypsaTable table = folder.table(kind.file);
            table.active().forEach(row -> located(table, row, () -> add(asset(kind, table, row))));
        }
        PypsaTable limits = folder.table("global_constraints");
        limits.active().forEach(row -> located(limits, row, () -> new GlobalConstraint(this, limits, row).add()));
        folder.warnOfUnused();
        model = new StagedModel(assembly, Optional.empty());
        objectiveConstant = 0 - model.fixedCost();
    }

    private static void located(PypsaTable table, int row, Runnable action) {
        try {
            action.run();
        } catch (IllegalArgumentException refusal) {
            throw table.fault(row, "cannot be modelled: " + refusal.getMessage());
        }
    }

    private String bus(PypsaTable table, int row, String column) {
        return buses.name(impedances.bus(table, row, column));
    }

    private void addLoad(PypsaTable loads, int row) {
        IntToDoubleFunction power = loads.series(row, "p_set", 0);
        String bus = bus(loads, row, "bus");
        double sign = loads.number(row, "sign", -1);
        IntStream.range(0, folder.snapshots.size())
                .forEach(node -> assembly.addDemand(bus, node, -sign * power.applyAsDouble(node)));
    }

    /** Returns a column of a carrier, which is 0 for one that is not listed. */
    double rate(String carrier, String column) {
        return carriers.row(carrier).map(row -> carriers.number(row, column, 0)).orElse(0.0);
    }

    private Asset asset(Kind kind, PypsaTable table, int row) {
        String carrier = table.text(row, "carrier");
        if (carrier.isEmpty() && (kind == Kind.STORE || kind == Kind.LINE || kind == Kind.LINK)) {
            carrier = buses.text(impedances.bus(table, row, kind.bus()), "carrier", "AC");
        }
        return new Asset(
                kind,
                table,
                row,
                new Owner(kind.name().toLowerCase(Locale.ROOT), table.name(row), carrier),
                new Unit(table.name(row)));
    }

    private void add(Asset asset) {
        assets.add(asset);
        assembly.by(asset.owner());
        Unit unit = asset.unit();
        PypsaTable table = asset.table();
        int row = asset.row();
        unit.with(
                asset.kind().isBranch() ? Columns.FROM : Columns.ZONE,
                bus(table, row, asset.kind().bus()));
        if (asset.kind().isBranch()) {
            unit.with(Columns.TO, bus(table, row, "bus1"));
        }
        mapCapacity(asset);
        switch (asset.kind()) {
            case GENERATOR -> addGenerator(asset);
            case STORAGE_UNIT -> addStorageUnit(asset);
            case STORE -> addStore(asset);
            case LINK -> addLink(asset);
            case LINE, TRANSFORMER -> addBranch(asset);
        }
    }

    /** The rating is no lower bound on an extendable capacity. */
    private void mapCapacity(Asset asset) {
        double rating = impedances.rating(asset.kind(), asset.table(), asset.row());
        asset.unit()
                .with(Columns.CAPACITY, rating)
                .with(StorageUnit.POWER, rating)
                .with(Store.ENERGY, rating);
        if (asset.isExtendable()) {
            String name = asset.kind().rating;
            asset.unit()
                    .with(Columns.BUILD_COST, asset.capitalCost(folder.snapshots) + asset.number("fom_cost", 0))
                    .with(
                            Columns.CAPACITY_MIN,
                            Math.max(asset.number(name + "_min", 0), asset.number(name + "_set", -NONE)))
                    .with(
                            Columns.CAPACITY_MAX,
                            Math.min(asset.number(name + "_max", NONE), asset.number(name + "_set", NONE)));
        }
    }

    private static void mapOperation(Asset asset, String prefix) {
        asset.map(Columns.AVAILABILITY, prefix + "_max_pu", 1)
                .map(Columns.MINIMUM_SHARE, prefix + "_min_pu", 0)
                .map(Columns.COST, "marginal_cost", 0)
                .map(Columns.QUADRATIC_COST, "marginal_cost_quadratic", 0)
                .map(Columns.SET_POINT, "p_set", BLANK)
                .unit()
                .with(Columns.SIGN, asset.number("sign", 1));
    }

    /** A limit on starting or stopping turns a blank ramp into 1. A unit that was off begins at 0, and cannot rise in the first snapshot. An infinite rating has no ramps. */
    private static void mapRamps(Asset asset) {
        if (Double.isInfinite(asset.number("p_nom", 0))) {
            return;
        }
        boolean wasOn = asset.number("up_time_before", 1) > 0;
        BiFunction<String, String, IntToDoubleFunction> ramp = (way, other) -> {
            IntToDoubleFunction given = asset.series("ramp_limit_" + way, BLANK);
            double otherwise = Double.isNaN(asset.number("ramp_limit_" + other, BLANK)) ? BLANK : 1;
            return node -> Double.isNaN(given.applyAsDouble(node)) ? otherwise : given.applyAsDouble(node);
        };
        IntToDoubleFunction up = ramp.apply("up", "start_up");
        asset.unit()
                .varying(Ramp.UP, node -> (node > 0 || wasOn ? 1 : 0) * up.applyAsDouble(node))
                .varying(Ramp.DOWN, ramp.apply("down", "shut_down"))
                .with(Ramp.BEFORE, wasOn ? asset.number("p_init", BLANK) : 0);
    }

    /** Returns a carrier's column for each MWh of a generator's output. */
    IntToDoubleFunction perOutput(Asset generator, String column) {
        double rate = rate(generator.owner().carrier(), column);
        IntToDoubleFunction efficiency = rate == 0 ? node -> 1 : generator.series("efficiency", 1);
        return node -> rate / efficiency.applyAsDouble(node);
    }

    private void addGenerator(Asset asset) {
        mapOperation(asset, "p");
        mapRamps(asset);
        DoubleUnaryOperator ifFinite = limit -> Double.isFinite(limit) ? limit : BLANK;
        Generator.ANY.addTo(
                assembly,
                asset.unit()
                        .varying(Generator.EMISSIONS, perOutput(asset, GlobalConstraint.CO2))
                        .with(Generator.ENERGY_MIN, ifFinite.applyAsDouble(asset.number("e_sum_min", BLANK)))
                        .with(Generator.ENERGY_MAX, ifFinite.applyAsDouble(asset.number("e_sum_max", BLANK))));
    }

    private static void mapLevels(Asset asset, String level, String cyclic) {
        boolean isCyclic = asset.table().flag(asset.row(), cyclic, false);
        double initial = asset.number(level + "_initial", 0);
        asset.map(Levels.LOSS, "standing_loss", 0)
                .map(Levels.COST, "marginal_cost_storage", 0)
                .map(Levels.SET_POINT, level + "_set", BLANK)
                .unit()
                .with(Levels.INITIAL, isCyclic ? BLANK : initial)
                .with(Levels.CYCLIC, isCyclic);
    }

    private void addStorageUnit(Asset asset) {
        mapOperation(asset, "p");
        mapLevels(asset, "state_of_charge", "cyclic_state_of_charge");
        IntToDoubleFunction least = asset.series("p_min_pu", -1);
        asset.map(StorageUnit.HOURS, "max_hours", 1)
                .map(StorageUnit.CHARGE_EFFICIENCY, "efficiency_store", 1)
                .map(StorageUnit.DISCHARGE_EFFICIENCY, "efficiency_dispatch", 1)
                .map(StorageUnit.SPILL_COST, "spill_cost", 0)
                .map(StorageUnit.CHARGE_SET_POINT, "p_store_set", BLANK)
                .map(StorageUnit.DISCHARGE_SET_POINT, "p_dispatch_set", BLANK);
        IntToDoubleFunction inflow = asset.series("inflow", 0);
        StorageUnit.BATTERY.addTo(
                assembly,
                asset.unit()
                        .varying(
                                StorageUnit.INFLOW,
                                node -> folder.snapshots.storageHours(node) * inflow.applyAsDouble(node))
                        .varying(StorageUnit.CHARGE_SHARE, node -> -least.applyAsDouble(node)));
    }

    private void addStore(Asset asset) {
        mapOperation(asset, "e");
        mapLevels(asset, "e", "e_cyclic");
        new Store().addTo(assembly, asset.unit());
    }

    private void addLink(Asset asset) {
        mapOperation(asset, "p");
        mapRamps(asset);
        new Link().addTo(assembly, asset.withPort(asset.unit(), "1"));
        for (String port : asset.ports()) {
            if (!port.equals("1")) {
                String name = asset.unit().name();
                new Output()
                        .addTo(
                                assembly,
                                asset.withPort(new Unit(name), port)
                                        .with(Output.OF, name)
                                        .with(Columns.TO, bus(asset.table(), asset.row(), "bus" + port)));
            }
        }
    }

    /** An impedance that is not a number is an error only on a loop, like one that is infinite. */
    private void addBranch(Asset asset) {
        double impedance = impedances.of(asset.kind(), asset.table(), asset.row());
        if (impedance == 0 && !hasShortCircuit) {
            hasShortCircuit = true;
            folder.warn(asset.table()
                    .fault(
                            asset.row(),
                            "has no impedance, which matters if it lies on a loop; give it an x, or an r in a DC grid")
                    .faults()
                    .get(0));
        }
        asset.map(Columns.AVAILABILITY, "s_max_pu", 1)
                .unit()
                .with(Line.REACTANCE, Double.isNaN(impedance) ? NONE : impedance);
        if (asset.kind() == Kind.TRANSFORMER) {
            asset.unit()
                    .varying(
                            Line.SHIFT,
                            asset.table()
                                    .series(
                                            asset.row(),
                                            "phase_shift",
                                            impedances.ofTransformer(asset.table(), asset.row(), "phase_shift"),
                                            false));
        }
        new Line().addTo(assembly, asset.unit());
    }

    /** Returns a component's capacity in a solution. */
    static double capacity(Asset asset, Operation operation) {
        return asset.isExtendable()
                ? operation.values(asset.owner(), Capacity.QUANTITY)[0]
                : asset.unit().get(Columns.CAPACITY);
    }
}
