package org.proxsplit.lasso.fit;

import java.util.Arrays;
import java.util.BitSet;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixSparseCSC;
import org.proxsplit.api.team.Reduction;
import org.proxsplit.api.team.Team;
import org.proxsplit.operators.kernel.Vectors;

/** Centres and scales columns, and remembers how. Centring removes the intercept from the problem exactly. */
final class ColumnScaling {
    private final boolean centres;
    private final boolean scales;
    private final double[] means;
    private final double[] deviations;

    /** For columns that a team has measured, each mean as a rough origin and an offset from it; otherwise empty. */
    private double[] origins = {};

    private double[] offsets = {};

    ColumnScaling(int columns, boolean centres, boolean scales) {
        this.centres = centres;
        this.scales = scales;
        means = new double[columns];
        deviations = Vectors.filled(columns, 1);
    }

    /** Measures the columns over these rows of all parties, so that each then transforms its own alike. */
    void measure(DMatrix own, int[] rows, long allRows, Team team) {
        if (!centres && !scales) {
            return;
        }
        int p = means.length;
        origins = Arrays.stream(team.all(Reduction.SUM, moments(own, rows, new double[p])), 0, p)
                .map(sum -> sum / (double) allRows)
                .toArray();
        double[] sums = team.all(Reduction.SUM, moments(own, rows, origins));
        offsets = Vectors.tabulate(p, j -> sums[j] / (double) allRows);
        for (int j = 0; j < p && scales; j++) {
            double variance = sums[p + j] / (double) allRows - offsets[j] * offsets[j];
            deviations[j] = variance > 0 ? Math.sqrt(variance) : 1;
        }
    }

    /** Returns each column's sum of distances from its origin, and then those of their squares. */
    private static double[] moments(DMatrix matrix, int[] rows, double[] origins) {
        int p = origins.length;
        double[] sums = new double[2 * p];
        if (matrix instanceof DMatrixSparseCSC sparse) {
            BitSet counts = new BitSet();
            Arrays.stream(rows).forEach(counts::set);
            for (int j = 0; j < p; j++) {
                int zeros = rows.length;
                for (int k = sparse.col_idx[j]; k < sparse.col_idx[j + 1]; k++) {
                    if (counts.get(sparse.nz_rows[k])) {
                        add(sparse.nz_values[k] - origins[j], j, sums);
                        zeros--;
                    }
                }
                sums[j] -= zeros * origins[j];
                sums[p + j] += zeros * origins[j] * origins[j];
            }
            return sums;
        }
        for (int i : rows) {
            for (int j = 0; j < p; j++) {
                add(matrix.unsafe_get(i, j) - origins[j], j, sums);
            }
        }
        return sums;
    }

    private static void add(double distance, int column, double[] sums) {
        sums[column] += distance;
        sums[sums.length / 2 + column] += distance * distance;
    }

    /** Takes the mean of a column that is transformed elsewhere, and its sum of squares about that. */
    void record(int column, double mean, double squares, int rows) {
        means[column] = mean;
        deviations[column] = scales && squares > 0 ? Math.sqrt(squares / rows) : 1;
    }

    boolean scales() {
        return scales;
    }

    boolean centres() {
        return centres;
    }

    /** Returns what was subtracted from a column. */
    double mean(int column) {
        return means[column];
    }

    /** Returns what a column was divided by: its standard deviation over n, or 1 if it is constant. */
    double deviation(int column) {
        return deviations[column];
    }

    /**
     * Transforms a column in place, given its stored entries; the other rows are zero. Unless every row is stored,
     * centring is left to the caller.
     *
     * @return what remains to be subtracted from every row
     */
    double apply(int column, double[] values, int start, int stored, int rows) {
        if (!centres && !scales) {
            return 0;
        }
        int end = start + stored;
        // Measuring from the first entry keeps digits under a large offset, and makes a constant column exactly zero.
        boolean isMeasured = origins.length > 0;
        double first = stored == rows && rows > 0 ? values[start] : 0;
        double origin = isMeasured ? origins[column] : first;
        double sum = 0;
        for (int k = start; k < end; k++) {
            sum += values[k] - origin;
        }
        double offset = isMeasured ? offsets[column] : sum / rows;
        if (scales && !isMeasured) {
            double squares = (rows - stored) * offset * offset;
            for (int k = start; k < end; k++) {
                squares += (values[k] - origin - offset) * (values[k] - origin - offset);
            }
            deviations[column] = squares > 0 ? Math.sqrt(squares / rows) : 1;
        }
        means[column] = centres ? origin + offset : 0;
        boolean inPlace = centres && stored == rows;
        for (int k = start; inPlace && k < end; k++) {
            values[k] = values[k] - origin - offset;
        }
        for (int k = start; scales && k < end; k++) {
            values[k] /= deviations[column];
        }
        return inPlace ? 0 : means[column] / deviations[column];
    }
}
