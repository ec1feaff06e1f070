package org.proxsplit.app.data;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;

/** A list of doubles that grows with what is really read, never with what a header claims. */
final class Doubles {
    /** The most entries in one matrix, which is about what a Java array holds. */
    static final int MOST = Integer.MAX_VALUE - 16;

    private double[] values = new double[16];
    private int size;

    void add(double value) {
        if (size == values.length) {
            if (size == MOST) {
                throw new OutOfMemoryError("a matrix holds at most " + MOST + " entries");
            }
            values = Arrays.copyOf(values, (int) Math.min(MOST, size * 3L / 2));
        }
        values[size++] = value;
    }

    int size() {
        return size;
    }

    double get(int index) {
        return values[index];
    }

    double[] toArray() {
        return Arrays.copyOf(values, size);
    }

    DMatrixRMaj toMatrix(int rows, int columns) {
        return DMatrixRMaj.wrap(rows, columns, toArray());
    }
}
