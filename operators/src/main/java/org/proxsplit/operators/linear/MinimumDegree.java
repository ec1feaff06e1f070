package org.proxsplit.operators.linear;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;
import org.jspecify.annotations.Nullable;

/**
 * The approximate minimum degree ordering of Amestoy, Davis and Duff, which EJML lacks. An eliminated node becomes an element that
 * stands for the clique of its neighbours, so the graph never grows. Nodes with the same neighbours are merged, and each degree is
 * bounded by adding up the parts of a node's elements that lie outside the newest one.
 */
final class MinimumDegree {
    private static final int NONE = -1;
    private static final int[] EMPTY = {};

    /** A node with more than this many times √n neighbours is left to the end, where it would have come anyway. */
    private static final int DENSE = 10;

    /** A live node's neighbours, or an element's members; null once an element is absorbed. */
    private final int[] @Nullable [] neighbours;

    private final int[][] elements;

    /** How many nodes a live node stands for, and 0 for any other. */
    private final int[] weight;

    private final int[] degree;
    private final int[] elementWeight;
    private final int[] outside;
    private final int[] seenAt;
    private final int[] nextMerged;
    private final int[] lastMerged;
    private final int[] scratch;
    private final int[] firstOfDegree;
    private final int[] next;
    private final int[] previous;
    private int round;
    private int leastDegree;
    private int remaining;

    private MinimumDegree(int n) {
        neighbours = new int[n][];
        elements = new int[n][];
        Arrays.fill(elements, EMPTY);
        weight = new int[n];
        degree = new int[n];
        elementWeight = new int[n];
        outside = new int[n];
        seenAt = new int[n];
        nextMerged = filled(n);
        lastMerged = IntStream.range(0, n).toArray();
        scratch = new int[n];
        firstOfDegree = filled(n + 1);
        next = new int[n];
        previous = new int[n];
    }

    private static int[] filled(int length) {
        int[] array = new int[length];
        Arrays.fill(array, NONE);
        return array;
    }

    /** Returns the columns of a matrix with a symmetric pattern, in the order of their elimination. */
    static int[] order(DMatrixSparseCSC matrix) {
        return new MinimumDegree(matrix.numCols).run(matrix);
    }

    private int[] run(DMatrixSparseCSC matrix) {
        int n = matrix.numCols;
        IntUnaryOperator count = j -> matrix.col_idx[j + 1] - matrix.col_idx[j];
        Arrays.setAll(weight, j -> count.applyAsInt(j) > DENSE * Math.sqrt(n) ? 0 : 1);
        int[] dense = IntStream.range(0, n)
                .filter(j -> weight[j] == 0)
                .boxed()
                .sorted(Comparator.comparingInt(count::applyAsInt))
                .mapToInt(j -> j)
                .toArray();
        remaining = n - dense.length;
        for (int j = n - 1; j >= 0; j--) {
            int size = 0;
            for (int k = matrix.col_idx[j]; weight[j] > 0 && k < matrix.col_idx[j + 1]; k++) {
                if (matrix.nz_rows[k] != j && weight[matrix.nz_rows[k]] > 0) {
                    scratch[size++] = matrix.nz_rows[k];
                }
            }
            neighbours[j] = Arrays.copyOf(scratch, size);
            degree[j] = size;
            enlist(j);
        }
        int[] order = new int[n];
        int position = 0;
        while (remaining > 0) {
            while (firstOfDegree[leastDegree] == NONE) {
                leastDegree++;
            }
            int pivot = firstOfDegree[leastDegree];
            for (int node = pivot; node != NONE; node = nextMerged[node]) {
                order[position++] = node;
            }
            eliminate(pivot);
        }
        System.arraycopy(dense, 0, order, position, dense.length);
        return order;
    }

