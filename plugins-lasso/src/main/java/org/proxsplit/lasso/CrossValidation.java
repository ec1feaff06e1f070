package org.proxsplit.lasso;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.proxsplit.api.input.Arguments;
import org.proxsplit.api.input.Fault;
import org.proxsplit.api.input.Parameter;
import org.proxsplit.api.solve.Run;
import org.proxsplit.api.solve.Solution;
import org.proxsplit.api.team.Reduction;
import org.proxsplit.api.team.Team;
import org.proxsplit.lasso.fit.FittedModel;
import org.proxsplit.lasso.fit.PenaltyWeights;
import org.proxsplit.lasso.glm.ModelSpecification;
import org.proxsplit.lasso.loss.LossTypes;
import org.proxsplit.operators.kernel.Vectors;

/**
 * Scores weights by their error on held-out rows. Each fold is centred and standardised on its own training rows. The
 * loss is a sum, so the weights are scaled by the share of the rows' weight that is trained on, and mean the same in every fold.
 *
 * @param folds each row's fold, counted from 0
 */
record CrossValidation(int[] folds, int count, String rule, Score score) {
    /**
     * The scores of the points that every fold reached.
     *
     * @param measure what the errors are
     * @param errors their mean over all rows
     * @param standardErrors its standard error, from the spread between folds
     * @param solves every solve that went into them
     */
    record Scores(String measure, double[] errors, double[] standardErrors, List<Solution> solves) {}

    private record FoldResult(double weight, double[] errors, List<Solution> solves) {}

    static Optional<CrossValidation> read(
            Arguments arguments, Arguments section, Sample sample, ModelSpecification model, Consumer<Fault> faults) {
        Score score = Score.valueOf(section.get(LassoKeys.SCORE).toUpperCase(Locale.ROOT));
        if (!score.fits(model.loss())) {
            faults.accept(Fault.at(
                    key(LassoKeys.SCORE),
                    "does not suit the loss " + model.loss().description().name() + "; choose from "
                            + Arrays.stream(Score.values())
                                    .filter(each -> each.fits(model.loss()))
                                    .map(Score::key)
                                    .collect(Collectors.joining(", "))));
            return Optional.empty();
        }
        Optional<CrossValidation> read = Folds.read(arguments, section, sample, model, faults)
                .map(folds -> new CrossValidation(folds, Folds.count(folds), section.get(LassoKeys.RULE), score));
        read.flatMap(validation -> validation.objection(sample, model))
                .ifPresent(why -> faults.accept(Fault.at(LassoKeys.CROSS_VALIDATION, why)));
        return read;
    }

    private Optional<String> objection(Sample sample, ModelSpecification model) {
        for (int fold = 0; fold < count; fold++) {
            Optional<String> lacking =
                    SpecificationReader.lacking(model, sample.classes(), weights(model, fold, false));
            if (lacking.isPresent()) {
                return Optional.of(
                        "every row with " + lacking.get() + " is in fold " + (fold + 1)
                                + ", so the other folds cannot learn to predict it; deal the rows otherwise, or merge or drop a class that has one row");
            }
        }
        return Optional.of("fewer than two folds have rows that " + score.key()
                        + " can be measured on; take fewer folds, or the score deviance")
                .filter(why -> IntStream.range(0, count)
                                .filter(fold -> isScored(model, fold))
                                .limit(2)
                                .count()
                        < 2);
    }

    private boolean isScored(ModelSpecification model, int fold) {
        double[] test = weights(model, fold, true);
        return Vectors.maxAbs(test) > 0
                && (!score.isGain()
                        || !Double.isNaN(score.on(model, test, test).applyAsDouble(new double[test.length])));
    }

    /** Returns the weights of a fold's own rows, or of all the others, with 0 on the rest. */
    private double[] weights(ModelSpecification model, int fold, boolean ofOwn) {
        return Vectors.tabulate(
                folds.length,
                i -> (folds[i] == fold) == ofOwn ? model.observations().weights()[i] : 0);
    }

    static String key(Parameter<?> member) {
        return LassoKeys.CROSS_VALIDATION.name() + "." + member.name();
    }

