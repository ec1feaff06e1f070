package org.proxsplit.lasso;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.proxsplit.api.input.Arguments;
import org.proxsplit.api.input.DataSource;
import org.proxsplit.api.input.Fault;
import org.proxsplit.api.input.InvalidInputException;
import org.proxsplit.api.input.Parameter;
import org.proxsplit.api.input.Wording;
import org.proxsplit.api.operator.Shape;
import org.proxsplit.api.plugin.Catalog;
import org.proxsplit.api.plugin.FunctionType;
import org.proxsplit.api.plugin.Monotonicity;
import org.proxsplit.api.regression.LossType;
import org.proxsplit.api.regression.Observations;
import org.proxsplit.lasso.glm.ModelSpecification;
import org.proxsplit.lasso.loss.LossTypes;
import org.proxsplit.lasso.penalty.PenaltyTypes;
import org.proxsplit.operators.kernel.Vectors;

/** Reads the keys that say what is fitted, and checks them against the rows. */
record SpecificationReader(
        Arguments arguments, Catalog catalog, Sample sample, Selected<LossType> loss, List<Fault> faults) {
    private static final int MOST_CLASSES = 200;

    /** The keys that take a fit beyond least squares under the elastic net. */
    private static final List<Parameter<?>> GENERAL = List.of(
            LassoKeys.EVENT,
            LassoKeys.OFFSET,
            LassoKeys.SAMPLE_WEIGHTS,
            LassoKeys.PENALTY,
            LassoKeys.GROUPS,
            LassoKeys.POSITIVE,
            LassoKeys.LOWER,
            LassoKeys.UPPER);

    static Optional<Selected<LossType>> loss(Arguments arguments, Catalog catalog, List<Fault> faults) {
        return Selected.read(
                arguments,
                LassoKeys.LOSS.name(),
                arguments.given(LassoKeys.LOSS).orElse(Map.of("function", LossTypes.SQUARED)),
                catalog,
                LossType.class,
                Map.of(),
                faults);
    }

    /** Returns a key that least squares on working sets cannot serve, if the file has one. */
    static Optional<Parameter<?>> generalKey(Arguments arguments, Selected<LossType> loss) {
        return loss.name().equals(LossTypes.SQUARED)
                ? GENERAL.stream()
                        .filter(key -> arguments
                                .given(key)
                                .filter(value -> !value.equals(false))
                                .isPresent())
                        .findFirst()
                : Optional.of(LassoKeys.LOSS);
    }

    /** Returns that of a party's own rows, which may be none. */
    static ModelSpecification leastSquares(Sample sample, Selected<LossType> loss) {
        int n = sample.response().length;
        double[] none = {};
        return new ModelSpecification(
                loss.type(),
                loss.arguments(),
                new Observations(sample.response(), Vectors.filled(n, 1), none, 1),
                new double[n],
                none,
                none,
                Optional.empty(),
                false);
    }

    static boolean hasClasses(LossType type) {
        return type.response() == LossType.Response.TWO_CLASSES || type.response() == LossType.Response.CLASSES;
    }

    private void require(boolean holds, Parameter<?> key, String otherwise) {
        if (!holds) {
            faults.add(Fault.at(key, otherwise));
        }
    }

    private Optional<double[]> perRow(Parameter<DataSource> key) {
        return arguments.given(key).flatMap(source -> sample.perRow(key.name(), source, arguments, faults::add));
    }

    Optional<ModelSpecification> read() {
        int before = faults.size();
        int n = sample.response().length;
        Observations rows = observations();
        double[] lower = bounds(LassoKeys.LOWER, arguments.get(LassoKeys.POSITIVE) ? 0 : Double.NEGATIVE_INFINITY);
        double[] upper = bounds(LassoKeys.UPPER, Double.POSITIVE_INFINITY);
        Arrays.setAll(lower, j -> arguments.get(LassoKeys.POSITIVE) ? Math.max(0, lower[j]) : lower[j]);
        IntStream.range(0, lower.length)
                .filter(j -> !(upper[j] - lower[j] >= 0))
                .findFirst()
                .ifPresent(j -> require(
                        false,
                        LassoKeys.UPPER,
                        "leaves no room above the lower bound of feature " + (j + 1) + "; correct one of them"));
        Shape shape = new Shape(lower.length, rows.outputs());
        Optional<Selected<FunctionType>> penalty = penalty();
        boolean fuses = arguments.get(LassoKeys.FUSION).stream().anyMatch(weight -> weight > 0)
                || arguments
                        .given(LassoKeys.PATH)
                        .filter(path -> path.get(LassoKeys.OVER).equals(LassoKeys.FUSION.name()))
                        .isPresent();
        require(
                !fuses || (penalty.isEmpty() && rows.outputs() == 1),
                LassoKeys.FUSION,
                "does not go with another penalty, groups or several classes; remove it");
        require(
                penalty.isEmpty() || arguments.given(LassoKeys.PENALTY_WEIGHTS).isEmpty(),
                LassoKeys.PENALTY_WEIGHTS,
                "apply only to the l1 norm; remove them, or give the penalty weights of its own");
        ModelSpecification model = new ModelSpecification(
                loss.type(),
                loss.arguments(),
                rows,
                perRow(LassoKeys.OFFSET).orElseGet(() -> new double[n]),
                lower,
                upper,
                penalty.map(f -> () -> f.type().create(shape, f.arguments())),
                penalty.filter(f -> IntStream.range(0, shape.size())
                                .allMatch(j -> f.type().monotonicity(f.arguments(), j) == Monotonicity.SIGN_DEPENDENT))
                        .isPresent());
        if (faults.size() == before) {
            attempt(LassoKeys.RESPONSE, () -> model.lossWith(rows.weights()));
            lacking(model, sample.classes(), rows.weights())
                    .ifPresent(what -> require(
                            false,
                            LassoKeys.RESPONSE,
                            "has no row with " + what + " and a weight above 0; add some, or leave out the others"));
            model.penalty().ifPresent(maker -> attempt(LassoKeys.PENALTY, maker));
        }
        return Optional.of(model).filter(any -> faults.size() == before);
    }

    private void attempt(Parameter<?> key, Supplier<?> creation) {
        try {
            Object unused = creation.get();
        } catch (InvalidInputException refusal) {
            refusal.faults()
                    .forEach(fault ->
                            faults.add(fault.key().startsWith(key.name()) ? fault : Fault.at(key, fault.toString())));
        } catch (IllegalArgumentException refusal) {
            require(false, key, String.valueOf(refusal.getMessage()));
        }
    }

    /** Returns what a fit needs and the rows of positive weight lack: a class, or an event. */
    static Optional<String> lacking(ModelSpecification model, List<String> classes, double[] weights) {
        Observations rows = model.observations();
        if (model.isSurvival()) {
            return Optional.of("an event").filter(any -> Vectors.dot(weights, rows.events()) == 0);
        }
        BitSet seen = new BitSet();
        IntStream.range(0, weights.length)
                .filter(i -> weights[i] > 0)
                .forEach(i -> seen.set(classes.isEmpty() ? 0 : (int) rows.response()[i]));
        int absent = seen.nextClearBit(0);
        return absent < classes.size()
                ? Optional.of("the class " + Wording.quote(classes.get(absent)))
                : Optional.of("a response").filter(any -> seen.isEmpty());
    }

    private Observations observations() {
        LossType.Response response = loss.type().response();
        int classes = sample.classes().size();
        String found = "has " + Wording.count(classes, "distinct value") + ", but " + loss.name() + " takes ";
        require(
                response != LossType.Response.TWO_CLASSES || classes == 2,
                LassoKeys.RESPONSE,
                found + "two"
                        + (classes > 2 ? "; for more, write `loss: multinomial`" : "; add rows of the other class"));
        require(
                response != LossType.Response.CLASSES || (classes >= 2 && classes <= MOST_CLASSES),
                LassoKeys.RESPONSE,
                found + "from 2 to " + MOST_CLASSES + " classes; choose another loss");
        require(
                response != LossType.Response.CLASSES
                        || arguments.given(LassoKeys.OFFSET).isEmpty(),
                LassoKeys.OFFSET,
                "would shift all classes alike, and so change nothing; remove it");
        double[] weights =
                perRow(LassoKeys.SAMPLE_WEIGHTS).orElseGet(() -> Vectors.filled(sample.response().length, 1));
        IntStream.range(0, weights.length)
                .filter(i -> weights[i] < 0)
                .findFirst()
                .ifPresent(i -> require(
                        false,
                        LassoKeys.SAMPLE_WEIGHTS,
                        "row " + (sample.kept()[i] + 1) + " has " + Wording.number(weights[i])
                                + ", but a weight must be >= 0"));
        require(
                weights.length == 0 || Vectors.maxAbs(weights) > 0,
                LassoKeys.SAMPLE_WEIGHTS,
                "are all 0, which leaves nothing to fit; give some row a weight");
        boolean isSurvival = response == LossType.Response.SURVIVAL;
        require(
                isSurvival == arguments.given(LassoKeys.EVENT).isPresent(),
                LassoKeys.EVENT,
                isSurvival
                        ? "missing; name the column that is 1 for an event and 0 for a censored time"
                        : "belongs to survival times; add `loss: cox`, or remove it");
        require(
                !isSurvival || !arguments.get(LassoKeys.INTERCEPT),
                LassoKeys.INTERCEPT,
                "is part of the baseline hazard, which " + loss.name() + " does not fit; remove this key");
        double[] events = perRow(LassoKeys.EVENT).orElse(new double[0]);
        IntStream.range(0, events.length)
                .filter(i -> events[i] != 0 && events[i] != 1)
                .findFirst()
                .ifPresent(i -> require(
                        false,
                        LassoKeys.EVENT,
                        "row " + (sample.kept()[i] + 1) + " has " + Wording.number(events[i])
                                + "; write 1 for an event and 0 for a censored time"));
        return new Observations(
                sample.response(), weights, events, response == LossType.Response.CLASSES ? Math.max(1, classes) : 1);
    }

    private double[] bounds(Parameter<DataSource> key, double none) {
        int p = sample.features().getNumCols();
        double[] given = arguments
                .given(key)
                .map(source -> DatasetReader.valueOf(source.bounds(), faults::add))
                .map(matrix -> matrix.asVector().orElse(new double[0]))
                .orElse(new double[] {none});
        require(
                given.length == 1 || given.length == p,
                key,
                "must be one number, or one for each of the " + Wording.count(p, "feature"));
        return Vectors.tabulate(p, j -> given.length == 1 || given.length == p ? given[j % given.length] : none);
    }

    private Optional<Selected<FunctionType>> penalty() {
        Optional<List<String>> groups = arguments.given(LassoKeys.GROUPS);
        Map<String, Object> supplied = groups.map(
                        labels -> Map.<String, Object>of(LassoKeys.GROUPS.name(), numbered(labels)))
                .orElse(Map.of());
        Optional<Selected<FunctionType>> penalty = arguments
                .given(LassoKeys.PENALTY)
                .or(() -> groups.map(any -> Map.of("function", PenaltyTypes.GROUP_LASSO)))
                .flatMap(written -> Selected.read(
                        arguments, LassoKeys.PENALTY.name(), written, catalog, FunctionType.class, supplied, faults));
        penalty.ifPresent(f -> {
            require(
                    !f.type().isConcave(),
                    LassoKeys.PENALTY,
                    f.name() + " is concave, so it cannot be minimised; choose another");
            require(
                    groups.isEmpty()
                            || f.type().description().parameters().stream()
                                    .anyMatch(key -> key.name().equals(LassoKeys.GROUPS.name())),
                    LassoKeys.GROUPS,
                    f.name() + " takes no groups; remove one of the two keys");
        });
        return penalty;
    }

    private double[] numbered(List<String> labels) {
        int p = sample.features().getNumCols();
        if (labels.equals(List.of("columns"))) {
            return sample.encoding().columns().isEmpty()
                    ? Vectors.tabulate(p, j -> j)
                    : sample.encoding().origins();
        }
        require(
                labels.size() == p,
                LassoKeys.GROUPS,
                "has " + Wording.count(labels.size(), "label") + " for " + Wording.count(p, "feature")
                        + "; give one for each, or write `columns`");
        Map<String, Integer> numbers = new HashMap<>();
        return Vectors.tabulate(p, j -> numbers.computeIfAbsent(j < labels.size() ? labels.get(j) : "", label -> j));
    }
}
