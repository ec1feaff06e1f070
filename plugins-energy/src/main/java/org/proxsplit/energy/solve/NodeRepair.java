package org.proxsplit.energy.solve;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.proxsplit.operators.function.MeritOrder;
import org.proxsplit.operators.kernel.Vectors;

/**
 * Makes one node's equations hold, given its parent's storage. The node is a flow network: a bus and a reservoir for each
 * zone, and the ground. Each imbalance is moved along the path that costs least beyond what the prices already pay, until
 * it meets the ground or an opposite one. These are augmenting paths, so if the node can be balanced it will be.
 */
final class NodeRepair {
    /** An imbalance below this share of its equation's terms is not moved; and below the next, it is not reported. */
    private static final double ROUNDING = 2e-15;

    private static final double NEGLIGIBLE = 1e-12;

    private final Formulation study;
    private final Layout layout;
    private final int zones;
    private final int ground;
    private final int[] tails;
    private final int[] heads;
    private final int[][] incident;

    private final double[] values;
    private final double[] rewards;
    private final double[] floors;
    private final double[] ceilings;
    private final double[] excess;
    private final double[] sizes;

    private final double[] distances;
    private final int[] arrivals;
    private final double[] limits;
    private final int[] reached;
    private int node;

    NodeRepair(Formulation study) {
        this.study = study;
        layout = study.layout;
        zones = layout.zones;
        ground = layout.ground();
        int rows = layout.decisions;
        tails = IntStream.range(0, rows).map(layout::tail).toArray();
        heads = IntStream.range(0, rows).map(layout::head).toArray();
        incident = IntStream.range(0, ground)
                .mapToObj(vertex -> IntStream.range(0, rows)
                        .filter(row -> tails[row] == vertex || heads[row] == vertex)
                        .toArray())
                .toArray(int[][]::new);
        values = new double[rows];
        rewards = new double[rows];
        floors = new double[rows];
        ceilings = new double[rows];
        excess = new double[ground + 1];
        sizes = new double[ground + 1];
        distances = Vectors.filled(ground + 1, Double.POSITIVE_INFINITY);
        arrivals = new int[ground + 1];
        limits = new double[ground + 1];
        reached = new int[ground + 1];
    }

    /** Repairs a node in the plan, keeping its storage within the window. What is left over can then be read. */
    void repair(int node, double[] plan, Prices prices, StorageWindow window) {
        load(node);
        for (int zone = 0; zone < zones; zone++) {
            int row = layout.storage(zone);
            floors[row] = window.lowest(node, zone);
            ceilings[row] = Math.max(floors[row], window.highest(node, zone));
            int parent = study.tree.parent(node);
            add(zones + zone, study.model.arriving(node, zone));
            add(zones + zone, parent < 0 ? 0 : plan[layout.index(parent, row)]);
        }
        for (int row = 0; row < values.length; row++) {
            rewards[row] = prices.reward(node, row, study.positiveWeights);
            start(row, plan[layout.index(node, row)]);
        }
        balance();
        for (int row = 0; row < values.length; row++) {
            plan[layout.index(node, row)] = values[row];
        }
        for (int zone = 0; zone < zones; zone++) {
            plan[layout.index(node, layout.released(zone))] = values[layout.turbined(zone)];
        }
    }

    /** Balances a node's buses with the turbines off, which is the most room there can be for must-run energy. */
    void balanceWithoutWater(int node) {
        load(node);
        Arrays.fill(floors, layout.turbined(0), layout.flow(0), 0);
        Arrays.fill(ceilings, layout.turbined(0), layout.flow(0), 0);
        for (int row = 0; row < values.length; row++) {
            rewards[row] = 0;
            start(row, row < zones ? study.tree.demand(node, row) : 0);
        }
        balance();
    }

    /** Returns the supply that a zone's bus is left with, or 0 if that is rounding error. */
    double leftAtBus(int zone) {
        return left(zone);
    }

    /** Returns the water that a zone's reservoir is left with, or 0 if that is rounding error. */
    double leftInReservoir(int zone) {
        return left(zones + zone);
    }

    /** Returns the largest imbalance that is left, over the size of its own equation. */
    double relativeViolation() {
        double worst = 0;
        for (int vertex = 0; vertex < ground; vertex++) {
            worst = left(vertex) == 0 ? worst : Math.max(worst, Math.abs(excess[vertex]) / sizes[vertex]);
        }
        return worst;
    }

    private double left(int vertex) {
        return Math.abs(excess[vertex]) > NEGLIGIBLE * sizes[vertex] + ROUNDING * study.scales.energy()
                ? excess[vertex]
                : 0;
    }

