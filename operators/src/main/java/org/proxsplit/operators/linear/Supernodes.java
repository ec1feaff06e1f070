package org.proxsplit.operators.linear;

import java.util.Arrays;
import org.ejml.data.DMatrixSparseCSC;

/**
 * The pattern of the factor L of a sparse symmetric matrix, in runs of columns that share their rows. Such a run is a dense block, on which vector instructions work.
 */
final class Supernodes {
    static final int NONE = -1;

    /** A wider block would not stay in the cache. */
    private static final int WIDEST = 48;

    /** The first column of each block, and then the order of the matrix. */
    final int[] firsts;

    /** The block of each column. */
    final int[] owners;

    /** The rows of block s, beginning with its own columns, are rows[rowStarts[s]] up to rows[rowStarts[s + 1]]. */
    final int[] rowStarts;

    final int[] rows;

    /** Where each block's entries begin, column by column. */
    final int[] valueStarts;

    /** Takes the upper triangle, its elimination tree, and the number of entries below the diagonal in each column of L. */
    Supernodes(DMatrixSparseCSC upper, int[] parents, int[] counts) {
        int n = parents.length;
        owners = new int[n];
        int[] starts = new int[n + 1];
        int blocks = 0;
        for (int j = 0; j < n; j++) {
            if (j == 0 || parents[j - 1] != j || counts[j - 1] != counts[j] + 1 || j - starts[blocks - 1] == WIDEST) {
                starts[blocks++] = j;
            }
            owners[j] = blocks - 1;
        }
        starts[blocks] = n;
        firsts = Arrays.copyOf(starts, blocks + 1);
        rowStarts = new int[blocks + 1];
        valueStarts = new int[blocks + 1];
        for (int s = 0; s < blocks; s++) {
            rowStarts[s + 1] = rowStarts[s] + counts[firsts[s]] + 1;
            valueStarts[s + 1] = Math.addExact(valueStarts[s], height(s) * width(s));
        }
        rows = new int[rowStarts[blocks]];
        findRows(upper, parents);
    }

    /** Row k is in each block on the way up the tree from the entries of the matrix's column k. */
    private void findRows(DMatrixSparseCSC upper, int[] parents) {
        int[] ends = rowStarts.clone();
        int[] visited = new int[count()];
        for (int k = 0; k < parents.length; k++) {
            rows[ends[owners[k]]++] = k;
            visited[owners[k]] = k;
            for (int p = upper.col_idx[k]; p < upper.col_idx[k + 1]; p++) {
                for (int s = owners[upper.nz_rows[p]]; visited[s] != k; s = owners[parents[firsts[s + 1] - 1]]) {
                    rows[ends[s]++] = k;
                    visited[s] = k;
                }
            }
        }
    }

    int count() {
        return firsts.length - 1;
    }

    int width(int block) {
        return firsts[block + 1] - firsts[block];
    }

    int height(int block) {
        return rowStarts[block + 1] - rowStarts[block];
    }
}
