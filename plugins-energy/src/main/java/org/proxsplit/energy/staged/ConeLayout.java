package org.proxsplit.energy.staged;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;
import org.proxsplit.api.cone.Cone;
import org.proxsplit.api.problem.ConicForm;
import org.proxsplit.operators.kernel.Vectors;
import org.proxsplit.operators.linear.SparseMatrices;

/**
 * A model as a conic form: its equations, and then one inequality for each finite end of the other rows.
 *
 * @param sources the model's row for each of the form's
 * @param signs −1 where that is an upper end, and otherwise 1
 */
record ConeLayout(ConicForm form, int[] sources, double[] signs, int equations) {
    static ConeLayout of(StagedModel model) {
        Intervals rows = model.rows;
        IntFunction<IntStream> having = end -> IntStream.range(0, rows.size()).filter(i -> switch (end) {
            case 0 -> rows.lower[i] == rows.upper[i];
            case 1 -> rows.lower[i] != rows.upper[i] && Double.isFinite(rows.lower[i]);
            default -> rows.lower[i] != rows.upper[i] && Double.isFinite(rows.upper[i]);
        });
        int[] sources = IntStream.range(0, 3).flatMap(having).toArray();
        int equations = (int) having.apply(0).count();
        int firstUpper = equations + (int) having.apply(1).count();
        double[] signs = Vectors.tabulate(sources.length, k -> k < firstUpper ? 1 : -1);
        DMatrixSparseCSC byRow = SparseMatrices.transpose(model.matrix);
        int n = model.costs.length;
        DMatrixSparseCSC matrix = SparseMatrices.build(sources.length, n, sink -> {
            for (int k = 0; k < sources.length; k++) {
                for (int at = byRow.col_idx[sources[k]]; at < byRow.col_idx[sources[k] + 1]; at++) {
                    sink.add(k, byRow.nz_rows[at], signs[k] * byRow.nz_values[at]);
                }
            }
        });
        ConicForm form = new ConicForm(
                SparseMatrices.diagonal(Vectors.tabulate(n, j -> 2 * model.squares[j])),
                model.costs,
                model.constant,
                Arrays.copyOf(model.variables.lower, n),
                Arrays.copyOf(model.variables.upper, n),
                matrix,
                Vectors.tabulate(
                        sources.length, k -> k < firstUpper ? 0 - rows.lower[sources[k]] : rows.upper[sources[k]]),
                List.of(
                        Cone.of(Cone.Kind.ZERO, equations),
                        Cone.of(Cone.Kind.NONNEGATIVE, sources.length - equations)));
        return new ConeLayout(form, sources, signs, equations);
    }

    /** Returns the slope of the optimum in the bound of each of so many rows of the model, given the form's multipliers. */
    double[] shadowPrices(double[] y, int rows) {
        double[] prices = new double[rows];
        for (int k = 0; k < Math.min(y.length, sources.length); k++) {
            prices[sources[k]] -= signs[k] * y[k];
        }
        return prices;
    }

    /** Returns the same constraints with no objective. */
    ConeLayout withoutCosts() {
        int n = form.costs().length;
        return with(new ConicForm(
                new DMatrixSparseCSC(n, n),
                new double[n],
                0,
                form.lower(),
                form.upper(),
                form.matrix(),
                form.offset(),
                form.cones()));
    }

    /** Returns the problem of the least total violation of the rows. Its multipliers prove a conflict, if there is one. */
    ConeLayout elastic() {
        int n = form.costs().length;
        int m = sources.length;
        int size = n + m + equations;
        DMatrixSparseCSC matrix = SparseMatrices.build(m, size, sink -> {
            SparseMatrices.forEach(form.matrix(), 0, 0, sink);
            IntStream.range(0, m + equations).forEach(k -> sink.add(k % m, n + k, k < m ? 1 : -1));
        });
        return with(new ConicForm(
                new DMatrixSparseCSC(size, size),
                Vectors.tabulate(size, j -> j < n ? 0 : 1),
                0,
                Arrays.copyOf(form.lower(), size),
                Vectors.tabulate(size, j -> j < n ? form.upper()[j] : Double.POSITIVE_INFINITY),
                matrix,
                form.offset(),
                form.cones()));
    }

    /** Returns the model's rows that a solution of the {@link #elastic} problem violates by more than a thousandth of the most. */
    IntStream violated(double[] x) {
        double[] slacks = Arrays.copyOfRange(x, form.costs().length, x.length);
        double largest = Vectors.maxAbs(slacks);
        return IntStream.range(0, slacks.length)
                .filter(k -> slacks[k] > 1e-3 * largest)
                .map(k -> sources[k % sources.length]);
    }

    private ConeLayout with(ConicForm other) {
        return new ConeLayout(other, sources, signs, equations);
    }
}
