package org.proxsplit.lasso;

import io.vavr.Lazy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.ejml.data.DMatrixRMaj;
import org.proxsplit.api.input.Fault;
import org.proxsplit.api.input.Wording;
import org.proxsplit.api.problem.Estimate;
import org.proxsplit.api.problem.Problem;
import org.proxsplit.api.solve.Run;
import org.proxsplit.api.solve.Solution;
import org.proxsplit.api.study.Report;
import org.proxsplit.api.study.ResultTable;
import org.proxsplit.api.study.Study;
import org.proxsplit.lasso.fit.Dataset;
import org.proxsplit.lasso.fit.FittedModel;
import org.proxsplit.lasso.fit.Fitter;
import org.proxsplit.lasso.fit.PenaltyWeights;
import org.proxsplit.lasso.loss.LossTypes;

/** Fits one model or a path, chooses on it by cross-validation, and predicts. Unless a choice is made, the last point is the answer. */
final class LassoStudy implements Study {
    private final Fitting fitting;
    private final Dataset data;
    private final Lazy<Schema> schema;
    private final LassoTables tables;
    private final boolean isPath;
    private final Optional<CrossValidation> validation;
    private final Optional<PredictionRows> newRows;
    private final List<Fault> doubts;
    private final Lazy<Fitter> regression;
    private final Lazy<List<PenaltyWeights>> points;

    LassoStudy(
            Fitting fitting,
            Lazy<Schema> schema,
            WeightGrid grid,
            Optional<CrossValidation> validation,
            Optional<PredictionRows> newRows,
            List<Fault> doubts) {
        this.fitting = fitting;
        this.schema = schema;
        this.validation = validation;
        this.newRows = newRows;
        this.doubts = doubts;
        data = fitting.data;
        tables = new LassoTables(
                fitting.sample.encoding().features(),
                fitting.model.observations().outputs() > 1 ? fitting.sample.classes() : List.of());
        isPath = grid.isPath();
        regression = Lazy.of(fitting::whole);
        points =
                regression.map(prepared -> grid.points(prepared, data.features().getNumCols() > data.allRows()));
    }

    @Override
    public List<String> outline() {
        List<String> lines = new ArrayList<>();
        String storage = data.features() instanceof DMatrixRMaj ? "dense" : "sparse";
        lines.add((data.isSignal()
                        ? "a signal of " + Wording.count(data.rows(), "value")
                        : Wording.count(data.rows(), "row") + ", "
                                + Wording.count(data.features().getNumCols(), storage + " feature"))
                + (data.standardize() ? ", standardised" : "")
                + (data.intercept() ? ", with an intercept" : ", no intercept"));
        if (!lossName().equals(LossTypes.SQUARED)) {
            lines.add("the loss " + lossName()
                    + (fitting.sample.classes().isEmpty()
                            ? ""
                            : ", for the classes " + String.join(", ", fitting.sample.classes())));
        }
        List<PenaltyWeights> all = points.get();
        lines.add(
                isPath
                        ? "a path of " + Wording.count(all.size(), "point") + " from " + show(all.get(0)) + " to "
                                + show(all.get(all.size() - 1))
                        : show(all.get(0)));
        validation.ifPresent(folds -> lines.add(folds.count() + "-fold cross-validation"));
        newRows.ifPresent(rows ->
                lines.add("predictions for " + Wording.count(rows.values().getNumRows(), "new row")));
        return lines;
    }

    private String lossName() {
        return fitting.model.loss().description().name();
    }

    private static String show(PenaltyWeights weights) {
        return "l1 = %s, l2 = %s, fusion = %s"
                .formatted(
                        Wording.number(weights.l1()), Wording.number(weights.l2()), Wording.number(weights.fusion()));
    }

    @Override
    public List<Problem> problems() {
        // Only the presence of fusion changes the forms.
        return points.get().stream()
                .collect(Collectors.toMap(
                        weights -> weights.fusion() > 0,
                        weights -> weights,
                        (earlier, later) -> later,
                        LinkedHashMap::new))
                .values()
                .stream()
                .map(weights -> regression.get().problem(weights, Estimate.UNKNOWN))
                .toList();
    }

