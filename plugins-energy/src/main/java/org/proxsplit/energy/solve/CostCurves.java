package org.proxsplit.energy.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.proxsplit.api.team.Reduction;
import org.proxsplit.energy.model.EnergyModel;
import org.proxsplit.energy.model.PricedRange;
import org.proxsplit.energy.model.RangesByStep;
import org.proxsplit.energy.model.ScenarioTree;
import org.proxsplit.energy.model.ThermalUnit;
import org.proxsplit.energy.model.TreeTrunk;
import org.proxsplit.energy.model.Zone;
import org.proxsplit.operators.function.MeritOrder;
import org.proxsplit.operators.kernel.Vectors;

/**
 * The cost of each variable at each node, as a merit order. Units and lines never become variables. Nodes share their
 * curves wherever nothing varies.
 *
 * <p>A zone's generation has the offers: surplus, then its units in file order, then unserved energy, which is elastic
 * because its limit is the node's demand.
 */
public final class CostCurves {
    private static final double UNLIKELY = 1e-7;

    private final EnergyModel model;
    private final Layout layout;
    private final StudyScales scales;
    private final List<List<ThermalUnit>> unitsByZone;
    private final MeritOrder[][] byNode;

    CostCurves(EnergyModel model, Layout layout, StudyScales scales) {
        this.model = model;
        this.layout = layout;
        this.scales = scales;
        unitsByZone = IntStream.range(0, layout.zones)
                .mapToObj(zone -> model.units().stream()
                        .filter(unit -> unit.zone() == zone)
                        .toList())
                .toList();
        MeritOrder[] usual = IntStream.range(0, layout.decisions)
                .mapToObj(row -> curve(row, -1, false))
                .toArray(MeritOrder[]::new);
        Map<Integer, Set<Integer>> varying = rowsThatVaryByStep();

        ScenarioTree tree = model.tree();
        byNode = new MeritOrder[tree.size()][];
        Map<Integer, MeritOrder[]> made = new HashMap<>();
        for (int node = 0; node < tree.size(); node++) {
            int step = tree.step(node);
            boolean isLeaf = tree.isLeaf(node);
            byNode[node] = !isLeaf && !varying.containsKey(step)
                    ? usual
                    : made.computeIfAbsent(isLeaf ? ~step : step, key -> {
                        MeritOrder[] curves = usual.clone();
                        varying.getOrDefault(step, Set.of()).forEach(row -> curves[row] = curve(row, step, false));
                        IntStream.range(0, isLeaf ? layout.zones : 0)
                                .map(layout::storage)
                                .forEach(row -> curves[row] = curve(row, step, true));
                        return curves;
                    });
        }
        reserveForUnlikelyNodes();
    }

    /**
     * A node that hardly ever happens has too little weight to move its parent in good time. So the storage that it needs becomes the parent's own
     * bound, which changes no plan.
     */
    private void reserveForUnlikelyNodes() {
        ScenarioTree tree = model.tree();
        if (!tree.trunk().team().any(IntStream.range(0, tree.size()).anyMatch(node -> tree.chance(node) < UNLIKELY))) {
            return;
        }
        for (int zone = 0; zone < layout.zones; zone++) {
            reserve(zone);
        }
    }

    private void reserve(int zone) {
        ScenarioTree tree = model.tree();
        TreeTrunk trunk = tree.trunk();
        int row = layout.storage(zone);
        double[] needs = Vectors.tabulate(tree.size(), node -> lowest(node, row));
        double[] floors = needs.clone();
        trunk.upwards(
                tree.size(),
                node -> {
                    int parent = tree.parent(node);
                    double need = needs[node] - tree.inflow(node, zone);
                    if (parent >= 0) {
                        needs[parent] = Math.max(needs[parent], need);
                        floors[parent] = tree.chance(node) < UNLIKELY && need <= highest(parent, row)
                                ? Math.max(floors[parent], need)
                                : floors[parent];
                    }
                },
                () -> Stream.of(needs, floors).forEach(values -> trunk.merge(Reduction.MAX, values, 1)));
        for (int node = 0; node < floors.length; node++) {
            if (floors[node] > lowest(node, row)) {
                MeritOrder raised = MeritOrder.box(floors[node], highest(node, row));
                byNode[node] = byNode[node].clone();
                byNode[node][row] = raised;
            }
        }
    }

