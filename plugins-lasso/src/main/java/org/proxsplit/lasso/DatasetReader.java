package org.proxsplit.lasso;

import io.vavr.collection.Seq;
import io.vavr.control.Validation;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.jspecify.annotations.Nullable;
import org.proxsplit.api.input.Arguments;
import org.proxsplit.api.input.DataSource;
import org.proxsplit.api.input.Fault;
import org.proxsplit.api.input.HeapSpace;
import org.proxsplit.api.input.InvalidInputException;
import org.proxsplit.api.input.NamedMatrix;
import org.proxsplit.api.input.Parameter;
import org.proxsplit.api.input.Wording;
import org.proxsplit.api.team.Reduction;
import org.proxsplit.api.team.Team;
import org.proxsplit.lasso.fit.Dataset;
import org.proxsplit.operators.kernel.Vectors;

/** Reads the data keys and checks them against each other. What cannot be read is null, and has left a fault. */
final class DatasetReader {
    /** Products of squares must stay within double precision, so a column's largest entry must lie in this range. */
    private static final double LARGEST = 1e60;

    private static final double SMALLEST = 1e-60;

    private final Arguments arguments;
    private final List<Fault> faults;
    private final boolean isSignal;
    private final Team team;
    private final @Nullable NamedMatrix features;
    private final double @Nullable [] response;
    private final long allRows;
    private final Optional<Sample> sample;

    /** In a team, the response and the other values of the rows are kept whole by every party, or else divided as the features are. */
    DatasetReader(
            Arguments arguments,
            Team team,
            boolean isWhole,
            boolean hasClasses,
            List<Fault> faults,
            Consumer<Fault> warnings) {
        this.arguments = arguments;
        this.team = team;
        this.faults = faults;
        Optional<DataSource> table = arguments.given(LassoKeys.DATA);
        isSignal = table.isEmpty() && arguments.given(LassoKeys.FEATURES).isEmpty();
        sample = table.isPresent() && team.isAlone() ? inTable(hasClasses, warnings) : ofNumbers(isWhole, hasClasses);
        features = sample.map(
                        read -> new NamedMatrix(read.features(), read.encoding().features()))
                .orElse(null);
        response = sample.map(read -> read.own(read.response())).orElse(null);
        allRows = sample.map(read -> team.isAlone() ? read.kept().length : read.allRows())
                .orElse(0L);
        if (!team.isAlone() && !faults.isEmpty()) {
            throw new InvalidInputException(faults); // The other parties may have none, and are about to go on.
        }
        if (features != null) {
            // A fit holds the features as they were read and by columns, and some thirty vectors of each side.
            double entries = features.values() instanceof DMatrixSparseCSC sparse
                    ? 1.5 * sparse.nz_length
                    : (double) features.rows() * features.columns();
            HeapSpace.objection(Double.BYTES * (2 * entries + 30.0 * features.rows() + 30.0 * features.columns()))
                    .ifPresent(objection -> faults.add(Fault.at(
                            table.isPresent() ? LassoKeys.DATA : LassoKeys.FEATURES,
                            "a fit of this size " + objection)));
            checkMagnitudes(table.isPresent() ? LassoKeys.DATA : LassoKeys.FEATURES, features);
        }
        if (response != null) {
            checkMagnitudes(
                    LassoKeys.RESPONSE, new NamedMatrix(DMatrixRMaj.wrap(response.length, 1, response), List.of()));
        }
        List<Parameter<?>> needFeatures = List.of(LassoKeys.STANDARDIZE, LassoKeys.CROSS_VALIDATION, LassoKeys.PREDICT);
        for (Parameter<?> key : needFeatures) {
            if (isSignal
                    && arguments
                            .given(key)
                            .filter(value -> !value.equals(false))
                            .isPresent()) {
                faults.add(Fault.at(key, "needs features, and the file gives none; add `features` or remove this key"));
            }
        }
    }

    private Optional<Sample> inTable(boolean hasClasses, Consumer<Fault> warnings) {
        try {
            return Optional.of(TableReader.read(arguments, hasClasses, warnings));
        } catch (InvalidInputException refusal) {
            faults.addAll(refusal.faults());
            return Optional.empty();
        }
    }