    @Override
    public List<Fault> warnings() {
        List<Fault> warnings = new ArrayList<>(doubts);
        if (validation.isPresent() && !isPath) {
            warnings.add(Fault.at(
                    LassoKeys.CROSS_VALIDATION,
                    "has only one set of weights to score; to search, add `path: true` or give a list"));
        }
        return warnings;
    }

    @Override
    public List<String> tableNames() {
        return LassoTables.names(isPath, validation.isPresent(), newRows.isPresent());
    }

    @Override
    public Report solve(Run run) {
        List<PathPoint> fits = PathPoint.path(regression.get(), points.get(), run, "", data.team());
        List<Solution> solves = fits.stream().map(PathPoint::solution).collect(Collectors.toCollection(ArrayList::new));
        List<ResultTable> extras = new ArrayList<>(isPath ? tables.path(fits) : List.of());
        Map<String, Object> choice = new LinkedHashMap<>();
        int chosen = fits.size() - 1;
        Optional<CrossValidation.Scores> errors = Optional.empty();
        if (validation.isPresent()) {
            CrossValidation folds = validation.get();
            List<PenaltyWeights> fitted = points.get().subList(0, fits.size());
            CrossValidation.Scores scores = folds.score(fitting, fitted, run);
            errors = Optional.of(scores);
            solves.addAll(scores.solves());
            extras.addAll(LassoTables.crossValidation(folds, scores, fitted, fitting.sample.kept()));
            Optional<Integer> picked = folds.choose(scores, fitted);
            chosen = picked.orElse(chosen);
            choice.put("folds", folds.count());
            choice.put("rule", picked.isPresent() ? folds.rule() : "none: stopped before any point was scored");
            choice.put("measure", scores.measure());
            choice.put("points_scored", scores.errors().length);
            choice.put("error", picked.map(k -> scores.errors()[k]).orElse(Double.NaN));
            choice.put(
                    "standard_error",
                    picked.map(k -> scores.standardErrors()[k]).orElse(Double.NaN));
        }

        FittedModel model = fits.get(chosen).model();
        LassoCharts charts = new LassoCharts(tables.labels(model.size()), fits, chosen);
        Optional<CrossValidation.Scores> scored = errors;
        List<ResultTable> all = new ArrayList<>(List.of(tables.coefficients(model)));
        all.addAll(extras);
        all.add(new SavedModel(lossName(), fitting.sample.classes(), schema.get(), model).table());
        newRows.ifPresent(rows -> all.add(rows.predictedBy(model, fitting.model.loss(), fitting.sample.classes())));
        Map<String, Object> facts = facts(fits.get(chosen));
        if (isPath) {
            facts.put("path_point", chosen + 1);
        }
        if (validation.isPresent()) {
            facts.put(LassoKeys.CROSS_VALIDATION.name(), choice);
        }
        Solution answer = fits.get(chosen)
                .solution()
                .at(Estimate.primal(model.coefficients()))
                .among(solves);
        if (scored.filter(scores -> scores.errors().length == 0).isPresent()) {
            answer = answer.endedAs(
                    answer.status(),
                    "cross-validation was stopped before it scored any point, so this is only the last fit of the path");
        }
        return new Report(answer, facts, all).showing(() -> charts.all(data, scored));
    }

    @Override
    public List<ResultTable> assist(Run run) {
        regression.get().serve();
        validation.ifPresent(folds -> folds.score(fitting, List.of(), run));
        return List.of();
    }

    private Map<String, Object> facts(PathPoint fit) {
        Map<String, Object> facts = new LinkedHashMap<>();
        double[] intercepts = fit.model().intercepts();
        if (!fitting.sample.classes().isEmpty()) {
            facts.put("classes", fitting.sample.classes());
        }
        if (data.allRows() < fitting.sample.allRows()) {
            facts.put("rows_dropped", fitting.sample.allRows() - data.allRows());
        }
        facts.put(
                "intercept",
                intercepts.length == 1
                        ? (Object) intercepts[0]
                        : Arrays.stream(intercepts).boxed().toList());
        facts.put("nonzeros", fit.model().support().length);
        if (fit.weights().fusion() > 0) {
            facts.put("segments", fit.model().segments());
        }
        facts.put("l1", fit.weights().l1());
        facts.put("l2", fit.weights().l2());
        facts.put("fusion", fit.weights().fusion());
        return facts;
    }
}
