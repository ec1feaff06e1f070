package org.proxsplit.lasso;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.proxsplit.api.input.Arguments;
import org.proxsplit.api.input.DataSource;
import org.proxsplit.api.input.Fault;
import org.proxsplit.api.input.NamedMatrix;
import org.proxsplit.api.input.Wording;
import org.proxsplit.lasso.table.Encoding;
import org.proxsplit.lasso.table.Table;
import org.proxsplit.operators.kernel.Vectors;

/**
 * The rows that are fitted, as they were read.
 *
 * @param features may hold NaN, where means are to be filled in
 * @param classes the labels for which the response's numbers from 0 stand, or none
 * @param kept each row's position in the file
 * @param columns the columns of the table that other keys name, by dotted key
 * @param firstRow in a team, where the rows of these features begin among those of the response. That is this party's own, or else whole.
 * @param allRows the rows in the file, or with all parties of a team
 */
record Sample(
        DMatrix features,
        Encoding encoding,
        double[] response,
        List<String> classes,
        int[] kept,
        Map<String, double[]> columns,
        int firstRow,
        long allRows) {
    /** Returns one of numbers alone. A response of classes is numbered in the order of its values. */
    static Sample of(
            NamedMatrix features,
            double[] response,
            boolean hasClasses,
            Map<String, double[]> columns,
            int firstRow,
            long allRows) {
        double[] labels = hasClasses
                ? Arrays.stream(response)
                        .map(label -> label + 0.0)
                        .distinct()
                        .sorted()
                        .toArray()
                : new double[0];
        return new Sample(
                features.values(),
                Encoding.ofNumbers(features.columnNames()),
                hasClasses
                        ? Arrays.stream(response)
                                .map(label -> Arrays.binarySearch(labels, label + 0.0))
                                .toArray()
                        : response,
                Arrays.stream(labels).mapToObj(Table::labelOf).toList(),
                IntStream.range(0, response.length).toArray(),
                columns,
                firstRow,
                allRows);
    }

    /** Returns the values of the rows whose features are here, given one for each response. */
    double[] own(double[] values) {
        int count = features.getNumRows();
        return count == values.length ? values : Arrays.copyOfRange(values, firstRow, firstRow + count);
    }

    boolean hasGaps() {
        return features instanceof DMatrixRMaj dense && Double.isNaN(Vectors.maxAbs(dense.data));
    }

    /** Returns a value for each row that is kept: from the column that a key names, or else from its file or list. */
    Optional<double[]> perRow(String key, DataSource source, Arguments arguments, Consumer<Fault> faults) {
        return Optional.ofNullable(columns.get(key))
                .or(() -> DatasetReader.vector(key, ObservationReader.aligned(source, arguments), faults)
                        .flatMap(all -> {
                            if (all.length != allRows) {
                                faults.accept(Fault.at(
                                        key,
                                        "has %s for %s; give one for each"
                                                .formatted(
                                                        Wording.count(all.length, "value"),
                                                        Wording.count(allRows, "row"))));
                                return Optional.empty();
                            }
                            return Optional.of(Vectors.tabulate(kept.length, i -> all[kept[i]]));
                        }));
    }
}
