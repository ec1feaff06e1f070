package org.proxsplit.lasso.fit;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.proxsplit.operators.kernel.Vectors;

/**
 * Disjoint runs [start, end) of features, in increasing order. They define a smaller problem with one variable a
 * run: the features in a run share its value, and those in none are zero.
 */
record Segments(int[] starts, int[] ends) {
    static Segments singletons(int[] features) {
        int[] ends = new int[features.length];
        for (int i = 0; i < ends.length; i++) {
            ends[i] = features[i] + 1;
        }
        return new Segments(features, ends);
    }

    static Segments all(int features) {
        return singletons(where(features, j -> true));
    }

    /** Returns the numbers below a count that pass a test. A stream would take several times as long. */
    static int[] where(int count, IntPredicate test) {
        int[] found = new int[count];
        int size = 0;
        for (int j = 0; j < count; j++) {
            if (test.test(j)) {
                found[size++] = j;
            }
        }
        return size == count ? found : Arrays.copyOf(found, size);
    }

    /** Returns the longest runs in which every feature j after the first is {@code joined} to j − 1. */
    static Segments runs(int features, IntPredicate joined) {
        int[] starts = where(features, j -> j == 0 || !joined.test(j));
        int[] ends = new int[starts.length];
        Arrays.setAll(ends, i -> i + 1 < starts.length ? starts[i + 1] : features);
        return new Segments(starts, ends);
    }

    int count() {
        return starts.length;
    }

    int start(int i) {
        return starts[i];
    }

    int end(int i) {
        return ends[i];
    }

    /** Returns the runs whose number passes the test. */
    Segments filter(IntPredicate test) {
        int[] kept = where(count(), test);
        return new Segments(
                Arrays.stream(kept).map(this::start).toArray(),
                Arrays.stream(kept).map(this::end).toArray());
    }

    /** Returns the sum of the values in one run. */
    double sum(int i, double[] values) {
        double sum = 0;
        for (int j = starts[i]; j < ends[i]; j++) {
            sum += values[j];
        }
        return sum;
    }

    /** Returns the value of each run in an x that is constant on it. */
    double[] compress(double[] x) {
        return Vectors.tabulate(count(), i -> x[starts[i]]);
    }

    double[] expand(double[] values, int features) {
        double[] x = new double[features];
        for (int i = 0; i < count(); i++) {
            Arrays.fill(x, starts[i], ends[i], values[i]);
        }
        return x;
    }

    /** Given runs of these runs, each of them unbroken, returns them as runs of features. */
    Segments compose(Segments inner) {
        return new Segments(
                Arrays.stream(inner.starts).map(this::start).toArray(),
                Arrays.stream(inner.ends).map(end -> ends[end - 1]).toArray());
    }

    /** Returns the number of the run with exactly these ends, or a negative number. */
    int find(int start, int end) {
        int i = Arrays.binarySearch(starts, start);
        return i >= 0 && ends[i] == end ? i : -1;
    }
}
