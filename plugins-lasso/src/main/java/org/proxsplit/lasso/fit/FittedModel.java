package org.proxsplit.lasso.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixSparseCSC;
import org.proxsplit.api.team.Team;

/**
 * Fitted coefficients in the user's units, stored sparsely because a path keeps many. With K predictors for each row, the coefficient of feature j in the k-th
 * has the position j·K + k.
 *
 * @param size the number of all coefficients
 * @param support the positions of those that are not zero, in increasing order
 * @param intercepts one for each predictor
 * @param segments the number of runs of equal coefficients, as the fusion term sees them
 */
public record FittedModel(int size, int[] support, double[] values, double[] intercepts, int segments) {
    /** Returns every coefficient. */
    public double[] coefficients() {
        return Segments.singletons(support).expand(values, size);
    }

    /** Returns the first intercept. */
    public double intercept() {
        return intercepts[0];
    }

    /** Returns the linear predictors of n rows, with the k-th of row i at k·n + i. */
    public double[] predict(DMatrix rows) {
        int n = rows.getNumRows();
        int outputs = intercepts.length;
        double[] eta = new double[n * outputs];
        if (rows instanceof DMatrixSparseCSC sparse) {
            for (int k = 0; k < support.length; k++) {
                int j = support[k] / outputs;
                for (int at = sparse.col_idx[j]; at < sparse.col_idx[j + 1]; at++) {
                    eta[support[k] % outputs * n + sparse.nz_rows[at]] += values[k] * sparse.nz_values[at];
                }
            }
        } else {
            for (int i = 0; i < n; i++) {
                for (int k = 0; k < support.length; k++) {
                    eta[support[k] % outputs * n + i] += values[k] * rows.unsafe_get(i, support[k] / outputs);
                }
            }
        }
        Arrays.setAll(eta, at -> eta[at] + intercepts[at / n]);
        return eta;
    }

    /** Returns the hub's models to every party of a team. */
    public static List<FittedModel> shared(List<FittedModel> models, Team team) {
        if (team.isAlone()) {
            return models;
        }
        List<FittedModel> all = new ArrayList<>();
        for (int k = 0, count = (int) team.share(new double[] {models.size()})[0]; k < count; k++) {
            FittedModel own =
                    team.isHub() ? models.get(k) : new FittedModel(0, new int[0], new double[0], new double[0], 0);
            double[] counts = team.share(new double[] {own.size, own.segments});
            int[] support = Arrays.stream(team.share(
                            Arrays.stream(own.support).asDoubleStream().toArray()))
                    .mapToInt(j -> (int) j)
                    .toArray();
            all.add(new FittedModel(
                    (int) counts[0], support, team.share(own.values), team.share(own.intercepts), (int) counts[1]));
        }
        return all;
    }
}
