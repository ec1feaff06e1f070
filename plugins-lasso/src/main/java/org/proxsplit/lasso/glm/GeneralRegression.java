package org.proxsplit.lasso.glm;

import io.vavr.Lazy;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.proxsplit.api.operator.Operator;
import org.proxsplit.api.problem.Estimate;
import org.proxsplit.api.problem.Problem;
import org.proxsplit.api.team.Team;
import org.proxsplit.lasso.fit.Dataset;
import org.proxsplit.lasso.fit.FittedModel;
import org.proxsplit.lasso.fit.Fitter;
import org.proxsplit.lasso.fit.PenaltyWeights;
import org.proxsplit.operators.function.FusedPenalty;
import org.proxsplit.operators.kernel.Vectors;

/** Weighted rows with any loss and penalty, prepared once to be fitted at any number of weights. It serves one thread. */
public final class GeneralRegression implements Fitter {
    private final Design design;
    private final Team team;
    private final Lazy<LocalRows> rows;
    private final Lazy<Predictors> predictors;
    private final double[] factors;
    private final double[] lower;
    private final double[] upper;
    private final Optional<PenaltyFunction> function;
    private final List<Direction> directions;
    private final double tolerance;

    /**
     * Takes the weight of each row, which is 0 for one that is held out. In a team, each party calls it with its own rows.
     *
     * @throws InvalidInputException if the penalty and the bounds do not go together
     */
    public GeneralRegression(
            Dataset data,
            ModelSpecification model,
            Columns columns,
            double[] weights,
            boolean isSmooth,
            double tolerance) {
        team = data.team();
        this.tolerance = tolerance;
        design = new Design(
                columns,
                model.observations().withWeights(weights),
                data.intercept(),
                data.intercept() || model.isSurvival(),
                data.standardize(),
                team);
        rows = Lazy.of(() -> new LocalRows(design, model.lossWith(weights), model.offset()));
        predictors = Lazy.of(() -> new Predictors(design, team.isAlone() ? rows.get() : new TeamRows(team, isSmooth)));

        int count = design.coefficients();
        factors = Vectors.tabulate(design.size(), j -> j < count ? data.penaltyFactors()[j / design.outputs] : 0);
        lower = Vectors.tabulate(
                design.size(), j -> j < count ? model.lower()[j / design.outputs] / unit(j) : Double.NEGATIVE_INFINITY);
        upper = Vectors.tabulate(
                design.size(), j -> j < count ? model.upper()[j / design.outputs] / unit(j) : Double.POSITIVE_INFINITY);
        function = model.penalty().map(maker -> bounded(maker.get(), model.turnsAtZero()));
        directions = function.stream()
                .flatMap(f -> f.freeDirections().stream())
                .map(Direction::of)
                .toList();
    }

    /** Returns the coefficient for which a variable of 1 stands. */
    private double unit(int variable) {
        return design.scale(variable) == 0 ? 1 : design.scale(variable);
    }

    private PenaltyFunction bounded(Operator f, boolean turnsAtZero) {
        return new PenaltyFunction(
                f,
                turnsAtZero,
                Arrays.copyOf(lower, design.coefficients()),
                Arrays.copyOf(upper, design.coefficients()));
    }

    private Regulariser regulariser(PenaltyWeights weights) {
        int[] all = IntStream.range(0, design.size()).toArray();
        int count = design.coefficients();
        if (function.isPresent() && weights.l1() > 0) {
            return new FunctionRegulariser(function.get(), weights.l1(), weights.l2(), directions, all);
        }
        double[] l1 = Vectors.tabulate(all.length, j -> weights.l1() * factors[j]);
        double[] l2 = Vectors.tabulate(all.length, j -> weights.l2() * factors[j]);
        if (weights.fusion() == 0 || count == 1) {
            return new BoundedElasticNet(l1, l2, lower, upper);
        }
        boolean isLevelFree = Vectors.maxAbs(l1) + Vectors.maxAbs(l2) == 0
                && Double.isInfinite(lower[0])
                && Double.isInfinite(upper[0]);
        FusedPenalty fused = new FusedPenalty(
                Arrays.copyOf(l1, count), Arrays.copyOf(l2, count), Vectors.filled(count - 1, weights.fusion()));
        return new FunctionRegulariser(
                bounded(fused, false),
                1,
                0,
                isLevelFree ? List.of(Direction.of(Vectors.filled(count, 1))) : List.of(),
                all);
    }

    @Override
    public void serve() {
        RowRequest.answerAll(rows.get(), design.size(), team);
    }

    @Override
    public void dismiss() {
        RowRequest.NO_MORE.ask(team);
    }

    @Override
    public Problem problem(PenaltyWeights weights, Estimate start) {
        return new RegressionForm(predictors.get(), regulariser(weights), start, tolerance);
    }

    /** The intercepts of several classes are shifted to sum to 0, which changes no probability. */
    @Override
    public FittedModel model(Estimate solution) {
        double[] x = Vectors.copyOrZeros(solution.x(), design.size());
        int count = design.coefficients();
        int outputs = design.outputs;
        int[] support = IntStream.range(0, count).filter(j -> x[j] != 0).toArray();
        double[] values = Vectors.tabulate(support.length, k -> x[support[k]] * unit(support[k]));
        double[] intercepts = new double[outputs];
        if (x.length > count) {
            System.arraycopy(x, count, intercepts, 0, outputs);
            for (int k = 0; k < support.length; k++) {
                int j = support[k];
                intercepts[j % outputs] -=
                        values[k] * (design.scale(j) == 0 ? design.mean(j / outputs) : design.centre(j / outputs));
            }
        }
        double shift = outputs == 1 ? 0 : Arrays.stream(intercepts).average().orElseThrow();
        int segments = 1
                + (int) IntStream.range(1, count).filter(j -> x[j] != x[j - 1]).count();
        return new FittedModel(
                count,
                support,
                values,
                Arrays.stream(intercepts).map(c -> c - shift).toArray(),
                segments);
    }

    /** With kinks, the slopes at the empty model come from a few rounds of the method of multipliers. */
    private Tangent atEmptyModel(Regulariser regulariser) {
        Estimate at = new RegressionForm(predictors.get(), regulariser, Estimate.UNKNOWN, tolerance)
                .completed(Estimate.UNKNOWN);
        Tangent tangent = predictors.get().exactlyAt(at, regulariser);
        for (int round = 0; round < 8 && !predictors.get().rows.isSmooth(); round++) {
            at = new Estimate(
                    regulariser.inside(tangent.x()),
                    new double[] {at.z()[0] / 3},
                    tangent.point().multipliers(),
                    at.subgradientF(),
                    at.subgradientG());
            tangent = predictors.get().exactlyAt(at, regulariser);
        }
        return tangent;
    }

    /** It is the value without fusion. */
    @Override
    public double largestL1(double fusion) {
        Regulariser unit = regulariser(new PenaltyWeights(1, 0, 0));
        return unit.criticalMultiple(atEmptyModel(unit));
    }

    @Override
    public double largestFusion() {
        double[] gradient = Arrays.copyOf(
                atEmptyModel(regulariser(new PenaltyWeights(0, 0, 1))).gradient(), design.coefficients());
        Arrays.parallelPrefix(gradient, Double::sum);
        return Vectors.maxAbs(gradient);
    }
}
