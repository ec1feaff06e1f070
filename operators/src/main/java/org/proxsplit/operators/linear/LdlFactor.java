package org.proxsplit.operators.linear;

import java.util.Arrays;
import org.ejml.data.DMatrixSparseCSC;
import org.proxsplit.api.plugin.Internal;
import org.proxsplit.operators.kernel.Vectors;

/** One factorisation LΔLᵀ by a {@link SparseLdl}. It serves one thread. */
@Internal
public final class LdlFactor {
    /** Below this length, a plain loop beats a call of the vector kernel. */
    private static final int SHORT = 32;

    private final Supernodes blocks;
    private final int[] order;
    private final double[] values;
    private final double[] pivots;
    private final double[] work;
    private final double[] packed;
    private boolean hasItsSigns = true;

    /** Each block gathers the updates of the earlier blocks that have rows in its columns. They wait for it in a linked list. */
    LdlFactor(Supernodes blocks, int[] order, DMatrixSparseCSC lower, double[] shift) {
        this.blocks = blocks;
        this.order = order;
        int n = order.length;
        values = new double[blocks.valueStarts[blocks.count()]];
        pivots = new double[n];
        work = new double[n];
        packed = new double[n];
        int[] places = new int[n];
        int[] waiting = new int[blocks.count()];
        int[] next = new int[blocks.count()];
        int[] done = new int[blocks.count()];
        Arrays.fill(waiting, Supernodes.NONE);
        for (int s = 0; s < blocks.count(); s++) {
            load(s, lower, places);
            for (int source = waiting[s]; source != Supernodes.NONE; ) {
                int after = next[source];
                done[source] = update(s, source, done[source], places);
                enlist(source, done[source], waiting, next);
                source = after;
            }
            eliminate(s, shift);
            done[s] = blocks.width(s);
            enlist(s, done[s], waiting, next);
        }
    }

    private void enlist(int block, int row, int[] waiting, int[] next) {
        if (row < blocks.height(block)) {
            int target = blocks.owners[blocks.rows[blocks.rowStarts[block] + row]];
            next[block] = waiting[target];
            waiting[target] = block;
        }
    }

    /** Copies the matrix's columns into a block, and notes the place of each row in it. */
    private void load(int s, DMatrixSparseCSC lower, int[] places) {
        for (int i = 0; i < blocks.height(s); i++) {
            places[blocks.rows[blocks.rowStarts[s] + i]] = i;
        }
        for (int j = blocks.firsts[s], column = blocks.valueStarts[s];
                j < blocks.firsts[s + 1];
                j++, column += blocks.height(s)) {
            for (int p = lower.col_idx[j]; p < lower.col_idx[j + 1]; p++) {
                values[column + places[lower.nz_rows[p]]] = lower.nz_values[p];
            }
        }
    }

    /** Subtracts a source's part of LΔLᵀ from a block, beginning at one of the source's rows, and returns its first row beyond the block. */
    private int update(int s, int source, int from, int[] places) {
        int[] rows = blocks.rows;
        int height = blocks.height(source);
        int top = blocks.rowStarts[source];
        int i = from;
        for (; i < height && rows[top + i] < blocks.firsts[s + 1]; i++) {
            int length = height - i;
            int place = places[rows[top + i]];
            int target = blocks.valueStarts[s] + place * blocks.height(s);
            if (places[rows[top + height - 1]] - place == length - 1) {
                subtractColumns(source, blocks.width(source), i, values, target + place);
            } else {
                subtractColumns(source, blocks.width(source), i, packed, 0);
                for (int k = 0; k < length; k++) {
                    values[target + places[rows[top + i + k]]] += packed[k];
                    packed[k] = 0;
                }
            }
        }
        return i;
    }

