package org.proxsplit.energy.solve;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.proxsplit.operators.function.MeritOrder;
import org.proxsplit.operators.kernel.Vectors;

/**
 * Minimises Σ (cost(f) − pull·f) over the arcs + Σ ½·penalty·(net inflow)² over the buses, exactly, by an active set. The arcs are the
 * corridors and then, if asked for, each zone's generation from the ground. Those that lie within a piece of their cost form a forest, on
 * which the prices follow from the slopes. It allocates nothing.
 */
public final class PenalisedNetwork {
    private static final double ROUNDING = 1e-13;
    private static final int FIXED = -1;

    /** For each bus; positive. */
    public final double[] penalties;

    /** For each arc. */
    public final double[] pulls;

    /** For each arc, the elastic amount of its curve. */
    public final double[] extras;

    /** A guess on entry, and the answer afterwards. */
    public final double[] flows;

    private final int ground;
    private final int[] rows;
    private final int[] tails;
    private final int[] heads;
    private final int[][] incident;
    private final int[] pieces;
    private final double[] moves;

    /** The forest: its vertices from the roots down, and for each its arc upwards and its root. */
    private final int[] order;

    private final int[] uplinks;
    private final int[] roots;
    private final double[] prices;
    private final double[] needs;
    private MeritOrder[] curves = {};

    public PenalisedNetwork(Layout layout, boolean generates) {
        ground = layout.zones;
        rows = IntStream.concat(
                        IntStream.range(layout.flow(0), layout.decisions), IntStream.range(0, generates ? ground : 0))
                .toArray();
        tails = Arrays.stream(rows)
                .map(row -> Math.min(ground, layout.tail(row)))
                .toArray();
        heads = Arrays.stream(rows).map(layout::head).toArray();
        incident = IntStream.rangeClosed(0, ground)
                .mapToObj(bus -> IntStream.range(0, rows.length)
                        .filter(arc -> tails[arc] == bus || heads[arc] == bus)
                        .toArray())
                .toArray(int[][]::new);
        penalties = new double[ground];
        pulls = new double[rows.length];
        extras = new double[rows.length];
        flows = new double[rows.length];
        pieces = new int[rows.length];
        moves = new double[rows.length];
        order = new int[ground + 1];
        uplinks = new int[ground + 1];
        roots = new int[ground + 1];
        prices = new double[ground + 1];
        needs = new double[ground + 1];
    }

    /** Returns an arc's row in the layout. */
    public int row(int arc) {
        return rows[arc];
    }

    /** Takes a node's curves by row. */
    public void solve(MeritOrder[] curves) {
        this.curves = curves;
        int limit = 100;
        for (int arc = 0; arc < rows.length; arc++) {
            MeritOrder curve = curves[rows[arc]];
            flows[arc] = curve.breakpoint(curve.pieceAbove(flows[arc], extras[arc]), extras[arc]);
            pieces[arc] = FIXED;
            limit += 10 * (curve.pieces() + ground);
        }
        // Every round lowers the cost, but for ties; the limit is only against those.
        do {
            settle();
        } while (release() && --limit > 0);
    }

    /** Moves to the best point at which the fixed arcs stay where they are, and fixes any that reaches a breakpoint. */
    private void settle() {
        do {
            Arrays.fill(needs, 0);
            for (int arc = 0; arc < rows.length; arc++) {
                needs[heads[arc]] -= flows[arc];
                needs[tails[arc]] += flows[arc];
            }
            Arrays.fill(roots, -1);
            int count = grow(ground, 0);
            for (int bus = 0; bus < ground; bus++) {
                if (roots[bus] < 0) {
                    int first = count;
                    count = grow(bus, first);
                    level(first, count);
                }
            }
            for (int bus = 0; bus < ground; bus++) {
                needs[bus] -= prices[bus] / penalties[bus];
            }
            route();
        } while (advance(1));
    }

