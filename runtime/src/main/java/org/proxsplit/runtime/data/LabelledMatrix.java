package org.proxsplit.runtime.data;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.proxsplit.api.input.NamedMatrix;

/**
 * A matrix, and a hash of the label of each row.
 *
 * @param labels empty if its rows have none
 */
record LabelledMatrix(NamedMatrix matrix, long[] labels) {
    LabelledMatrix(NamedMatrix matrix) {
        this(matrix, new long[0]);
    }

    static long hash(String label) {
        byte[] bytes = label.getBytes(StandardCharsets.UTF_8);
        return hash(bytes, 0, bytes.length);
    }

    /** The hash of Fowler, Noll and Vo, without quotes and spaces. */
    static long hash(byte[] text, int from, int to) {
        long hash = 0xcbf29ce484222325L;
        for (int at = from; at < to; at++) {
            hash = text[at] == '"' || text[at] == ' ' ? hash : (hash ^ (text[at] & 0xff)) * 0x100000001b3L;
        }
        return hash;
    }

    /** Tells whether its rows may belong in another order than that of some labels. They do not where one file counts from 0 and the other from 1. */
    boolean disagrees(long[] wanted) {
        int n = labels.length;
        return n == wanted.length
                && !Arrays.equals(labels, wanted)
                && !(counts(labels) && counts(wanted))
                && Arrays.stream(labels)
                        .boxed()
                        .anyMatch(Arrays.stream(wanted).boxed().collect(Collectors.toSet())::contains);
    }

    private static boolean counts(long[] labels) {
        return IntStream.of(0, 1)
                .anyMatch(start -> IntStream.range(0, labels.length)
                        .allMatch(i -> labels[i] == hash(Integer.toString(start + i))));
    }

    /** Returns its rows in the order of some labels, if these are the same and each stands once. */
    Optional<NamedMatrix> inOrderOf(long[] wanted) {
        Map<Long, Integer> rows = new HashMap<>();
        IntStream.range(0, labels.length).forEach(i -> rows.put(labels[i], i));
        int[] order = Arrays.stream(wanted)
                .mapToInt(label -> Objects.requireNonNullElse(rows.remove(label), -1))
                .toArray();
        if (Arrays.stream(order).anyMatch(i -> i < 0)) {
            return Optional.empty();
        }
        DMatrixRMaj sorted = new DMatrixRMaj(order.length, matrix.columns());
        Arrays.setAll(sorted.data, k -> matrix.values().unsafe_get(order[k / sorted.numCols], k % sorted.numCols));
        return Optional.of(new NamedMatrix(sorted, matrix.columnNames()));
    }
}
