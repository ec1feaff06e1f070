package org.proxsplit.lasso.fit;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.proxsplit.operators.kernel.Vectors;

/**
 * A dense matrix rounded to one byte for each entry. A pass over all features is limited by memory, and nearly all of them only have to be shown to be
 * small. The sketch does that at an eighth of the traffic, with a proven error.
 */
public final class ColumnSketch {
    /** A smaller matrix stays in the processor's cache. */
    private static final int LEAST_ENTRIES = 1 << 21;

    /** An entry is one of so many levels on either side of 0, and is stored with the bias added. */
    private static final int LEVELS = 127;

    private static final int BIAS = 128;
    private static final int VECTOR_LEVELS = 4095;

    /** So many words of four products add up within an int. */
    private static final int BLOCK = 512;

    /** Adding this and taking it away rounds to a whole number. */
    private static final double ROUNDER = 0x1.8p52;

    /** Half a level, and room for all rounding errors. */
    private static final double HALF = 0.5001;

    /** Inner products, each within its error of the exact one. */
    public record Rough(double[] values, double[] errors) {
        /** Returns a number with the sign of the value, and no less than the magnitude of the exact product. */
        public double outer(int j) {
            return Math.copySign(Math.abs(values[j]) + errors[j], values[j]);
        }

        /** Returns those of the columns times these factors, which are not negative. */
        public Rough times(double[] factors) {
            Rough scaled = new Rough(new double[values.length], new double[values.length]);
            for (int j = 0; j < values.length; j++) {
                scaled.values[j] = factors[j] * values[j];
                scaled.errors[j] = factors[j] == 0 ? 0 : factors[j] * errors[j];
            }
            return scaled;
        }
    }

    private final int rows;

    /** By strip, group of four rows and column. */
    private final int[][][] words;

    private final double[] units;
    private final double[] squares;

    ColumnSketch(CentredRows matrix) {
        rows = matrix.count;
        units = Vectors.tabulate(matrix.width, j -> matrix.extent(j) / LEVELS);
        double[][] scales = matrix.strips();
        for (int j = 0; j < units.length; j++) {
            scales[j / CentredRows.STRIP][j % CentredRows.STRIP] = isScalable(units[j]) ? 1 / units[j] : 0;
        }
        double[][] sums = matrix.strips();
        double[][] entries = matrix.scratch();
        double[][] packed = matrix.scratch();
        words = new int[scales.length][(rows + 3) / 4][];
        for (int top = 0; top < rows; top += 4) {
            for (int s = 0; s < scales.length; s++) {
                Arrays.fill(packed[s], ROUNDER + BIAS * (double) 0x01010101);
                for (int i = top; i < Math.min(rows, top + 4); i++) {
                    CentredRows.addSquares(matrix.read(i, s, entries[s]), sums[s]);
                    addLevels(entries[s], scales[s], 1 << (8 * (i - top)), packed[s]);
                }
                words[s][top / 4] = lastBits(packed[s]);
            }
        }
        squares = Vectors.join(List.of(sums));
    }

    /** Tells whether a matrix is large, and has so many features that most are unused. */
    public static boolean pays(int rows, int features) {
        return (long) rows * features >= LEAST_ENTRIES && features >= 3L * rows;
    }

    /** Takes all rows of a matrix, with each column less its mean if it is to be centred. */
    public static ColumnSketch of(DMatrixRMaj features, boolean centres) {
        return new ColumnSketch(
                new CentredRows(features, IntStream.range(0, features.numRows).toArray(), centres));
    }

    /** Outside this range, squares or reciprocals might not be held. */
    private static boolean isScalable(double size) {
        return size > 1e-140 && size < 1e140;
    }

    private static void addLevels(double[] entries, double[] scales, double place, double[] packed) {
        for (int j = 0; j < entries.length; j++) {
            packed[j] += place * (entries[j] * scales[j] + ROUNDER - ROUNDER);
        }
    }

    private static int[] lastBits(double[] packed) {
        int[] bits = new int[packed.length];
        for (int j = 0; j < bits.length; j++) {
            bits[j] = (int) Double.doubleToRawLongBits(packed[j]);
        }
        return bits;
    }

    /** Returns the exact sum of the squares in each column. */
    double[] squares() {
        return squares;
    }

    /** Returns what multiplies all columns with a vector, on one thread. It remembers the last, since a point of a path begins where the one before ended. */
    public Function<double[], Rough> multiplier() {
        return new Function<>() {
            private double[] asked = {};
            private Rough answer = new Rough(asked, asked);

            @Override
            public Rough apply(double[] v) {
                if (!Arrays.equals(asked, v)) {
                    answer = compute(v);
                    asked = v.clone();
                }
                return answer;
            }
        };
    }

    /** With q̃ and ṽ the rounded vectors, qᵀv − q̃ᵀṽ = (q − q̃)ᵀṽ + qᵀ(v − ṽ), and each entry is off by half a level at most. */
    private Rough compute(double[] v) {
        double unit = Vectors.maxAbs(v) / VECTOR_LEVELS;
        double[] values = new double[units.length];
        double[] errors = Vectors.filled(units.length, Double.POSITIVE_INFINITY);
        if (!isScalable(unit)) {
            return new Rough(values, errors);
        }
        int[] levels = new int[(rows + 3) / 4 * 4];
        Arrays.setAll(levels, i -> i < rows ? (int) Math.rint(v[i] / unit) : 0);
        double bias = BIAS * Arrays.stream(levels).asDoubleStream().sum();
        double total = Arrays.stream(levels).mapToDouble(Math::abs).sum();
        for (int s = 0; s < words.length; s++) {
            for (int from = 0; from < words[s].length; from += BLOCK) {
                int[] sums = products(words[s], levels, from);
                for (int j = 0; j < sums.length; j++) {
                    values[s * CentredRows.STRIP + j] += sums[j];
                }
            }
        }
        for (int j = 0; j < values.length; j++) {
            values[j] = units[j] * unit * (values[j] - bias);
            if (units[j] == 0 || isScalable(units[j])) {
                errors[j] = HALF * unit * (units[j] * total + Math.sqrt(squares[j] * rows));
            }
        }
        return new Rough(values, errors);
    }

    private static int[] products(int[][] strip, int[] levels, int from) {
        int[] sums = new int[strip[0].length];
        for (int k = from; k < Math.min(strip.length, from + BLOCK); k++) {
            addProducts(strip[k], levels[4 * k], levels[4 * k + 1], levels[4 * k + 2], levels[4 * k + 3], sums);
        }
        return sums;
    }

    private static void addProducts(int[] words, int a, int b, int c, int d, int[] sums) {
        for (int j = 0; j < words.length; j++) {
            int word = words[j];
            sums[j] += (word & 0xFF) * a + (word >>> 8 & 0xFF) * b + (word >>> 16 & 0xFF) * c + (word >>> 24) * d;
        }
    }
}