    /** A fold with nothing to measure, such as an AUC on one class, is left out. The parties of a team call it together, and only the hub has points. */
    Scores score(Fitting fitting, List<PenaltyWeights> points, Run run) {
        int[] scored = IntStream.range(0, count)
                .filter(fold -> isScored(fitting.model, fold))
                .toArray();
        List<FoldResult> results = fitting.data.team().isAlone()
                ? run.inParallel(scored.length, k -> scoreFold(scored[k], fitting, points, run))
                : Arrays.stream(scored)
                        .mapToObj(fold -> scoreFold(fold, fitting, points, run))
                        .toList();
        int reached = results.stream()
                .mapToInt(result -> result.errors().length)
                .min()
                .orElseThrow();
        double[] errors = Vectors.tabulate(reached, k -> mean(results, result -> result.errors()[k]));
        double[] standardErrors = Vectors.tabulate(
                reached,
                k -> Math.sqrt(mean(results, result -> Math.pow(result.errors()[k] - errors[k], 2))
                        / (scored.length - 1)));
        String name = (score.isGain() ? "1 - " : "") + score.key().replace('_', ' ');
        boolean isSquared = score == Score.DEVIANCE
                && fitting.model.loss().description().name().equals(LossTypes.SQUARED);
        return new Scores(
                isSquared ? "mean squared error" : name,
                errors,
                standardErrors,
                results.stream().flatMap(result -> result.solves().stream()).toList());
    }

    private static double mean(List<FoldResult> results, ToDoubleFunction<FoldResult> value) {
        return results.stream()
                        .mapToDouble(result -> result.weight() * value.applyAsDouble(result))
                        .sum()
                / results.stream().mapToDouble(FoldResult::weight).sum();
    }

    private FoldResult scoreFold(int fold, Fitting fitting, List<PenaltyWeights> points, Run run) {
        double[] training = weights(fitting.model, fold, false);
        double[] test = weights(fitting.model, fold, true);
        double share =
                Arrays.stream(training).sum() / Arrays.stream(fitting.weights()).sum();
        Fitting.Fold prepared = fitting.fold(training);
        Team team = fitting.data.team();
        List<PathPoint> fits = PathPoint.path(
                prepared.fitter(),
                points.stream().map(point -> point.times(share)).toList(),
                run,
                "fold " + (fold + 1) + "/" + count,
                team);
        List<FittedModel> models = FittedModel.shared(
                fits.stream()
                        .filter(fit -> !fit.wasCutShort())
                        .map(PathPoint::model)
                        .toList(),
                team);
        Stream<double[]> predictors = models.stream().map(model -> {
            double[] eta = model.predict(prepared.features());
            double[] offset = fitting.own.offset();
            return Vectors.tabulate(eta.length, at -> eta[at] + offset[at % offset.length]);
        });
        double[] errors = team.isAlone()
                ? predictors
                        .mapToDouble(score.on(fitting.model, training, test))
                        .toArray()
                : errorsInTeam(predictors, fitting, training, test);
        return new FoldResult(
                Arrays.stream(test).sum(),
                errors,
                fits.stream().map(PathPoint::solution).toList());
    }

    /** A mean over rows comes from the means of the parts. A score of ranks needs the held-out predictors at the hub. */
    private double[] errorsInTeam(Stream<double[]> predictors, Fitting fitting, double[] training, double[] test) {
        Team team = fitting.data.team();
        double[] ownTest = fitting.sample.own(test);
        if (score.isGain()) {
            int[] tested =
                    IntStream.range(0, test.length).filter(i -> test[i] > 0).toArray();
            ToDoubleFunction<double[]> error = score.on(fitting.model, training, test);
            return predictors
                    .mapToDouble(own -> {
                        double[] pooled = team.gather(
                                Reduction.JOIN,
                                IntStream.range(0, own.length)
                                        .filter(i -> ownTest[i] > 0)
                                        .mapToDouble(i -> own[i])
                                        .toArray());
                        double[] eta = new double[test.length];
                        IntStream.range(0, pooled.length).forEach(k -> eta[tested[k]] = pooled[k]);
                        return team.isHub() ? error.applyAsDouble(eta) : 0;
                    })
                    .toArray();
        }
        double share = Arrays.stream(ownTest).sum() / Arrays.stream(test).sum();
        ToDoubleFunction<double[]> error = score.on(fitting.own, fitting.sample.own(training), ownTest);
        return team.gather(
                Reduction.SUM,
                predictors
                        .mapToDouble(eta -> share > 0 ? share * error.applyAsDouble(eta) : 0)
                        .toArray());
    }

    /** Returns the point that the rule picks, if any was scored. Among equals it takes the largest weights. */
    Optional<Integer> choose(Scores scores, List<PenaltyWeights> points) {
        double[] errors = scores.errors();
        Comparator<PenaltyWeights> byPenalty = Comparator.comparingDouble(PenaltyWeights::l1)
                .thenComparingDouble(PenaltyWeights::fusion)
                .thenComparingDouble(PenaltyWeights::l2);
        return IntStream.range(0, errors.length)
                .boxed()
                .min(Comparator.comparingDouble(k -> errors[k]))
                .map(best -> errors[best] + (rule.equals(LassoKeys.LEAST_ERROR) ? 0 : scores.standardErrors()[best]))
                .flatMap(limit -> IntStream.range(0, errors.length)
                        .boxed()
                        .filter(k -> errors[k] <= limit)
                        .max(Comparator.comparing(points::get, byPenalty)));
    }
}