    /** Subtracts the part of column {@code row} of LΔLᵀ that comes from the first columns of a block. */
    private void subtractColumns(int block, int count, int row, double[] out, int outStart) {
        int height = blocks.height(block);
        for (int k = 0, at = blocks.valueStarts[block] + row; k < count; k++, at += height) {
            addScaled(-values[at] * pivots[blocks.firsts[block] + k], at, out, outStart, height - row);
        }
    }

    private void addScaled(double factor, int from, double[] out, int outStart, int length) {
        if (length >= SHORT) {
            Vectors.addScaled(factor, values, from, out, outStart, length);
        } else {
            for (int i = 0; i < length; i++) {
                out[outStart + i] += factor * values[from + i];
            }
        }
    }

    private void eliminate(int s, double[] shift) {
        int height = blocks.height(s);
        for (int k = 0; k < blocks.width(s); k++) {
            int diagonal = blocks.valueStarts[s] + k * height + k;
            subtractColumns(s, k, k, values, diagonal);
            double own = shift[order[blocks.firsts[s] + k]];
            double pivot = values[diagonal] + own;
            // A true pivot is at least as far from zero as its shift, so only rounding can make it less.
            hasItsSigns &= pivot / own > 0;
            pivots[blocks.firsts[s] + k] = pivot / own >= 1 ? pivot : own;
            double inverse = 1 / pivots[blocks.firsts[s] + k];
            for (int i = 1; i < height - k; i++) {
                values[diagonal + i] *= inverse;
            }
        }
    }

    /** Tells whether every pivot had the sign of its shift. For a positive shift, that says that S + D is positive definite. */
    public boolean hasTheSignsOfItsShift() {
        return hasItsSigns;
    }

    /** Writes (S + D)⁻¹b without allocating, where {@code out} may be b. */
    public void solve(double[] b, double[] out) {
        for (int k = 0; k < work.length; k++) {
            work[k] = b[order[k]];
        }
        for (int s = 0; s < blocks.count(); s++) {
            forward(s);
        }
        for (int s = blocks.count() - 1; s >= 0; s--) {
            backward(s);
        }
        for (int k = 0; k < work.length; k++) {
            out[order[k]] = work[k];
        }
    }

    private void forward(int s) {
        int[] rows = blocks.rows;
        int top = blocks.rowStarts[s];
        int height = blocks.height(s);
        int at = blocks.valueStarts[s];
        if (blocks.width(s) == 1) {
            double entry = work[rows[top]];
            for (int i = 1; i < height; i++) {
                work[rows[top + i]] -= values[at + i] * entry;
            }
            return;
        }
        pack(top, height);
        for (int k = 0; k < blocks.width(s); k++) {
            addScaled(-packed[k], at + k * height + k + 1, packed, k + 1, height - k - 1);
        }
        for (int i = 0; i < height; i++) {
            work[rows[top + i]] = packed[i];
        }
    }

    private void backward(int s) {
        int[] rows = blocks.rows;
        int top = blocks.rowStarts[s];
        int height = blocks.height(s);
        int at = blocks.valueStarts[s];
        int first = blocks.firsts[s];
        if (blocks.width(s) == 1) {
            double sum = 0;
            for (int i = 1; i < height; i++) {
                sum += values[at + i] * work[rows[top + i]];
            }
            work[first] = work[first] / pivots[first] - sum;
            return;
        }
        pack(top, height);
        for (int k = blocks.width(s) - 1; k >= 0; k--) {
            packed[k] = packed[k] / pivots[first + k] - dot(at + k * height + k + 1, k + 1, height - k - 1);
            work[first + k] = packed[k];
        }
    }

    private double dot(int from, int packedFrom, int length) {
        if (length >= SHORT) {
            return Vectors.dot(values, from, packed, packedFrom, length);
        }
        double sum = 0;
        for (int i = 0; i < length; i++) {
            sum += values[from + i] * packed[packedFrom + i];
        }
        return sum;
    }

    private void pack(int top, int height) {
        for (int i = 0; i < height; i++) {
            packed[i] = work[blocks.rows[top + i]];
        }
    }
}
