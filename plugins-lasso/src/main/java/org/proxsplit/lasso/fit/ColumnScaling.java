package org.proxsplit.lasso.fit;

import org.proxsplit.operators.kernel.Vectors;

/** Centres and scales columns, and remembers how. Centring removes the intercept from the problem exactly. */
final class ColumnScaling {
    private final boolean centres;
    private final boolean scales;
    private final double[] means;
    private final double[] deviations;

    ColumnScaling(int columns, boolean centres, boolean scales) {
        this.centres = centres;
        this.scales = scales;
        means = new double[columns];
        deviations = Vectors.filled(columns, 1);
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
        double origin = stored == rows ? values[start] : 0;
        double sum = 0;
        for (int k = start; k < end; k++) {
            sum += values[k] - origin;
        }
        double offset = sum / rows;
        if (scales) {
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