    /** Lists a tree, with prices that are 0 at its root, and returns the new length of the list. */
    private int grow(int root, int first) {
        int count = first;
        order[count++] = root;
        roots[root] = root;
        uplinks[root] = -1;
        prices[root] = 0;
        for (int k = first; k < count; k++) {
            int bus = order[k];
            for (int arc : incident[bus]) {
                int next = tails[arc] + heads[arc] - bus;
                if (pieces[arc] != FIXED && roots[next] < 0) {
                    double rise = curves[rows[arc]].slope(pieces[arc]) - pulls[arc];
                    prices[next] = prices[bus] + (next == heads[arc] ? rise : -rise);
                    roots[next] = root;
                    uplinks[next] = arc;
                    order[count++] = next;
                }
            }
        }
        return count;
    }

    /** A price is −penalty·(net inflow), and a tree without the ground cannot change its total inflow. */
    private void level(int first, int end) {
        double excess = 0;
        double give = 0;
        for (int k = first; k < end; k++) {
            excess += needs[order[k]] - prices[order[k]] / penalties[order[k]];
            give += 1 / penalties[order[k]];
        }
        for (int k = first; k < end; k++) {
            prices[order[k]] += excess / give;
        }
    }

    /** Finds the moves on the forest that bring each bus what it needs. */
    private void route() {
        Arrays.fill(moves, 0);
        for (int k = ground; k >= 0; k--) {
            int bus = order[k];
            int arc = uplinks[bus];
            if (arc >= 0) {
                moves[arc] = bus == heads[arc] ? needs[bus] : -needs[bus];
                needs[tails[arc] + heads[arc] - bus] += needs[bus];
            }
        }
    }

    /** Takes at most this multiple of the moves, and tells whether an arc stopped it. */
    private boolean advance(double most) {
        double length = most;
        int blocking = -1;
        for (int arc = 0; arc < rows.length; arc++) {
            double room = moves[arc] == 0 ? most : Math.max(0, (endOf(arc) - flows[arc]) / moves[arc]);
            if (room < length) {
                length = room;
                blocking = arc;
            }
        }
        Vectors.addScaled(length, moves, flows);
        if (blocking >= 0) {
            flows[blocking] = endOf(blocking);
            pieces[blocking] = FIXED;
        }
        return blocking >= 0;
    }

    private double endOf(int arc) {
        return curves[rows[arc]].breakpoint(pieces[arc] + (moves[arc] > 0 ? 1 : 0), extras[arc]);
    }

    /** Frees the fixed arc that would gain most, if any would. If it closes a cycle, flow goes round that until an arc stops it. */
    private boolean release() {
        double best = ROUNDING * (Vectors.maxAbs(prices) + Vectors.maxAbs(pulls));
        int entering = -1;
        int piece = 0;
        int sign = 0;
        for (int arc = 0; arc < rows.length; arc++) {
            MeritOrder curve = curves[rows[arc]];
            double reward = prices[heads[arc]] - prices[tails[arc]] + pulls[arc];
            for (int way = -1; way <= 1 && pieces[arc] == FIXED; way += 2) {
                int next =
                        way > 0 ? curve.pieceAbove(flows[arc], extras[arc]) : curve.pieceBelow(flows[arc], extras[arc]);
                if (next >= 0 && next < curve.pieces() && way * (reward - curve.slope(next)) > best) {
                    best = way * (reward - curve.slope(next));
                    entering = arc;
                    piece = next;
                    sign = way;
                }
            }
        }
        if (entering < 0) {
            return false;
        }
        pieces[entering] = piece;
        if (roots[heads[entering]] == roots[tails[entering]]) {
            Arrays.fill(needs, 0);
            needs[heads[entering]] = -sign;
            needs[tails[entering]] = sign;
            route();
            moves[entering] = sign;
            advance(Double.MAX_VALUE);
        }
        return true;
    }
}
