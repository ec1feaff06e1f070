package org.proxsplit.lasso;

import io.vavr.Lazy;
import io.vavr.collection.Seq;
import io.vavr.control.Validation;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.proxsplit.api.input.Arguments;
import org.proxsplit.api.input.Fault;
import org.proxsplit.api.input.InvalidInputException;
import org.proxsplit.api.input.Parameter;
import org.proxsplit.api.plugin.Catalog;
import org.proxsplit.api.plugin.Description;
import org.proxsplit.api.regression.LossType;
import org.proxsplit.api.study.ProblemKind;
import org.proxsplit.api.study.Study;
import org.proxsplit.api.team.Team;
import org.proxsplit.lasso.fit.Dataset;
import org.proxsplit.lasso.glm.ModelSpecification;

/** The problem kind {@code lasso}. */
final class LassoKind implements ProblemKind {
    private static final Description DESCRIPTION = new Description(
            "lasso",
            "Penalised regression, classification and survival models, and signal segmentation.",
            "minimise ||Qx + c - b||^2 / 2 + l1 ||x||_1 + l2 ||x||^2 / 2 + fusion sum |x[j+1] - x[j]|",
            "The keys `loss` and `penalty` replace the square and the l1 norm. The loss is a sum, not a mean.",
            LassoKeys.ALL);

    private final Catalog catalog;

    @Inject
    LassoKind(Catalog catalog) {
        this.catalog = catalog;
    }

    @Override
    public Description description() {
        return DESCRIPTION;
    }

    @Override
    public boolean runsInTeams() {
        return true;
    }

    @Override
    public Validation<Seq<Fault>, Study> read(Arguments arguments, Context context) {
        if (arguments.given(LassoKeys.MODEL).isPresent() && context.team().isAlone()) {
            return Validation.valid(PredictionStudy.read(arguments, catalog));
        }
        List<Fault> faults = new ArrayList<>();
        if (arguments.given(LassoKeys.RESPONSE).isEmpty()) {
            faults.add(Fault.at(LassoKeys.RESPONSE, "missing; add it: " + LassoKeys.RESPONSE.meaning()));
        }
        Optional<Study> study = SpecificationReader.loss(arguments, catalog, faults)
                .filter(any -> faults.isEmpty())
                .flatMap(loss -> fit(arguments, context, loss, faults));
        WeightGrid.check(arguments, faults::add);
        return faults.isEmpty()
                ? Validation.valid(study.orElseThrow())
                : Validation.invalid(io.vavr.collection.List.ofAll(faults));
    }

    private Optional<Study> fit(Arguments arguments, Context context, Selected<LossType> loss, List<Fault> faults) {
        Team team = context.team();
        Optional<Parameter<?>> general = SpecificationReader.generalKey(arguments, loss);
        if (!team.isAlone()) {
            requireDivisible(arguments);
        }
        boolean isWhole = team.isAlone()
                || general.isPresent()
                || arguments.given(LassoKeys.CROSS_VALIDATION).isPresent();
        List<Fault> doubts = new ArrayList<>();
        DatasetReader inputs = new DatasetReader(
                arguments, team, isWhole, SpecificationReader.hasClasses(loss.type()), faults, doubts::add);
        Optional<Dataset> data = inputs.dataset();
        Optional<ModelSpecification> model = inputs.sample()
                .flatMap(sample -> isWhole
                        ? new SpecificationReader(arguments, catalog, sample, loss, faults).read()
                        : Optional.of(SpecificationReader.leastSquares(sample, loss)));
        if (model.isEmpty()) {
            arguments
                    .given(LassoKeys.PREDICT)
                    .filter(source -> source.cells().isInvalid())
                    .ifPresent(source -> faults.addAll(source.faults()));
            return Optional.empty();
        }
        Sample sample = inputs.sample().orElseThrow();
        Fitting fitting = new Fitting(data.orElseThrow(), model.get(), sample, general.isEmpty(), context.settings());
        Optional<CrossValidation> validation = arguments
                .given(LassoKeys.CROSS_VALIDATION)
                .flatMap(section -> CrossValidation.read(arguments, section, sample, model.get(), faults::add));
        Lazy<Schema> schema = Lazy.of(() -> Schema.of(arguments, sample, fitting.weights()));
        try {
            Optional<PredictionRows> newRows = arguments
                    .given(LassoKeys.PREDICT)
                    .filter(any -> team.isHub() && !fitting.data.isSignal())
                    .map(any -> PredictionRows.read(arguments, schema.get()));
            return Optional.of(new LassoStudy(fitting, schema, new WeightGrid(arguments), validation, newRows, doubts));
        } catch (InvalidInputException refusal) {
            faults.addAll(refusal.faults());
            return Optional.empty();
        }
    }

    private static void requireDivisible(Arguments arguments) {
        Stream.<Parameter<?>>of(LassoKeys.MISSING, LassoKeys.CATEGORIES, LassoKeys.MODEL)
                .filter(key -> arguments.given(key).isPresent())
                .findFirst()
                .ifPresent(key -> {
                    throw new InvalidInputException(
                            Fault.at(key, "works on one machine only; remove this key, or solve there"));
                });
        if (arguments.given(LassoKeys.DATA).isEmpty()
                && arguments.given(LassoKeys.FEATURES).isEmpty()) {
            throw new InvalidInputException(Fault.at(
                    LassoKeys.FEATURES,
                    "missing; a signal has no rows of features to deal out, so solve it on one machine"));
        }
    }

    @Override
    public Map<String, String> starter() {
        return StarterStudy.files();
    }
}
