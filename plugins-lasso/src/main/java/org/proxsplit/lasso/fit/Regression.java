package org.proxsplit.lasso.fit;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.proxsplit.api.problem.Estimate;
import org.proxsplit.api.problem.Problem;
import org.proxsplit.api.team.Reduction;
import org.proxsplit.api.team.Team;
import org.proxsplit.operators.kernel.Vectors;

/** Least squares under the elastic net and fusion. */
public final class Regression implements Fitter {
    private static final int BISECTIONS = 30;

    /** Compressing costs rows × features², so with more features a team is quicker on working sets. */
    private static final int FEW_FEATURES = 300;

    /** Without working sets, the most entries that are compressed. Beyond that, each gradient is a round trip. */
    private static final double MOST_COMPRESSED = 4e6;

    private final Team team;
    private final DesignMatrix design;
    private final double[] response;
    private final Segments frame;
    private final GramCache grams = new GramCache();
    private final double[] penaltyFactors;
    private final ColumnScaling featureScaling;
    private final ColumnScaling responseScaling;
    private final boolean isSignal;

    /** Prepares the given rows, which are distinct. */
    public Regression(Dataset data, int[] rows) {
        this(data, rows, false);
    }

    /**
     * Prepares all rows. In a team, each party calls this with its own.
     *
     * @param mayUseWorkingSets whether the solver will take them
     */
    public Regression(Dataset data, boolean mayUseWorkingSets) {
        this(data, IntStream.range(0, data.rows()).toArray(), mayUseWorkingSets);
    }

    /** Prepares some rows. For working sets, they share the matrix if that is dense. */
    public Regression(Dataset data, int[] rows, boolean mayUseWorkingSets) {
        team = data.team();
        isSignal = data.isSignal();
        penaltyFactors = data.penaltyFactors();
        featureScaling = new ColumnScaling(penaltyFactors.length, data.intercept(), data.standardize());
        responseScaling = new ColumnScaling(1, data.intercept(), false);
        double[] b = Vectors.tabulate(rows.length, i -> data.response()[rows[i]]);
        long allRows = (long) team.sum(rows.length);
        if (!team.isAlone()) {
            featureScaling.measure(data.features(), rows, allRows, team);
            responseScaling.measure(DMatrixRMaj.wrap(data.rows(), 1, data.response()), rows, allRows, team);
        }
        responseScaling.apply(0, b, 0, rows.length, rows.length);
        RegressionRows own =
                new RegressionRows(design(data, rows, mayUseWorkingSets && team.isAlone(), featureScaling), b);
        RegressionRows fitted = team.isAlone() ? own : inTeam(own, allRows, mayUseWorkingSets);
        design = fitted.design();
        response = fitted.response();
        frame = Segments.all(penaltyFactors.length);
    }

    /** All rows are copied into columns unless a sketch makes that needless. A fold never is. */
    private static DesignMatrix design(Dataset data, int[] rows, boolean mayShare, ColumnScaling scaling) {
        if (!(data.features() instanceof DMatrixRMaj dense)) {
            return SparseDesign.of((DMatrixSparseCSC) data.features(), rows, scaling);
        }
        return mayShare && (rows.length < data.rows() || ColumnSketch.pays(rows.length, dense.numCols))
                ? new RowDesign(dense, rows, scaling)
                : DenseDesign.of(dense, rows, scaling);
    }

    /** Returns a part's own rows, or to the hub all of them: compressed once and for all if they are small enough so. */
    private RegressionRows inTeam(RegressionRows own, long allRows, boolean mayUseWorkingSets) {
        int p = penaltyFactors.length;
        double[] sums = team.gather(Reduction.SUM, Vectors.join(own.design().squaredNorms(), new double[] {
            own.design().productCost()
        }));
        if (!team.isHub()) {
            return own;
        }
        TeamDesign all = new TeamDesign(team, Arrays.copyOf(sums, p), sums[p]);
        boolean isSmall = mayUseWorkingSets ? p <= FEW_FEATURES : (double) Math.min(allRows, p) * p <= MOST_COMPRESSED;
        return isSmall ? all.restrict(Segments.all(p), all.response()) : new RegressionRows(all, all.response());
    }

    @Override
    public void serve() {
        WorkerRequest.answerAll(new RegressionRows(design, response), team);
    }

    @Override
    public void dismiss() {
        WorkerRequest.NO_MORE.ask(team);
    }

    @Override
    public Problem problem(PenaltyWeights weights, Estimate start) {
        // With Q = I one proximal step solves the whole problem, so working sets have nothing to save.
        return new FullProblem(lasso(weights), start, !isSignal);
    }

    private LassoData lasso(PenaltyWeights weights) {
        return new LassoData(design, response, Penalty.of(weights, penaltyFactors), frame, grams);
    }

    @Override
    public FittedModel model(Estimate solution) {
        double[] x = solution.x();
        int[] support = Segments.where(x.length, j -> x[j] != 0);
        double[] values = Vectors.tabulate(support.length, k -> x[support[k]] / featureScaling.deviation(support[k]));
        double atMeans = IntStream.range(0, support.length)
                .mapToDouble(k -> values[k] * featureScaling.mean(support[k]))
                .sum();
        int segments = 1;
        for (int j = 1; j < x.length; j++) {
            segments += x[j] == x[j - 1] ? 0 : 1;
        }
        return new FittedModel(x.length, support, values, new double[] {responseScaling.mean(0) - atMeans}, segments);
    }

    /**
     * Returns the least l1 at which, under this fusion weight, every penalised coefficient is zero. Where both fusion
     * and unpenalised features are present, it is the value without fusion.
     */
    @Override
    public double largestL1(double fusion) {
        double high = DualityGap.criticalMultiple(lasso(new PenaltyWeights(1, 0, 0)));
        if (fusion == 0 || Arrays.stream(penaltyFactors).anyMatch(factor -> factor == 0)) {
            return high;
        }
        double[] correlation = design.correlate(response);
        double low = 0;
        for (int k = 0; k < BISECTIONS; k++) {
            double middle = (low + high) / 2;
            if (new DualNorm(Penalty.of(new PenaltyWeights(middle, 0, fusion), penaltyFactors)).of(correlation, 1)
                    > 1) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low > 0 ? high : 0;
    }

    @Override
    public double largestFusion() {
        return DualityGap.criticalMultiple(lasso(new PenaltyWeights(0, 0, 1)));
    }
}
