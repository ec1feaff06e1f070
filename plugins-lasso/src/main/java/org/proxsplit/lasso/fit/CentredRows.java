package org.proxsplit.lasso.fit;

import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.proxsplit.operators.kernel.Vectors;

/**
 * Some rows of a dense matrix, centred as they are read and never copied. Each is handed out a strip at a time, in an array of its own, since only loops
 * over whole arrays are vectorised.
 */
final class CentredRows {
    /** So many columns are worked on at a time, in the first-level cache. */
    static final int STRIP = 1024;

    final int count;
    final int width;
    private final DMatrixRMaj matrix;
    private final int[] rows;

    /** Each mean as the first entry and an offset from it. That keeps digits under a large mean, and makes a constant column exactly zero. */
    private final double[][] origins;

    private final double[][] offsets;

    /** The largest magnitude in each column. */
    private final double[][] extents;

    CentredRows(DMatrixRMaj matrix, int[] rows, boolean centres) {
        this.matrix = matrix;
        this.rows = rows;
        count = rows.length;
        width = matrix.numCols;
        origins = strips();
        offsets = strips();
        extents = strips();
        double[][] lows = strips();
        double[][] scratch = scratch();
        for (int s = 0; centres && s < origins.length; s++) {
            System.arraycopy(matrix.data, rows[0] * width + s * STRIP, origins[s], 0, origins[s].length);
        }
        for (int row : rows) {
            for (int s = 0; s < origins.length; s++) {
                System.arraycopy(matrix.data, row * width + s * STRIP, scratch[s], 0, scratch[s].length);
                measure(scratch[s], origins[s], offsets[s], lows[s], extents[s]);
            }
        }
        for (int s = 0; s < origins.length; s++) {
            for (int j = 0; j < origins[s].length; j++) {
                offsets[s][j] = centres ? offsets[s][j] / count : 0;
                extents[s][j] = Math.max(extents[s][j] - offsets[s][j], offsets[s][j] - lows[s][j]);
            }
        }
    }

    private static void measure(double[] entries, double[] origins, double[] sums, double[] lows, double[] highs) {
        for (int j = 0; j < entries.length; j++) {
            double distance = entries[j] - origins[j];
            sums[j] += distance;
            lows[j] = Math.min(lows[j], distance);
            highs[j] = Math.max(highs[j], distance);
        }
    }

    /** Returns a row of zeros, in strips. */
    double[][] strips() {
        double[][] strips = new double[(width + STRIP - 1) / STRIP][];
        Arrays.setAll(strips, s -> new double[Math.min(STRIP, width - s * STRIP)]);
        return strips;
    }

    /** Returns scratch space for one strip at a time: all of one length are the same array. */
    double[][] scratch() {
        double[][] strips = strips();
        Arrays.setAll(strips, s -> strips[strips[s].length == STRIP ? 0 : s]);
        return strips;
    }

    /** Writes one strip of a row over an array of its length, and returns that. */
    double[] read(int i, int strip, double[] out) {
        System.arraycopy(matrix.data, rows[i] * width + strip * STRIP, out, 0, out.length);
        double[] origin = origins[strip];
        double[] offset = offsets[strip];
        for (int j = 0; j < out.length; j++) {
            out[j] = out[j] - origin[j] - offset[j];
        }
        return out;
    }

    /** Returns these columns. Taking many at once lets their reads from memory overlap. */
    double[][] columns(int[] wanted) {
        double[][] columns = new double[wanted.length][count];
        for (int top = 0; top < count; top += 16) {
            for (int k = 0; k < wanted.length; k++) {
                int j = wanted[k];
                double origin = origins[j / STRIP][j % STRIP];
                double offset = offsets[j / STRIP][j % STRIP];
                double[] column = columns[k];
                for (int i = top; i < Math.min(count, top + 16); i++) {
                    column[i] = matrix.data[rows[i] * width + j] - origin - offset;
                }
            }
        }
        return columns;
    }

    double mean(int j) {
        return origins[j / STRIP][j % STRIP] + offsets[j / STRIP][j % STRIP];
    }

    double extent(int j) {
        return extents[j / STRIP][j % STRIP];
    }

    /** Returns the sum of the squares in each column. */
    double[] squares() {
        double[][] sums = strips();
        double[][] scratch = scratch();
        for (int i = 0; i < count; i++) {
            for (int s = 0; s < sums.length; s++) {
                addSquares(read(i, s, scratch[s]), sums[s]);
            }
        }
        return Vectors.join(List.of(sums));
    }

    static void addSquares(double[] entries, double[] sums) {
        for (int j = 0; j < entries.length; j++) {
            sums[j] += entries[j] * entries[j];
        }
    }
}
