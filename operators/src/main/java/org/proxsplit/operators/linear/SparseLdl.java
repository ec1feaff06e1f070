package org.proxsplit.operators.linear;

import io.vavr.Lazy;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;
import org.proxsplit.api.plugin.Internal;

/**
 * Factorises S + D = LΔLᵀ for a sparse symmetric S and any number of diagonals D, in a fill-reducing order that is found once. There is
 * no pivoting, so S + D must be quasi-definite: each pivot then has the sign of its entry of D.
 */
@Internal
public final class SparseLdl {

    /** Counting stops at this many entries of L, which is far more than would be factorised. */
    private static final long MOST_COUNTED = 400_000_000;

    private final int[] order;

    private final Lazy<Supernodes> blocks;

    /** The lower triangle in that order. */
    private final Lazy<DMatrixSparseCSC> lower;

    private final int[] counts;
    private long size;

    /** Analyses a matrix, of which both triangles are stored. */
    public SparseLdl(DMatrixSparseCSC matrix) {
        this(matrix, postordered(matrix, MinimumDegree.order(matrix)));
    }

    private SparseLdl(DMatrixSparseCSC matrix, int[] order) {
        int n = order.length;
        this.order = order;
        int[] position = new int[n];
        IntStream.range(0, n).forEach(k -> position[order[k]] = k);
        DMatrixSparseCSC upper = Sparse.build(
                n,
                n,
                sink -> Sparse.forEach(matrix, 0, 0, (row, column, value) -> {
                    if (position[row] <= position[column]) {
                        sink.add(position[row], position[column], value);
                    }
                }));
        int[] parents = new int[n];
        counts = new int[n];
        int[] visited = new int[n];
        for (int k = 0; k < n && size < MOST_COUNTED; k++) {
            parents[k] = Supernodes.NONE;
            visited[k] = k;
            for (int p = upper.col_idx[k]; p < upper.col_idx[k + 1]; p++) {
                for (int i = upper.nz_rows[p]; visited[i] != k; i = parents[i]) {
                    parents[i] = parents[i] == Supernodes.NONE ? k : parents[i];
                    counts[i]++;
                    size++;
                    visited[i] = k;
                }
            }
        }
        blocks = Lazy.of(() -> new Supernodes(upper, parents, counts));
        lower = Lazy.of(() -> Sparse.transpose(upper));
    }

    /** Returns the order with the same fill in which each subtree of the elimination tree is one run, so that like columns are neighbours. */
    private static int[] postordered(DMatrixSparseCSC matrix, int[] order) {
        int n = order.length;
        int[] position = new int[n];
        IntStream.range(0, n).forEach(k -> position[order[k]] = k);
        int[] parents = new int[n];
        int[] ancestors = new int[n];
        for (int k = 0; k < n; k++) {
            parents[k] = n;
            ancestors[k] = n;
            for (int p = matrix.col_idx[order[k]]; p < matrix.col_idx[order[k] + 1]; p++) {
                for (int i = position[matrix.nz_rows[p]]; i < k; ) {
                    int above = ancestors[i];
                    ancestors[i] = k;
                    parents[i] = above == n ? k : parents[i];
                    i = above;
                }
            }
        }
        int[] descendants = new int[n + 1];
        IntStream.range(0, n).forEach(k -> descendants[parents[k]] += descendants[k] + 1);
        // Each node takes the last place that is free under its parent, and its subtree the places before that.
        int[] free = new int[n + 1];
        free[n] = n;
        int[] result = new int[n];
        for (int k = n - 1; k >= 0; k--) {
            free[k] = free[parents[k]] - 1;
            free[parents[k]] -= descendants[k] + 1;
            result[free[k]] = order[k];
        }
        return result;
    }

    /** Analyses another matrix of the same order in this one's ordering, which suits it if the patterns are alike. */
    public SparseLdl reorderedFor(DMatrixSparseCSC matrix) {
        return new SparseLdl(matrix, order);
    }

    /** Returns the number of entries of L below its diagonal. */
    public long size() {
        return size;
    }

    /** Returns the multiplications in one factorisation. */
    public double cost() {
        return size >= MOST_COUNTED
                ? Double.POSITIVE_INFINITY
                : Arrays.stream(counts)
                        .mapToDouble(count -> (double) count * (count + 3) / 2)
                        .sum();
    }

    /** Factorises with this diagonal added. */
    public LdlFactor factor(double[] shift) {
        return new LdlFactor(blocks.get(), order, lower.get(), shift);
    }
}