    private void load(int node) {
        this.node = node;
        Arrays.fill(excess, 0);
        Arrays.fill(sizes, 0);
        for (int row = 0; row < values.length; row++) {
            floors[row] = study.curves.lowest(node, row);
            ceilings[row] = study.curves.highest(node, row);
        }
        for (int zone = 0; zone < zones; zone++) {
            add(zone, -study.tree.demand(node, zone));
        }
    }

    private void start(int row, double value) {
        values[row] = Math.max(floors[row], Math.min(ceilings[row], value));
        add(tails[row], -values[row]);
        add(heads[row], values[row]);
    }

    private void add(int vertex, double amount) {
        excess[vertex] += amount;
        sizes[vertex] += Math.abs(amount);
    }

    /** Buses come first, and may as a last resort leave their excess in a reservoir, where the parent can prevent it. */
    private void balance() {
        for (int vertex = 0; vertex < ground; vertex++) {
            boolean moved = true;
            // Each move ends an imbalance or crosses a breakpoint, so only rounding could reach this limit.
            for (int moves = 0;
                    moved && Math.abs(excess[vertex]) > ROUNDING * sizes[vertex] && moves < 100_000;
                    moves++) {
                moved = move(vertex, false) || (vertex < zones && move(vertex, true));
            }
        }
    }

    /** Finds the cheapest path by Dijkstra's method, and moves as much as its narrowest piece takes. */
    private boolean move(int source, boolean anyReservoirWillDo) {
        double sign = Math.signum(excess[source]);
        distances[source] = 0;
        reached[0] = source;
        int count = 1;
        int end = -1;
        for (int settled = 0; settled < count && end < 0; settled++) {
            int vertex = takeNearest(settled, count);
            if (vertex == ground
                    || sign * excess[vertex] < -ROUNDING * sizes[vertex]
                    || (anyReservoirWillDo && vertex >= zones)) {
                end = vertex;
            } else {
                count = relax(vertex, sign, count);
            }
        }
        if (end >= 0) {
            push(source, end, sign);
        }
        for (int k = 0; k < count; k++) {
            distances[reached[k]] = Double.POSITIVE_INFINITY;
        }
        return end >= 0;
    }

    private int takeNearest(int settled, int count) {
        int best = settled;
        for (int k = settled + 1; k < count; k++) {
            if (distances[reached[k]] < distances[reached[best]]
                    || (reached[k] == ground && distances[ground] == distances[reached[best]])) {
                best = k;
            }
        }
        int vertex = reached[best];
        reached[best] = reached[settled];
        reached[settled] = vertex;
        return vertex;
    }

    private int relax(int vertex, double sign, int reachedSoFar) {
        int count = reachedSoFar;
        for (int row : incident[vertex]) {
            boolean rises = (tails[row] == vertex) == (sign > 0);
            int next = tails[row] + heads[row] - vertex;
            if (distances[next] <= distances[vertex]
                    || (rises ? values[row] >= ceilings[row] : values[row] <= floors[row])) {
                continue;
            }
            MeritOrder curve = study.curves.at(node)[row];
            double extra = study.curves.extra(node, row);
            int piece = rises ? curve.pieceAbove(values[row], extra) : curve.pieceBelow(values[row], extra);
            if (piece < 0 || piece == curve.pieces()) {
                continue;
            }
            double loss = rises ? curve.slope(piece) - rewards[row] : rewards[row] - curve.slope(piece);
            double distance = distances[vertex] + (loss > 0 ? loss : 0);
            if (distance < distances[next]) {
                if (distances[next] == Double.POSITIVE_INFINITY) {
                    reached[count++] = next;
                }
                distances[next] = distance;
                arrivals[next] = row;
                limits[next] = rises
                        ? Math.min(ceilings[row], curve.breakpoint(piece + 1, extra))
                        : Math.max(floors[row], curve.breakpoint(piece, extra));
            }
        }
        return count;
    }

    private void push(int source, int end, double sign) {
        double amount = sign * excess[source];
        if (end != ground && sign * excess[end] < -ROUNDING * sizes[end]) {
            amount = Math.min(amount, -sign * excess[end]);
        }
        for (int vertex = end; vertex != source; vertex = previous(vertex)) {
            amount = Math.min(amount, Math.abs(limits[vertex] - values[arrivals[vertex]]));
        }
        for (int vertex = end; vertex != source; vertex = previous(vertex)) {
            double room = limits[vertex] - values[arrivals[vertex]];
            values[arrivals[vertex]] =
                    amount >= Math.abs(room) ? limits[vertex] : values[arrivals[vertex]] + Math.copySign(amount, room);
        }
        excess[source] -= sign * amount;
        excess[end] += sign * amount;
    }

    private int previous(int vertex) {
        return tails[arrivals[vertex]] + heads[arrivals[vertex]] - vertex;
    }
}
