package org.proxsplit.energy.policy;

import java.nio.DoubleBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.proxsplit.energy.staged.NodePrograms;
import org.proxsplit.operators.function.MeritOrder;

/**
 * The programmes of a study with components, as the simplex method takes them. Each row has a further column r, with Σ entry·column − r = its right side.
 * That column is free within the row's bounds, and pays a penalty outside them, so there is always an answer.
 */
final class ScaledStages {
    /** In typical prices. This cost on a column's size keeps water rather than spill it for nothing, and keeps power from going round in circles. */
    private static final double NUDGE = 1e-9;

    /** By outcome, and then by column or row. Equal curves are one object. */
    final MeritOrder[][] curves;

    final double[][] rightSides;

    /** By outcome. Those whose costs and entries are equal have one number. */
    final int[] shapes;

    final int[][] supports;

    private final ComponentStages stages;
    private final Map<List<MeritOrder.Offer>, MeritOrder> known = new HashMap<>();

    ScaledStages(ComponentStages stages) {
        this.stages = stages;
        List<NodePrograms.Node> nodes = stages.programs.nodes();
        int columns = stages.scales.columns.length;
        int rows = stages.scales.rows.length;
        supports = IntStream.range(0, columns + rows)
                .mapToObj(j -> j >= columns
                        ? new int[] {j - columns}
                        : stages.programs.entries().stream()
                                .filter(entry -> entry.column() == j && !entry.isPast())
                                .mapToInt(NodePrograms.Entry::row)
                                .toArray())
                .toArray(int[][]::new);
        curves = new MeritOrder[nodes.size()][columns + rows];
        IntStream.range(0, columns).forEach(this::addColumn);
        rightSides = new double[nodes.size()][rows];
        Map<List<DoubleBuffer>, Integer> seen = new HashMap<>();
        shapes = new int[nodes.size()];
        for (int outcome = 0; outcome < shapes.length; outcome++) {
            NodePrograms.Node node = nodes.get(outcome);
            for (int row = 0; row < rows; row++) {
                addRow(
                        outcome,
                        row,
                        node.rowLower()[row] * stages.scales.rows[row],
                        node.rowUpper()[row] * stages.scales.rows[row]);
            }
            shapes[outcome] = seen.computeIfAbsent(
                    List.of(DoubleBuffer.wrap(node.costs()), DoubleBuffer.wrap(node.entries())), any -> seen.size());
        }
    }

    /** A column has the same pieces at every outcome, so that a basis suits them all. */
    private void addColumn(int j) {
        List<NodePrograms.Node> nodes = stages.programs.nodes();
        double unit = stages.scales.columns[j];
        boolean isSigned = nodes.stream().anyMatch(node -> node.lower()[j] < 0);
        boolean isEndless = nodes.stream().anyMatch(node -> node.upper()[j] == Double.POSITIVE_INFINITY);
        double nudge = isSigned || isEndless ? NUDGE * stages.typicalPrice() : 0;
        for (int outcome = 0; outcome < curves.length; outcome++) {
            NodePrograms.Node node = nodes.get(outcome);
            double cost = node.costs()[j] * unit;
            double low = stages.finite(node.lower()[j], j) / unit;
            double high = Math.max(low, stages.finite(node.upper()[j], j) / unit);
            MeritOrder.Offer above = new MeritOrder.Offer(cost + nudge, Math.max(0, low), Math.max(0, high));
            curves[outcome][j] = known.computeIfAbsent(
                    isSigned
                            ? List.of(new MeritOrder.Offer(cost - nudge, Math.min(0, low), Math.min(0, high)), above)
                            : List.of(above),
                    MeritOrder::new);
        }
    }

    private void addRow(int outcome, int row, double low, double high) {
        double side = Math.abs(low) <= Math.abs(high) ? low : high;
        side = Double.isFinite(side) ? side : 0;
        double penalty = stages.penalty(stages.futures.step(outcome));
        double far = StageProblem.ENDLESS;
        rightSides[outcome][row] = side;
        curves[outcome][stages.scales.columns.length + row] = known.computeIfAbsent(
                List.of(
                        new MeritOrder.Offer(-penalty, -far, 0),
                        new MeritOrder.Offer(0, Math.max(-far, low - side), Math.min(far, high - side)),
                        new MeritOrder.Offer(penalty, 0, far)),
                MeritOrder::new);
    }
}
