package org.proxsplit.lasso.glm;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.proxsplit.api.regression.Observations;
import org.proxsplit.api.team.Reduction;
import org.proxsplit.api.team.Team;
import org.proxsplit.lasso.fit.ColumnSketch;
import org.proxsplit.operators.kernel.Vectors;

/**
 * The map from the variables to the linear predictors. With K predictors for each row, the variable j·K + k is the coefficient of feature j in the k-th,
 * times the feature's deviation. The intercepts come last.
 */
final class Design {
    /** A column whose variance is below this share of its mean square is constant on the rows that count. */
    private static final double CONSTANT = 1e-26;

    final int rows;
    final int outputs;
    final double[] weights;
    final double totalWeight;
    private final Columns columns;
    private final Columns ones;
    private final int features;
    private final boolean hasIntercept;

    /** What each column is multiplied by, which is 0 for one that an intercept makes redundant. */
    private final double[] scales;

    private final double[] norms;
    private final double[] means;

    private final List<Function<double[], ColumnSketch.Rough>> screens;

    /** Standardises by the weighted deviations, so a row of weight 0 has no part in them. The parties of a team call it together. */
    Design(
            Columns columns,
            Observations observations,
            boolean hasIntercept,
            boolean ignoresShifts,
            boolean standardize,
            Team team) {
        this.columns = columns;
        this.hasIntercept = hasIntercept;
        weights = observations.weights();
        rows = weights.length;
        outputs = observations.outputs();
        features = columns.count();
        screens = columns.sketch().stream()
                .flatMap(sketch -> Stream.generate(sketch::multiplier).limit(outputs))
                .toList();
        double ownWeight = Arrays.stream(weights).sum();
        totalWeight = team.sum(ownWeight);
        ones = new Columns.Dense(DMatrixRMaj.wrap(1, rows, Vectors.filled(rows, 1)), new double[1], Optional.empty());
        scales = Vectors.filled(features + 1, 1);
        norms = Vectors.filled(features + 1, totalWeight);
        means = team.all(Reduction.SUM, Vectors.tabulate(features, j -> columns.dot(j, weights, 0) / totalWeight));
        double[] spreads = team.all(
                Reduction.SUM, Vectors.tabulate(features, j -> columns.square(j, means[j], weights, 0, ownWeight)));
        for (int j = 0; j < features; j++) {
            double spread = spreads[j];
            double whole = spread + totalWeight * means[j] * means[j];
            if (spread <= CONSTANT * whole) {
                scales[j] = ignoresShifts ? 0 : 1;
            } else if (standardize) {
                scales[j] = Math.sqrt(totalWeight / spread);
            }
            norms[j] = whole * scales[j] * scales[j];
        }
    }

    /** Returns the number of variables. */
    int size() {
        return coefficients() + (hasIntercept ? outputs : 0);
    }

    /** Returns the number of those that are no intercept. */
    int coefficients() {
        return features * outputs;
    }

    /** A division would cost as much as a sparse column. */
    private int feature(int variable) {
        return outputs == 1 ? variable : variable / outputs;
    }

    /** Tells whether its columns are dense, with one predictor for each row. */
    boolean isPlainlyDense() {
        return outputs == 1 && columns instanceof Columns.Dense;
    }

    double scale(int variable) {
        return scales[feature(variable)];
    }

    /** Returns the weighted sum of the squares of a variable's column. */
    double squaredNorm(int variable) {
        return norms[feature(variable)];
    }

    /** Returns a feature's weighted mean. */
    double mean(int feature) {
        return centre(feature) + means[feature];
    }

    double centre(int feature) {
        return columns.centre(feature);
    }

    private Columns holder(int j) {
        return j < features ? columns : ones;
    }

    private int position(int j) {
        return j < features ? j : 0;
    }

    double cost(int variable) {
        int j = feature(variable);
        return holder(j).cost(position(j));
    }

    double dot(int variable, double[] v) {
        int j = feature(variable);
        return scales[j] * holder(j).dot(position(j), v, (variable - j * outputs) * rows);
    }

    void addTo(int variable, double factor, double[] v) {
        int j = feature(variable);
        holder(j).addTo(position(j), scales[j] * factor, v, (variable - j * outputs) * rows);
    }

    void addWeighted(int variable, double factor, double[] weights, double[] v) {
        int j = feature(variable);
        holder(j).addWeighted(position(j), scales[j] * factor, weights, v, (variable - j * outputs) * rows);
    }

    double square(int variable, double[] weights) {
        int j = feature(variable);
        return scales[j] * scales[j] * holder(j).square(position(j), 0, weights, (variable - j * outputs) * rows, 0);
    }

    /** Returns the predictors of these values of some variables. */
    double[] times(int[] variables, double[] values) {
        double[] eta = new double[rows * outputs];
        for (int i = 0; i < variables.length; i++) {
            if (values[i] != 0) {
                addTo(variables[i], values[i], eta);
            }
        }
        return eta;
    }

    double[] correlate(int[] variables, double[] v) {
        return Vectors.tabulate(variables.length, i -> dot(variables[i], v));
    }

    /** Tells whether {@link #correlate(double[], double[])} makes use of levels. */
    boolean screens() {
        return !screens.isEmpty();
    }

    /** Returns the products of all variables with v. Given levels, one whose magnitude is below its level may be overstated, up to that level. */
    double[] correlate(double[] v, double[] levels) {
        double[] all = new double[size()];
        for (int k = 0; k < outputs; k++) {
            double[] own = outputs == 1 ? v : Arrays.copyOfRange(v, k * rows, (k + 1) * rows);
            if (levels.length > 0) {
                ColumnSketch.Rough rough = screens.get(k).apply(own);
                for (int j = 0, at = k; j < features; j++, at += outputs) {
                    double outer = scales[j] * rough.outer(j);
                    all[at] = Math.abs(outer) < levels[at] ? outer : scales[j] * columns.dot(j, own, 0);
                }
            } else {
                double[] exact = columns.correlate(own);
                for (int j = 0; j < features; j++) {
                    all[j * outputs + k] = scales[j] * exact[j];
                }
            }
        }
        IntStream.range(coefficients(), size()).forEach(variable -> all[variable] = dot(variable, v));
        return all;
    }

    /** Returns the columns of some variables as a matrix, if the features are sparse. */
    Optional<DMatrixSparseCSC> sparse(int[] set) {
        if (!(columns instanceof Columns.Sparse held)) {
            return Optional.empty();
        }
        DMatrixSparseCSC all = held.matrix();
        int entries = Arrays.stream(set)
                .map(this::feature)
                .map(j -> j < features ? all.col_idx[j + 1] - all.col_idx[j] : rows)
                .sum();
        DMatrixSparseCSC some = new DMatrixSparseCSC(rows * outputs, set.length, entries);
        for (int i = 0; i < set.length; i++) {
            int j = feature(set[i]);
            int top = (set[i] - j * outputs) * rows;
            for (int k = j < features ? all.col_idx[j] : 0, end = j < features ? all.col_idx[j + 1] : rows;
                    k < end;
                    k++) {
                some.nz_rows[some.nz_length] = top + (j < features ? all.nz_rows[k] : k);
                some.nz_values[some.nz_length++] = j < features ? scales[j] * all.nz_values[k] : 1;
            }
            some.col_idx[i + 1] = some.nz_length;
        }
        return Optional.of(some);
    }
}