    private void eliminate(int pivot) {
        delist(pivot);
        remaining -= weight[pivot];
        weight[pivot] = 0;
        round++;
        int size = gather(pivot, 0);
        for (int element : elements[pivot]) {
            size = gather(element, size);
            neighbours[element] = null;
        }
        int[] members = Arrays.copyOf(scratch, size);
        neighbours[pivot] = members;
        elements[pivot] = EMPTY;
        elementWeight[pivot] = 0;
        for (int node : members) {
            elementWeight[pivot] += weight[node];
            delist(node);
            for (int element : elements[node]) {
                outside[element] =
                        (seenAt[element] == round ? outside[element] : elementWeight[element]) - weight[node];
                seenAt[element] = round;
            }
        }
        long[] signatures = new long[size];
        for (int k = 0; k < size; k++) {
            signatures[k] = (long) prune(members[k], pivot) << 32 | members[k];
        }
        mergeAlike(signatures);
        for (int node : members) {
            degree[node] = Math.max(0, Math.min(degree[node] + elementWeight[pivot], remaining) - weight[node]);
            enlist(node);
        }
    }

    /** Adds the live nodes of a list that are not yet there to the new element. */
    private int gather(int owner, int start) {
        int size = start;
        for (int node : Objects.requireNonNullElse(neighbours[owner], EMPTY)) {
            if (weight[node] > 0 && seenAt[node] != round) {
                seenAt[node] = round;
                scratch[size++] = node;
            }
        }
        return size;
    }

    /** Drops from a member's lists what the new element covers, bounds its degree outside that element, and returns a hash of its lists. */
    private int prune(int node, int pivot) {
        long beyond = 0;
        int hash = 0;
        int size = 0;
        for (int element : elements[node]) {
            if (outside[element] == 0) {
                neighbours[element] = null;
            } else if (neighbours[element] != null) {
                scratch[size++] = element;
                beyond += outside[element];
                hash += element;
            }
        }
        scratch[size++] = pivot;
        elements[node] = Arrays.copyOf(scratch, size);
        size = 0;
        int[] own = Objects.requireNonNull(neighbours[node]);
        for (int other : own) {
            if (weight[other] > 0 && seenAt[other] != round) {
                scratch[size++] = other;
                beyond += weight[other];
                hash += other;
            }
        }
        neighbours[node] = size == own.length ? own : Arrays.copyOf(scratch, size);
        degree[node] = (int) Math.min(degree[node], beyond);
        return hash;
    }

    private void mergeAlike(long[] signatures) {
        Arrays.sort(signatures);
        for (int k = 0; k < signatures.length; k++) {
            int node = (int) signatures[k];
            for (int m = k + 1;
                    weight[node] > 0 && m < signatures.length && signatures[m] >> 32 == signatures[k] >> 32;
                    m++) {
                int other = (int) signatures[m];
                if (weight[other] > 0
                        && holdTheSame(elements[node], elements[other])
                        && holdTheSame(
                                Objects.requireNonNull(neighbours[node]), Objects.requireNonNull(neighbours[other]))) {
                    weight[node] += weight[other];
                    weight[other] = 0;
                    nextMerged[lastMerged[node]] = other;
                    lastMerged[node] = lastMerged[other];
                }
            }
        }
    }

    private static boolean holdTheSame(int[] a, int[] b) {
        if (a.length != b.length) {
            return false;
        }
        Arrays.sort(a);
        Arrays.sort(b);
        return Arrays.equals(a, b);
    }

    private void enlist(int node) {
        if (weight[node] > 0) {
            next[node] = firstOfDegree[degree[node]];
            previous[node] = NONE;
            if (next[node] != NONE) {
                previous[next[node]] = node;
            }
            firstOfDegree[degree[node]] = node;
            leastDegree = Math.min(leastDegree, degree[node]);
        }
    }

    private void delist(int node) {
        if (previous[node] == NONE) {
            firstOfDegree[degree[node]] = next[node];
        } else {
            next[previous[node]] = next[node];
        }
        if (next[node] != NONE) {
            previous[next[node]] = previous[node];
        }
    }
}
