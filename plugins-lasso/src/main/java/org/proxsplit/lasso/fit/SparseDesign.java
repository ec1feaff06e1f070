package org.proxsplit.lasso.fit;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.proxsplit.api.operator.LinearOperator;
import org.proxsplit.api.operator.ScaledIdentity;
import org.proxsplit.lasso.descent.QuadraticModel;
import org.proxsplit.operators.kernel.Vectors;
import org.proxsplit.operators.linear.LinearOperators;

/**
 * A design Q = S − 1μᵀ with S sparse, so that centring costs no fill. A column that is more than half full is centred
 * in place instead, because its mean may dwarf its spread and the difference would then lose digits.
 */
final class SparseDesign implements DesignMatrix {
    private final DMatrixSparseCSC stored;
    private final double[] shifts;
    private final LinearOperator operator;
    private final double[] squaredNorms;

    private SparseDesign(DMatrixSparseCSC stored, double[] shifts) {
        this.stored = stored;
        this.shifts = shifts;
        operator = operator(stored, shifts);
        squaredNorms = Vectors.tabulate(stored.numCols, j -> {
            double sum = (stored.numRows - (stored.col_idx[j + 1] - stored.col_idx[j])) * shifts[j] * shifts[j];
            for (int k = stored.col_idx[j]; k < stored.col_idx[j + 1]; k++) {
                sum += (stored.nz_values[k] - shifts[j]) * (stored.nz_values[k] - shifts[j]);
            }
            return sum;
        });
    }

    /** Takes the given rows of a matrix, which it never changes, and standardises each column. */
    static SparseDesign of(DMatrixSparseCSC features, int[] rows, ColumnScaling scaling) {
        if (mayShare(features, rows, scaling)) {
            int[] starts = features.col_idx;
            return new SparseDesign(
                    features,
                    Vectors.tabulate(
                            features.numCols,
                            j -> scaling.apply(
                                    j, features.nz_values, starts[j], starts[j + 1] - starts[j], rows.length)));
        }
        int[] position = new int[features.numRows];
        Arrays.fill(position, -1);
        for (int i = 0; i < rows.length; i++) {
            position[rows[i]] = i;
        }
        Builder builder = new Builder(rows.length, features.numCols, features.nz_length);
        for (int j = 0; j < features.numCols; j++) {
            for (int k = features.col_idx[j]; k < features.col_idx[j + 1]; k++) {
                if (position[features.nz_rows[k]] >= 0) {
                    builder.add(position[features.nz_rows[k]], features.nz_values[k]);
                }
            }
            if (scaling.centres()) {
                builder.fillIfCrowded();
            }
            builder.endColumn(scaling.apply(j, builder.values, 0, builder.count, rows.length));
        }
        return builder.build();
    }

    /** Tells whether a copy would equal the matrix: all rows in order, each stored once, and no entry to change. */
    private static boolean mayShare(DMatrixSparseCSC features, int[] rows, ColumnScaling scaling) {
        boolean fits = !scaling.scales()
                && rows.length == features.numRows
                && IntStream.range(0, rows.length).allMatch(i -> rows[i] == i);
        for (int j = 0; fits && j < features.numCols; j++) {
            fits = !scaling.centres() || features.col_idx[j + 1] - features.col_idx[j] <= rows.length / 2;
            for (int k = features.col_idx[j] + 1; k < features.col_idx[j + 1]; k++) {
                fits &= features.nz_rows[k - 1] < features.nz_rows[k];
            }
        }
        return fits;
    }

    private static LinearOperator operator(DMatrixSparseCSC stored, double[] shifts) {
        LinearOperator sparse = LinearOperators.of(stored);
        if (Vectors.maxAbs(shifts) == 0) {
            boolean isIdentity = stored.numRows == stored.numCols
                    && IntStream.range(0, stored.numCols)
                            .allMatch(j -> stored.col_idx[j + 1] == j + 1
                                    && stored.nz_rows[j] == j
                                    && stored.nz_values[j] == 1);
            return isIdentity ? new ScaledIdentity(stored.numCols, 1) : sparse;
        }
        double[] ones = Vectors.filled(stored.numRows, 1);
        return LinearOperators.matrixFree(
                stored.numRows,
                stored.numCols,
                (x, out) -> {
                    sparse.apply(x, out);
                    Vectors.addScaled(-Vectors.dot(shifts, x), ones, out);
                },
                (y, out) -> {
                    sparse.applyAdjoint(y, out);
                    Vectors.addScaled(-Vectors.dot(ones, y), shifts, out);
                });
    }

    @Override
    public LinearOperator operator() {
        return operator;
    }

    @Override
    public double[] squaredNorms() {
        return squaredNorms;
    }

    /** A scattered multiplication costs about four contiguous ones. */
    @Override
    public double productCost() {
        return 4.0 * stored.nz_length + stored.numRows + stored.numCols;
    }

    @Override
    public double[] correlate(double[] theta, int[] features) {
        double total = Arrays.stream(theta).sum();
        double[] correlation = new double[features()];
        for (int j : features) {
            correlation[j] = dot(j, theta) - shifts[j] * total;
        }
        return correlation;
    }

