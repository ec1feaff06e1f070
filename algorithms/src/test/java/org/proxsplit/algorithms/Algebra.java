package org.proxsplit.algorithms;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.proxsplit.api.operator.Cocoercive;
import org.proxsplit.api.operator.LinearOperator;

/** Slow and obvious arithmetic on arrays, which shares no code with the methods. */
public final class Algebra {
    private Algebra() {}

    public static double[] add(double[]... terms) {
        return IntStream.range(0, terms[0].length)
                .mapToDouble(
                        i -> Arrays.stream(terms).mapToDouble(term -> term[i]).sum())
                .toArray();
    }

    public static double[] scale(double factor, double[] x) {
        return Arrays.stream(x).map(entry -> factor * entry).toArray();
    }

    public static double[] minus(double[] a, double[] b) {
        return add(a, scale(-1, b));
    }

    public static double dot(double[] a, double[] b) {
        return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
    }

    public static double[] times(double[][] a, double[] x) {
        return Arrays.stream(a).mapToDouble(row -> dot(row, x)).toArray();
    }

    public static double[][] times(double[][] a, double[][] b) {
        return Arrays.stream(a).map(row -> times(transpose(b), row)).toArray(double[][]::new);
    }

    public static double[][] transpose(double[][] a) {
        return IntStream.range(0, a[0].length)
                .mapToObj(j -> Arrays.stream(a).mapToDouble(row -> row[j]).toArray())
                .toArray(double[][]::new);
    }

    public static double[][] plus(double[][] a, double[][] b) {
        return IntStream.range(0, a.length).mapToObj(i -> add(a[i], b[i])).toArray(double[][]::new);
    }

    public static double[][] scale(double factor, double[][] a) {
        return Arrays.stream(a).map(row -> scale(factor, row)).toArray(double[][]::new);
    }

    public static double[][] identity(int n, double factor) {
        return IntStream.range(0, n)
                .mapToObj(i -> IntStream.range(0, n)
                        .mapToDouble(j -> i == j ? factor : 0)
                        .toArray())
                .toArray(double[][]::new);
    }

    /** Returns AᵀMA. */
    public static double[][] gram(double[][] a, double[][] m) {
        double[][] product = times(transpose(a), times(m, a));
        return scale(0.5, plus(product, transpose(product)));
    }

    public static double[][] inverse(double[][] a) {
        DMatrixRMaj inverse = new DMatrixRMaj(a);
        assertThat(CommonOps_DDRM.invert(inverse)).isTrue();
        return inverse.get2DData();
    }

    public static double[][] dense(LinearOperator a) {
        double[][] columns = new double[a.columns()][a.rows()];
        for (int j = 0; j < columns.length; j++) {
            a.apply(identity(columns.length, 1)[j], columns[j]);
        }
        return transpose(columns);
    }

    public static double[] gradient(Cocoercive h, double[] x) {
        double[] gradient = new double[x.length];
        h.apply(x, gradient);
        return gradient;
    }

    public static double[] gaussian(Random random, int n) {
        return IntStream.range(0, n).mapToDouble(j -> random.nextGaussian()).toArray();
    }

    public static double[][] gaussian(Random random, int rows, int columns) {
        return IntStream.range(0, rows)
                .mapToObj(i -> scale(0.5, gaussian(random, columns)))
                .toArray(double[][]::new);
    }

    /** Returns a full symmetric matrix whose eigenvalues are at least {@code floor}. */
    public static double[][] definite(Random random, int n, double floor) {
        return plus(gram(gaussian(random, n, n), identity(n, floor / n)), identity(n, floor));
    }
}
