package org.proxsplit.energy.export;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.proxsplit.api.study.LinearProgram;
import org.proxsplit.energy.model.EnergyModel;
import org.proxsplit.energy.model.PricedRange;
import org.proxsplit.energy.model.ScenarioTree;
import org.proxsplit.energy.model.ThermalUnit;
import org.proxsplit.energy.model.TransmissionLine;
import org.proxsplit.energy.model.Zone;
import org.proxsplit.operators.kernel.Vectors;

/**
 * The study as a plain linear programme, with a variable for every unit and line. It is written from the model alone
 * and shares nothing with the solver, so that it is a real check. Names count nodes, zones, units and lines from 1.
 */
public final class ExtensiveForm implements LinearProgram {
    private static final List<String> ROW_KINDS = List.of("balance", "water", "final");
    private static final double NONE = Double.POSITIVE_INFINITY;

    private final EnergyModel model;
    private final ScenarioTree tree;
    private final int zones;
    private final double[] weights;
    private final int[] leaves;

    /** Takes the factor on each node's costs. */
    public ExtensiveForm(EnergyModel model, double[] weights) {
        this.model = model;
        tree = model.tree();
        zones = model.zones().size();
        this.weights = weights;
        leaves = tree.leaves();
    }

    @Override
    public int rowCount() {
        return (2 * tree.size() + leaves.length) * zones;
    }

    @Override
    public String rowName(int row) {
        return name(ROW_KINDS.get(kindOf(row)), nodeOf(row), row % zones);
    }

    @Override
    public double rightSide(int row) {
        return switch (kindOf(row)) {
            case 0 -> tree.demand(nodeOf(row), row % zones);
            case 1 -> model.arriving(nodeOf(row), row % zones);
            default -> model.zones().get(row % zones).initialStorage();
        };
    }

    private int kindOf(int row) {
        return row / zones / tree.size();
    }

    private int nodeOf(int row) {
        int at = row / zones % tree.size();
        return kindOf(row) < 2 ? at : leaves[at];
    }

    private int balance(int node, int zone) {
        return node * zones + zone;
    }

    private int water(int node, int zone) {
        return (tree.size() + node) * zones + zone;
    }

    @Override
    public Stream<Column> columns() {
        return IntStream.range(0, tree.size()).boxed().flatMap(node -> columns(node).stream());
    }

    /** Returns one node's variables. */
    List<Column> columns(int node) {
        List<Column> columns = new ArrayList<>();
        int step = tree.step(node);
        for (int k = 0; k < model.units().size(); k++) {
            ThermalUnit unit = model.units().get(k);
            columns.add(column("thermal", node, k, unit.terms().at(step), new int[] {balance(node, unit.zone())}, 1));
        }
        for (int k = 0; k < model.lines().size(); k++) {
            TransmissionLine line = model.lines().get(k);
            columns.add(column(
                    "flow",
                    node,
                    k,
                    line.terms().at(step),
                    new int[] {balance(node, line.from()), balance(node, line.to())},
                    -1,
                    1));
        }
        for (int zone = 0; zone < zones; zone++) {
            Zone site = model.zones().get(zone);
            int[] bus = {balance(node, zone)};
            columns.add(column(
                    "unserved",
                    node,
                    zone,
                    new PricedRange(site.failureCost(), 0, Math.max(0, tree.demand(node, zone))),
                    bus,
                    1));
            if (site.allowsSurplus()) {
                columns.add(column("surplus", node, zone, new PricedRange(site.surplusCost(), 0, NONE), bus, -1));
            }
            columns.add(column(
                    "turbined",
                    node,
                    zone,
                    new PricedRange(0, 0, site.turbineMax(step)),
                    new int[] {bus[0], water(node, zone)},
                    1,
                    1));
            if (model.spill()) {
                columns.add(
                        column("spilled", node, zone, new PricedRange(0, 0, NONE), new int[] {water(node, zone)}, 1));
            }
            addStorage(node, zone, columns);
        }
        return columns;
    }

    /** At a leaf, storage + shortfall − gain = the initial level. */
    private void addStorage(int node, int zone, List<Column> columns) {
        Zone site = model.zones().get(zone);
        PricedRange bounds = site.storage().at(tree.step(node));
        if (tree.isLeaf(node)) {
            int end = (2 * tree.size() + Arrays.binarySearch(leaves, node)) * zones + zone;
            columns.add(column("storage", node, zone, bounds, new int[] {water(node, zone), end}, 1, 1));
            columns.add(
                    column("shortfall", node, zone, new PricedRange(site.finalCost(), 0, NONE), new int[] {end}, 1));
            columns.add(column("gain", node, zone, new PricedRange(0, 0, NONE), new int[] {end}, -1));
        } else {
            int[] rows = IntStream.concat(
                            IntStream.of(node), IntStream.range(tree.firstChild(node), tree.firstChild(node + 1)))
                    .map(at -> water(at, zone))
                    .toArray();
            columns.add(
                    column("storage", node, zone, bounds, rows, Vectors.tabulate(rows.length, k -> k == 0 ? 1 : -1)));
        }
    }

    private Column column(String kind, int node, int item, PricedRange terms, int[] rows, double... coefficients) {
        return new Column(
                name(kind, node, item), weights[node] * terms.cost(), terms.low(), terms.high(), rows, coefficients);
    }

    private static String name(String kind, int node, int item) {
        return kind + "_" + (node + 1) + "_" + (item + 1);
    }
}