    /** Returns a node's curves by row. Neighbours with equal curves get the same array. */
    public MeritOrder[] at(int node) {
        return byNode[node];
    }

    /** Returns the elastic amount of a variable's curve. */
    public double extra(int node, int row) {
        return row < layout.zones ? Math.max(0, model.tree().demand(node, row)) : 0;
    }

    public double lowest(int node, int row) {
        return byNode[node][row].breakpoint(0, 0);
    }

    public double highest(int node, int row) {
        return byNode[node][row].breakpoint(byNode[node][row].pieces(), extra(node, row));
    }

    List<ThermalUnit> units(int zone) {
        return unitsByZone.get(zone);
    }

    private Map<Integer, Set<Integer>> rowsThatVaryByStep() {
        Map<Integer, Set<Integer>> rows = new HashMap<>();
        BiConsumer<RangesByStep, Integer> note = (timetable, row) -> timetable
                .exceptions()
                .keySet()
                .forEach(step ->
                        rows.computeIfAbsent(step, unused -> new HashSet<>()).add(row));
        model.units().forEach(unit -> note.accept(unit.terms(), layout.generation(unit.zone())));
        for (int zone = 0; zone < layout.zones; zone++) {
            note.accept(model.zones().get(zone).storage(), layout.storage(zone));
            note.accept(model.zones().get(zone).turbines(), layout.turbined(zone));
        }
        for (int corridor = 0; corridor < layout.corridors.size(); corridor++) {
            for (int line : layout.corridors.get(corridor).lines()) {
                note.accept(model.lines().get(line).terms(), layout.flow(corridor));
            }
        }
        return rows;
    }

    private MeritOrder curve(int row, int step, boolean isLeaf) {
        if (row >= layout.flow(0)) {
            return flow(layout.corridors.get(row - layout.flow(0)), step);
        }
        int zone = row % layout.zones;
        double water = scales.water()[zone];
        return switch (layout.kind(row)) {
            case 0 -> generation(zone, step);
            case 1 ->
                MeritOrder.box(0, Math.min(model.zones().get(zone).turbineMax(step), Math.min(water, scales.power())));
            case 2 -> MeritOrder.box(0, model.spill() ? water : 0);
            default -> storage(model.zones().get(zone), step, water, isLeaf);
        };
    }

    private MeritOrder generation(int zone, int step) {
        Zone site = model.zones().get(zone);
        List<MeritOrder.Offer> offers = new ArrayList<>();
        offers.add(
                site.allowsSurplus()
                        ? new MeritOrder.Offer(-site.surplusCost(), -scales.power(), 0)
                        : new MeritOrder.Offer(0, 0, 0));
        for (ThermalUnit unit : units(zone)) {
            PricedRange terms = unit.terms().at(step);
            offers.add(new MeritOrder.Offer(terms.cost(), terms.low(), Math.min(terms.high(), scales.power())));
        }
        offers.add(new MeritOrder.Offer(site.failureCost(), 0, 0));
        return new MeritOrder(offers, offers.size() - 1);
    }

    /** At a leaf, the level is a shortfall, which costs, plus a part above the initial level, which is free. */
    private static MeritOrder storage(Zone zone, int step, double ceiling, boolean isLeaf) {
        double low = zone.storage().at(step).low();
        double high = Math.max(low, Math.min(zone.storage().at(step).high(), ceiling));
        double initial = zone.initialStorage();
        return !isLeaf
                ? MeritOrder.box(low, high)
                : new MeritOrder(
                        List.of(
                                new MeritOrder.Offer(
                                        -zone.finalCost(),
                                        Math.min(low, initial) - initial,
                                        Math.min(high, initial) - initial),
                                new MeritOrder.Offer(0, Math.max(low, initial), Math.max(high, initial))),
                        -1);
    }

    private MeritOrder flow(Network.Corridor corridor, int step) {
        return new MeritOrder(
                Arrays.stream(corridor.lines())
                        .mapToObj(model.lines()::get)
                        .map(line -> {
                            PricedRange terms = line.terms().at(step);
                            double capacity = Math.min(terms.high(), scales.power());
                            return line.from() == corridor.from()
                                    ? new MeritOrder.Offer(terms.cost(), 0, capacity)
                                    : new MeritOrder.Offer(-terms.cost(), -capacity, 0);
                        })
                        .toList(),
                -1);
    }
}