    /** The image is that of S alone. With the shifts, qⱼᵀQd = sⱼᵀSd − μⱼ·1ᵀSd − (1ᵀqⱼ)·μᵀd. */
    @Override
    public QuadraticModel byColumns() {
        double[] totals = totals();
        return new ResidualModel(this) {
            private double total;
            private double shift;

            @Override
            public double slope(int j) {
                return SparseDesign.this.dot(j, image)
                        - shifts[j] * total
                        - (totals[j] - image.length * shifts[j]) * shift;
            }

            @Override
            public void move(int j, double change) {
                for (int k = stored.col_idx[j]; k < stored.col_idx[j + 1]; k++) {
                    image[stored.nz_rows[k]] += change * stored.nz_values[k];
                }
                total += change * totals[j];
                shift += change * shifts[j];
            }

            @Override
            public void clear() {
                super.clear();
                total = 0;
                shift = 0;
            }
        };
    }

    private double dot(int j, double[] v) {
        double sum = 0;
        for (int k = stored.col_idx[j]; k < stored.col_idx[j + 1]; k++) {
            sum += stored.nz_values[k] * v[stored.nz_rows[k]];
        }
        return sum;
    }

    private double[] totals() {
        return LinearOperators.image(LinearOperators.transpose(LinearOperators.of(stored)), Vectors.filled(rows(), 1));
    }

    @Override
    public DesignMatrix sum(Segments segments) {
        Builder builder = new Builder(rows(), segments.count(), segments.count());
        for (int i = 0; i < segments.count(); i++) {
            for (int k = stored.col_idx[segments.start(i)]; k < stored.col_idx[segments.end(i)]; k++) {
                builder.add(stored.nz_rows[k], stored.nz_values[k]);
            }
            double shift = segments.sum(i, shifts);
            if (shift != 0 && builder.fillIfCrowded()) {
                for (int k = 0; k < builder.count; k++) {
                    builder.values[k] -= shift;
                }
                shift = 0;
            }
            if (shift == 0
                    && hasCancelled(segments, i, Vectors.dot(builder.values, 0, builder.values, 0, builder.count))) {
                Arrays.fill(builder.values, 0, builder.count, 0);
            }
            builder.endColumn(shift);
        }
        return builder.build();
    }

    @Override
    public void completeGram(boolean[] known, DMatrixRMaj gram) {
        double[] totals = totals();
        double[] column = new double[rows()];
        for (int j = 0; j < totals.length; j++) {
            if (known[j]) {
                continue;
            }
            for (int k = stored.col_idx[j]; k < stored.col_idx[j + 1]; k++) {
                column[stored.nz_rows[k]] = stored.nz_values[k];
            }
            for (int i = 0; i < totals.length; i++) {
                double sum = dot(i, column);
                // This is symmetric to the bit, so it does not matter which of the two columns was known.
                sum += rows() * (shifts[i] * shifts[j]) - (shifts[i] * totals[j] + shifts[j] * totals[i]);
                gram.unsafe_set(i, j, sum);
                gram.unsafe_set(j, i, sum);
            }
            for (int k = stored.col_idx[j]; k < stored.col_idx[j + 1]; k++) {
                column[stored.nz_rows[k]] = 0;
            }
        }
    }

    @Override
    public void writeRows(int from, int count, double[] out, int stride) {
        for (int j = 0; j < features(); j++) {
            for (int i = 0; i < count; i++) {
                out[i * stride + j] = -shifts[j];
            }
            int first = Arrays.binarySearch(stored.nz_rows, stored.col_idx[j], stored.col_idx[j + 1], from);
            for (int k = first < 0 ? ~first : first;
                    k < stored.col_idx[j + 1] && stored.nz_rows[k] < from + count;
                    k++) {
                out[(stored.nz_rows[k] - from) * stride + j] += stored.nz_values[k];
            }
        }
    }

    /** Builds a design column by column, adding up the entries that share a row. */
    private static final class Builder {
        private final DMatrixSparseCSC matrix;
        private final double[] shifts;
        private final int[] slots;
        private final int[] rows;
        private final double[] values;
        private int count;
        private int column;

        Builder(int rowCount, int columns, int capacity) {
            matrix = new DMatrixSparseCSC(rowCount, columns, capacity);
            shifts = new double[columns];
            slots = new int[rowCount];
            rows = new int[rowCount];
            values = new double[rowCount];
        }

        void add(int row, double value) {
            if (slots[row] >= count || rows[slots[row]] != row) {
                slots[row] = count;
                rows[count] = row;
                values[count++] = 0;
            }
            values[slots[row]] += value;
        }

        /** Stores every row if more than half are stored, and tells whether it did. */
        boolean fillIfCrowded() {
            boolean crowded = count > rows.length / 2;
            for (int row = 0; crowded && row < rows.length; row++) {
                add(row, 0);
            }
            return crowded;
        }

        void endColumn(double shift) {
            int start = matrix.nz_length;
            if (start + count > matrix.nz_values.length) {
                matrix.growMaxLength(Math.addExact(start + count, start / 2), true);
            }
            System.arraycopy(rows, 0, matrix.nz_rows, start, count);
            Arrays.sort(matrix.nz_rows, start, start + count);
            for (int k = start; k < start + count; k++) {
                matrix.nz_values[k] = values[slots[matrix.nz_rows[k]]];
            }
            matrix.nz_length += count;
            shifts[column] = shift;
            matrix.col_idx[++column] = matrix.nz_length;
            count = 0;
        }

        SparseDesign build() {
            return new SparseDesign(matrix, shifts);
        }
    }
}
