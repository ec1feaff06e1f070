package org.proxsplit.operators.kernel;

import java.util.Arrays;
import org.proxsplit.api.algorithm.StateSpace;
import org.proxsplit.api.operator.Memory;
import org.proxsplit.api.operator.Workers;

/** States that are a few arrays in this JVM. */
public final class LocalStates implements StateSpace<double[][]> {
    private final int[] lengths;
    private final ShardedVectors[] parts;

    /** Takes the length of each array. */
    public LocalStates(int... lengths) {
        this(Workers.SERIAL, lengths);
    }

    /** Takes also the threads that share the arithmetic. */
    public LocalStates(Workers workers, int... lengths) {
        this.lengths = lengths;
        parts = Arrays.stream(lengths)
                .mapToObj(length -> new ShardedVectors(length, workers))
                .toArray(ShardedVectors[]::new);
    }

    @Override
    public double[][] zero() {
        return Arrays.stream(lengths).mapToObj(double[]::new).toArray(double[][]::new);
    }

    @Override
    public void combine(double a, double[][] x, double b, double[][] y, double[][] out) {
        for (int i = 0; i < parts.length; i++) {
            parts[i].combine(a, x[i], b, y[i], out[i]);
        }
    }

    @Override
    public void combine(double a, double[][] x, double b, double[][] y, double c, double[][] z, double[][] out) {
        for (int i = 0; i < parts.length; i++) {
            parts[i].combine(a, x[i], b, y[i], c, z[i], out[i]);
        }
    }

    @Override
    public double dot(double[][] x, double[][] y) {
        double sum = 0;
        for (int i = 0; i < parts.length; i++) {
            sum += parts[i].dot(x[i], y[i]);
        }
        return sum;
    }

    @Override
    public void copy(double[][] from, double[][] to) {
        for (int i = 0; i < parts.length; i++) {
            parts[i].copy(from[i], to[i]);
        }
    }

    @Override
    public void keep(double[][] state, Memory memory) {
        for (double[] part : state) {
            memory.keepInPlace(part);
        }
    }
}
