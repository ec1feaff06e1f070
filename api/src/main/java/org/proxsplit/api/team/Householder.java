package org.proxsplit.api.team;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The triangular factor of two stacked matrices. It skips the rows that are zero in a column, so a triangle costs little. */
final class Householder {
    private Householder() {}

    static double[] compress(double[] first, double[] second) {
        int columns = (int) first[0];
        if (second[0] != columns) {
            throw new IllegalStateException("one party gave " + columns + " columns and another " + (int) second[0]);
        }
        double[][] rows = Stream.of(first, second)
                .flatMap(matrix -> IntStream.range(0, (matrix.length - 1) / columns)
                        .mapToObj(i -> Arrays.copyOfRange(matrix, 1 + i * columns, 1 + (i + 1) * columns)))
                .toArray(double[][]::new);
        for (int k = 0; k < columns && rows.length > columns; k++) {
            eliminate(rows, k);
        }
        double[] packed = new double[1 + Math.min(rows.length, columns) * columns];
        packed[0] = columns;
        for (int i = 0; i < Math.min(rows.length, columns); i++) {
            System.arraycopy(rows[i], 0, packed, 1 + i * columns, columns);
        }
        return packed;
    }

    /** Reflects column k onto its diagonal entry β, along v = (1, the entries below it / (pivot − β)). */
    private static void eliminate(double[][] rows, int k) {
        double below = 0;
        for (int i = k + 1; i < rows.length; i++) {
            below += rows[i][k] * rows[i][k];
        }
        double pivot = rows[k][k];
        double beta = -Math.copySign(Math.sqrt(pivot * pivot + below), pivot);
        double[] products = rows[k].clone();
        for (int i = k + 1; i < rows.length; i++) {
            rows[i][k] = below > 0 ? rows[i][k] / (pivot - beta) : 0;
            add(rows[i][k], rows[i], products, k + 1);
        }
        if (below > 0) {
            double factor = (pivot - beta) / beta;
            add(factor, products, rows[k], k + 1);
            rows[k][k] = beta;
            for (int i = k + 1; i < rows.length; i++) {
                add(factor * rows[i][k], products, rows[i], k + 1);
                rows[i][k] = 0;
            }
        }
    }

    private static void add(double factor, double[] x, double[] y, int from) {
        if (factor != 0) {
            for (int j = from; j < y.length; j++) {
                y[j] += factor * x[j];
            }
        }
    }
}
