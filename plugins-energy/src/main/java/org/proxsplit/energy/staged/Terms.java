package org.proxsplit.energy.staged;

import java.util.Arrays;
import org.proxsplit.operators.linear.SparseMatrices;

/** A growing list of entries, each in some row and for some variable. */
final class Terms {
    private int[] rows = new int[8];
    private int[] variables = new int[8];
    private double[] values = new double[8];
    private int size;

    void add(int row, int variable, double value) {
        if (size == rows.length) {
            rows = Arrays.copyOf(rows, 2 * size);
            variables = Arrays.copyOf(variables, 2 * size);
            values = Arrays.copyOf(values, 2 * size);
        }
        rows[size] = row;
        variables[size] = variable;
        values[size] = value;
        size += value == 0 ? 0 : 1;
    }

    boolean isEmpty() {
        return size == 0;
    }

    void forEach(SparseMatrices.Sink sink) {
        for (int k = 0; k < size; k++) {
            sink.add(rows[k], variables[k], values[k]);
        }
    }
}
