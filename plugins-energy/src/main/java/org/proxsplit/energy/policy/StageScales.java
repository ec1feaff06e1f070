package org.proxsplit.energy.policy;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.proxsplit.energy.staged.NodePrograms;
import org.proxsplit.operators.kernel.Vectors;

/**
 * The units in which the dispatch with components counts, so that every row and column is about one MWh. From the balances of the zones outwards, each
 * takes the unit that makes its largest entry with those before it 1.
 */
final class StageScales {
    private static final double WIDEST_SPREAD = 1e4;

    /** What each row is multiplied by. */
    final double[] rows;

    /** How much of each column makes 1. */
    final double[] columns;

    /** The ratio of the largest entry to the least that remains, by which a multiplier may exceed every cost. */
    final double spread;

    /** Takes the rows that are balances of power, and the hours that make them energies. */
    StageScales(NodePrograms programs, IntStream balances, double hours) {
        List<NodePrograms.Entry> entries = programs.entries();
        double[] sizes = Vectors.tabulate(
                entries.size(),
                k -> programs.nodes().stream()
                        .mapToDouble(node -> Math.abs(node.entries()[k]))
                        .max()
                        .orElseThrow());
        rows = new double[programs.rowCount()];
        columns = new double[programs.columns().size()];
        balances.forEach(row -> rows[row] = hours);
        while (true) {
            boolean grew = extend(entries, sizes, rows, NodePrograms.Entry::row, columns, NodePrograms.Entry::column);
            if (!extend(entries, sizes, columns, NodePrograms.Entry::column, rows, NodePrograms.Entry::row) && !grew) {
                OptionalInt apart = IntStream.range(0, rows.length)
                        .filter(row -> rows[row] == 0)
                        .findFirst();
                if (apart.isEmpty()) {
                    break;
                }
                rows[apart.getAsInt()] = hours;
            }
        }
        Arrays.setAll(columns, column -> columns[column] == 0 ? 1 : columns[column]);
        DoubleSummaryStatistics scaled = IntStream.range(0, sizes.length)
                .mapToDouble(k -> sizes[k]
                        * rows[entries.get(k).row()]
                        * columns[entries.get(k).column()])
                .filter(size -> size > 0)
                .summaryStatistics();
        spread = Math.min(WIDEST_SPREAD, scaled.getMax() / scaled.getMin());
    }

    /** Gives a unit to all that lack one and meet one that is known, and tells whether there were any. */
    private static boolean extend(
            List<NodePrograms.Entry> entries,
            double[] sizes,
            double[] known,
            ToIntFunction<NodePrograms.Entry> from,
            double[] open,
            ToIntFunction<NodePrograms.Entry> to) {
        double[] largest = new double[open.length];
        for (int k = 0; k < sizes.length; k++) {
            int at = to.applyAsInt(entries.get(k));
            largest[at] = open[at] > 0 ? 0 : Math.max(largest[at], sizes[k] * known[from.applyAsInt(entries.get(k))]);
        }
        Arrays.setAll(open, at -> largest[at] > 0 ? 1 / largest[at] : open[at]);
        return Vectors.maxAbs(largest) > 0;
    }
}
