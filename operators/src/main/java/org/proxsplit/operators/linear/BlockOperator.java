package org.proxsplit.operators.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;
import org.proxsplit.api.operator.DiagonalMetric;
import org.proxsplit.api.operator.LinearOperator;
import org.proxsplit.api.operator.ScaledIdentity;
import org.proxsplit.api.operator.Workers;
import org.proxsplit.operators.kernel.Vectors;

/** A matrix made of other operators, and zero elsewhere. Their products run in parallel and are added up in order. */
public final class BlockOperator extends EstimatedOperator {
    /** An operator with its top left corner at this row and column. */
    public record Entry(int row, int column, LinearOperator operator) {}

    private final List<Entry> entries;
    private final Workers workers;
    private final double[][] tall;
    private final double[][] wide;
    private final IntConsumer forward = this::multiply;
    private final IntConsumer adjoint = this::multiplyAdjoint;

    /** Takes the entries. Where they overlap they add up. */
    public BlockOperator(int rows, int columns, List<Entry> entries, Workers workers) {
        super(rows, columns);
        this.entries = List.copyOf(entries);
        this.workers = workers;
        tall = entries.stream()
                .map(entry -> new double[entry.operator().rows()])
                .toArray(double[][]::new);
        wide = entries.stream()
                .map(entry -> new double[entry.operator().columns()])
                .toArray(double[][]::new);
    }

    /** Returns these operators one above the other. */
    public static LinearOperator stacked(List<LinearOperator> parts, Workers workers) {
        return arranged(parts, true, false, workers);
    }

    /** Returns these operators side by side. */
    public static LinearOperator sideBySide(List<LinearOperator> parts, Workers workers) {
        return arranged(parts, false, true, workers);
    }

    /** Returns these operators along the diagonal. */
    public static LinearOperator diagonal(List<LinearOperator> parts, Workers workers) {
        return arranged(parts, true, true, workers);
    }

    private static LinearOperator arranged(List<LinearOperator> parts, boolean down, boolean across, Workers workers) {
        if (parts.isEmpty()) {
            return new ScaledIdentity(0, 1);
        }
        List<Entry> entries = new ArrayList<>();
        int rows = 0;
        int columns = 0;
        for (LinearOperator part : parts) {
            Entry entry = new Entry(down ? rows : 0, across ? columns : 0, part);
            rows = entry.row() + part.rows();
            columns = entry.column() + part.columns();
            if (part.rows() > 0 && part.columns() > 0) {
                entries.add(entry);
            }
        }
        LinearOperator first = entries.isEmpty() ? parts.get(0) : entries.get(0).operator();
        return first.rows() == rows && first.columns() == columns
                ? first
                : new BlockOperator(rows, columns, entries, workers);
    }

    List<Entry> entries() {
        return entries;
    }

    @Override
    public void apply(double[] x, double[] out) {
        for (int i = 0; i < wide.length; i++) {
            System.arraycopy(x, entries.get(i).column(), wide[i], 0, wide[i].length);
        }
        workers.run(wide.length, forward);
        Arrays.fill(out, 0);
        for (int i = 0; i < tall.length; i++) {
            Vectors.addScaled(1, tall[i], 0, out, entries.get(i).row(), tall[i].length);
        }
    }

    @Override
    public void applyAdjoint(double[] y, double[] out) {
        for (int i = 0; i < tall.length; i++) {
            System.arraycopy(y, entries.get(i).row(), tall[i], 0, tall[i].length);
        }
        workers.run(tall.length, adjoint);
        Arrays.fill(out, 0);
        for (int i = 0; i < wide.length; i++) {
            Vectors.addScaled(1, wide[i], 0, out, entries.get(i).column(), wide[i].length);
        }
    }

    private void multiply(int i) {
        entries.get(i).operator().apply(wide[i], tall[i]);
    }

    private void multiplyAdjoint(int i) {
        entries.get(i).operator().applyAdjoint(tall[i], wide[i]);
    }

    /** The entries' Gram matrices add up, if no two share a row. */
    @Override
    public Optional<DiagonalMetric> diagonalGram(DiagonalMetric penalty) {
        BitSet taken = new BitSet(rows());
        double[] weights = new double[columns()];
        for (Entry entry : entries) {
            int end = entry.row() + entry.operator().rows();
            Optional<DiagonalMetric> gram =
                    entry.operator().diagonalGram(penalty.slice(entry.row(), end - entry.row()));
            if (gram.isEmpty() || taken.previousSetBit(end - 1) >= entry.row()) {
                return Optional.empty();
            }
            taken.set(entry.row(), end);
            for (int j = 0; j < gram.get().dimension(); j++) {
                weights[entry.column() + j] += gram.get().weight(j);
            }
        }
        return Optional.of(DiagonalMetric.of(weights));
    }
}
