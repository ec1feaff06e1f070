package org.proxsplit.algorithms.method;

import java.util.Arrays;
import org.proxsplit.api.algorithm.StateSpace;
import org.proxsplit.operators.kernel.Vectors;

/** States that are a few arrays in this JVM. */
final class LocalStates implements StateSpace<double[][]> {
    private final int[] lengths;

    LocalStates(int... lengths) {
        this.lengths = lengths;
    }

    /** Returns a copy of one part of an estimate, or zeros if that part is unknown. */
    static double[] copyOrZeros(double[] part, int length) {
        return part.length == length ? part.clone() : new double[length];
    }

    @Override
    public double[][] zero() {
        return Arrays.stream(lengths).mapToObj(double[]::new).toArray(double[][]::new);
    }

    @Override
    public void combine(double a, double[][] x, double b, double[][] y, double[][] out) {
        for (int part = 0; part < lengths.length; part++) {
            Vectors.combine(a, x[part], b, y[part], out[part]);
        }
    }

    @Override
    public double dot(double[][] x, double[][] y) {
        double sum = 0;
        for (int part = 0; part < lengths.length; part++) {
            sum += Vectors.dot(x[part], y[part]);
        }
        return sum;
    }

    @Override
    public void copy(double[][] from, double[][] to) {
        for (int part = 0; part < lengths.length; part++) {
            Vectors.copy(from[part], to[part]);
        }
    }
}
