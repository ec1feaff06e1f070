package org.proxsplit.lasso;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.proxsplit.api.input.Fault;
import org.proxsplit.api.input.NamedMatrix;
import org.proxsplit.api.input.Wording;

/** Rows to predict, with their columns in the order of the features. */
record NewRows(DMatrix values) {
    /** Matches columns by name if both sides have names, and otherwise by position. */
    static Optional<NewRows> match(NamedMatrix rows, NamedMatrix features, Consumer<Fault> faults) {
        List<String> wanted = features.columnNames();
        if (!wanted.isEmpty() && !rows.columnNames().isEmpty() && !wanted.equals(rows.columnNames())) {
            return byName(rows, wanted, faults);
        }
        if (rows.columns() == features.columns()) {
            return Optional.of(new NewRows(rows.values()));
        }
        if (rows.columns() == 1 && rows.rows() == features.columns()) {
            return Optional.of(new NewRows(DMatrixRMaj.wrap(1, rows.rows(), rows.column(0))));
        }
        faults.accept(Fault.at(
                Keys.PREDICT,
                "has %s for %s; give one for each"
                        .formatted(
                                Wording.count(rows.columns(), "column"),
                                Wording.count(features.columns(), "feature"))));
        return Optional.empty();
    }

    private static Optional<NewRows> byName(NamedMatrix rows, List<String> wanted, Consumer<Fault> faults) {
        int[] columns = new int[wanted.size()];
        Set<Integer> taken = new HashSet<>();
        for (int j = 0; j < columns.length; j++) {
            int[] matches = Matrices.columnsNamed(rows, wanted.get(j));
            if (matches.length != 1 || !taken.add(matches[0])) {
                String name = Wording.quote(wanted.get(j));
                faults.accept(Fault.at(
                        Keys.PREDICT,
                        matches.length == 0
                                ? "has no column for the feature " + name
                                        + "; add it, or remove the header to match by position"
                                : "the name " + name
                                        + " is not unique; give the columns in the order of the features"));
                return Optional.empty();
            }
            columns[j] = matches[0];
        }
        return Optional.of(new NewRows(Matrices.select(rows, columns).values()));
    }
}
