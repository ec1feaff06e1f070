package org.proxsplit.lasso;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.proxsplit.api.input.Arguments;
import org.proxsplit.api.input.DataSource;
import org.proxsplit.api.input.Fault;
import org.proxsplit.api.input.NamedMatrix;
import org.proxsplit.api.input.Wording;
import org.proxsplit.api.team.Reduction;
import org.proxsplit.api.team.Team;
import org.proxsplit.lasso.table.Table;

/**
 * The features and the response as one party of a team reads them, or as a lone solver does. What cannot be read is null, and has left a fault.
 *
 * @param columns those of a table that other keys name, by dotted key
 * @param firstRow where these features begin in the response
 * @param allRows the rows of all parties
 */
record ObservationReader(
        @Nullable NamedMatrix features,
        double @Nullable [] response,
        Map<String, double[]> columns,
        int firstRow,
        long allRows) {
    private ObservationReader(@Nullable NamedMatrix features, double @Nullable [] response, long allRows) {
        this(features, response, Map.of(), 0, allRows);
    }

    /** Reads the keys {@code features} and {@code response}. Without the first, Q = I. A party keeps the whole response, or else its own share. */
    static ObservationReader apart(Arguments arguments, Team team, boolean isWhole, Consumer<Fault> faults) {
        Optional<DataSource> given = arguments.given(LassoKeys.FEATURES);
        NamedMatrix features = given.map(source ->
                        team.isAlone() ? DatasetReader.valueOf(source.matrix(), faults) : source.ownRows(team, false))
                .orElse(null);
        int own = features == null ? 0 : features.rows();
        int first = (int) team.before(own);
        long rows = (long) team.sum(own);
        if (team.isHub() && !team.isAlone() && !isWhole) {
            return new ObservationReader(features, new double[0], rows);
        }
        double[] response = DatasetReader.vector(
                        LassoKeys.RESPONSE.name(), aligned(arguments.get(LassoKeys.RESPONSE), arguments), faults)
                .orElse(null);
        if (response != null && given.isEmpty()) {
            return new ObservationReader(
                    new NamedMatrix(MatrixSlices.identity(response.length), List.of()), response, response.length);
        }
        if (response == null || features == null) {
            return new ObservationReader(features, response, rows);
        }
        if (rows == response.length) {
            return isWhole
                    ? new ObservationReader(features, response, Map.of(), first, rows)
                    : new ObservationReader(features, Arrays.copyOfRange(response, first, first + own), rows);
        }
        String hint = (features.columns() == response.length ? "; the features may need transposing" : "")
                + (Math.abs(rows - response.length) == 1
                        ? "; if a header is made of numbers, "
                                + (rows > response.length
                                        ? "for the features "
                                                + given.orElseThrow().adviceOn("header: true")
                                        : arguments.get(LassoKeys.RESPONSE).adviceOn("header: true"))
                        : "");
        faults.accept(Fault.at(
                LassoKeys.RESPONSE,
                "has %s, but the features have %s; each observation needs one of each%s"
                        .formatted(Wording.count(response.length, "value"), Wording.count(rows, "row"), hint)));
        return new ObservationReader(features, response, rows);
    }

    /** Returns a source that has a value for each observation. */
    static DataSource aligned(DataSource source, Arguments arguments) {
        return arguments
                .given(LassoKeys.FEATURES)
                .or(() -> arguments.given(LassoKeys.DATA))
                .map(source::alignedWith)
                .orElse(source);
    }

    /** Reads a party's share of the key {@code data}, which holds only numbers. */
    static ObservationReader inTable(Arguments arguments, Team team, boolean isWhole, Consumer<Fault> faults) {
        NamedMatrix own = arguments.get(LassoKeys.DATA).ownRows(team, true);
        Table table = Table.of(LassoKeys.DATA.name(), own);
        Optional<Integer> response = responseColumn(arguments, table, faults);
        if (response.isEmpty()) {
            return new ObservationReader(null, null, 0);
        }
        IntFunction<double[]> values = j -> isWhole ? team.all(Reduction.JOIN, own.column(j)) : own.column(j);
        Map<String, Integer> named = namedColumns(arguments, table, faults);
        Map<String, double[]> columns = new LinkedHashMap<>();
        named.forEach((key, j) -> columns.put(key, values.apply(j)));
        return new ObservationReader(
                own.select(IntStream.range(0, own.columns())
                        .filter(j -> j != response.get() && !named.containsValue(j))
                        .toArray()),
                values.apply(response.get()),
                columns,
                isWhole ? (int) team.before(own.rows()) : 0,
                (long) team.sum(own.rows()));
    }

    /** Returns the columns of {@code data} that other keys name, by dotted key. A text that names no column is a file, unless it has no ending. */
    static Map<String, Integer> namedColumns(Arguments arguments, Table table, Consumer<Fault> faults) {
        Map<String, Integer> columns = new LinkedHashMap<>();
        BiConsumer<String, Optional<DataSource>> claim = (key, source) -> source.flatMap(DataSource::text)
                .filter(name -> table.columnsNamed(name).length > 0 || !name.contains("."))
                .flatMap(name -> column(key, name, table, faults))
                .ifPresent(column -> columns.put(key, column));
        Stream.of(LassoKeys.SAMPLE_WEIGHTS, LassoKeys.OFFSET, LassoKeys.EVENT)
                .forEach(key -> claim.accept(key.name(), arguments.given(key)));
        arguments
                .given(LassoKeys.CROSS_VALIDATION)
                .ifPresent(section -> Stream.of(LassoKeys.ASSIGNMENT, LassoKeys.FOLD_GROUPS)
                        .forEach(key -> claim.accept(CrossValidation.key(key), section.given(key))));
        return columns;
    }

    /** Returns the column of {@code data} that {@code response} names. */
    static Optional<Integer> responseColumn(Arguments arguments, Table table, Consumer<Fault> faults) {
        Optional<String> name = arguments.get(LassoKeys.RESPONSE).text();
        if (arguments.given(LassoKeys.FEATURES).isPresent()) {
            faults.accept(Fault.at(
                    LassoKeys.FEATURES,
                    "cannot be given with `data`, whose columns are the features; remove one of them"));
        } else if (name.isEmpty()) {
            faults.accept(Fault.at(
                    LassoKeys.RESPONSE,
                    "must name a column of `data`; to give the values, use `features` instead of `data`"));
        } else if (table.names().isEmpty()) {
            faults.accept(Fault.at(LassoKeys.DATA, "needs a header row, so that `response` can name a column"));
        } else if (table.names().size() == 1 && table.columnsNamed(name.get()).length == 1) {
            faults.accept(
                    Fault.at(
                            LassoKeys.DATA,
                            "has no column beside the response; to segment a signal, give its file as `response` and remove `data`"));
        } else {
            return column(LassoKeys.RESPONSE.name(), name.get(), table, faults);
        }
        return Optional.empty();
    }

    /** Returns the one column of {@code data} with a name. */
    static Optional<Integer> column(String key, String name, Table table, Consumer<Fault> faults) {
        int[] matches = table.columnsNamed(name);
        if (matches.length != 1) {
            faults.accept(Fault.at(
                    key,
                    matches.length == 0
                            ? "`data` has no column " + Wording.quote(name) + "; "
                                    + Wording.suggestion(name, table.names())
                            : "`data` has " + matches.length + " columns of this name; rename all but one"));
        }
        return matches.length == 1 ? Optional.of(matches[0]) : Optional.empty();
    }
}