    private Optional<Sample> ofNumbers(boolean isWhole, boolean hasClasses) {
        int before = faults.size();
        ObservationReader read = arguments.given(LassoKeys.DATA).isPresent()
                ? ObservationReader.inTable(arguments, team, isWhole, faults::add)
                : ObservationReader.apart(arguments, team, isWhole, faults::add);
        Stream.of(LassoKeys.MISSING, LassoKeys.CATEGORIES)
                .filter(key -> arguments.given(key).isPresent())
                .forEach(key -> faults.add(Fault.at(
                        key,
                        "applies to the columns of a table; give the features and the response together as `data`")));
        return read.features() == null || read.response() == null || faults.size() > before
                ? Optional.empty()
                : Optional.of(Sample.of(
                        read.features(), read.response(), hasClasses, read.columns(), read.firstRow(), read.allRows()));
    }

    Optional<Sample> sample() {
        return sample;
    }

    private void checkMagnitudes(Parameter<?> key, NamedMatrix matrix) {
        double[] largest = team.all(Reduction.MAX, MatrixSlices.largestInEachColumn(matrix.values()));
        IntStream.range(0, largest.length)
                .filter(j -> largest[j] > LARGEST || (largest[j] > 0 && largest[j] < SMALLEST))
                .findFirst()
                .ifPresent(j -> faults.add(Fault.at(
                        key,
                        "the largest entry of column %d is %s; rescale it to between %s and %s"
                                .formatted(
                                        j + 1,
                                        Wording.number(largest[j]),
                                        Wording.number(SMALLEST),
                                        Wording.number(LARGEST)))));
    }

    /** Returns the features' names, or none if they have none. */
    List<String> names() {
        return features == null ? List.of() : features.columnNames();
    }

    Optional<Dataset> dataset() {
        Optional<double[]> given = arguments.given(LassoKeys.PENALTY_WEIGHTS).flatMap(this::factors);
        given.ifPresent(this::checkFactors);
        if (features == null || response == null) {
            return Optional.empty();
        }
        double[] factors = given.isPresent() ? given.get() : Vectors.filled(features.columns(), 1);
        return Optional.of(new Dataset(
                features.values(),
                isSignal,
                response,
                factors,
                arguments.get(LassoKeys.INTERCEPT),
                arguments.get(LassoKeys.STANDARDIZE),
                team,
                allRows));
    }

    private void checkFactors(double[] factors) {
        if (features != null && factors.length != features.columns()) {
            faults.add(Fault.at(
                    LassoKeys.PENALTY_WEIGHTS,
                    "has %s for %s; give one for each"
                            .formatted(
                                    Wording.count(factors.length, "value"),
                                    Wording.count(features.columns(), "feature"))));
        }
        IntStream.range(0, factors.length)
                .filter(j -> factors[j] < 0)
                .findFirst()
                .ifPresent(j -> faults.add(Fault.at(
                        LassoKeys.PENALTY_WEIGHTS,
                        "entry " + (j + 1) + " is " + Wording.number(factors[j]) + ", but must be >= 0")));
    }

    /** One row of factors under a header is matched to named features by name. */
    private Optional<double[]> factors(DataSource source) {
        Validation<Seq<Fault>, NamedMatrix> read = PredictionRows.withKnownHeader(source, names());
        List<String> given = read.map(NamedMatrix::columnNames).getOrElse(List.of());
        Optional<double[]> factors = vector(LassoKeys.PENALTY_WEIGHTS.name(), () -> read, faults::add);
        if (factors.isEmpty() || given.size() < 2 || names().isEmpty() || given.equals(names())) {
            return factors;
        }
        return MatrixSlices.selectByName(LassoKeys.PENALTY_WEIGHTS, read.get(), names(), faults::add)
                .flatMap(NamedMatrix::asVector);
    }

    static Optional<double[]> vector(String key, DataSource source, Consumer<Fault> faults) {
        Optional<NamedMatrix> matrix = Optional.ofNullable(valueOf(source.matrix(), faults));
        Optional<double[]> vector = matrix.flatMap(NamedMatrix::asVector);
        if (matrix.isPresent() && vector.isEmpty()) {
            faults.accept(Fault.at(
                    key,
                    "must be one column of numbers, but has %d rows and %d columns; remove the others%s"
                            .formatted(
                                    matrix.get().rows(),
                                    matrix.get().columns(),
                                    matrix.get().columns() == 2
                                            ? " or, if its commas are decimal marks, " + source.adviceOn("decimal: ','")
                                            : "")));
        }
        return vector;
    }

    static @Nullable NamedMatrix valueOf(Validation<Seq<Fault>, NamedMatrix> read, Consumer<Fault> faults) {
        if (read.isInvalid()) {
            read.getError().forEach(faults);
        }
        return read.getOrNull();
    }
}
