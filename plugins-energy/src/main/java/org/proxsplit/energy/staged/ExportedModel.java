package org.proxsplit.energy.staged;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixSparseCSC;
import org.proxsplit.api.study.LinearProgram;

/** A model for another solver. A name ends in the number of its row or column, which keeps it unique. */
final class ExportedModel implements LinearProgram {
    private final StagedModel model;
    private final ConeLayout layout;

    ExportedModel(StagedModel model) {
        this.model = model;
        layout = ConeLayout.of(model);
    }

    private static String name(Intervals.Label label, int number) {
        return String.join("_", label.owner().name(), label.name(), Integer.toString(number + 1))
                .replaceAll("[^A-Za-z0-9]+", "_");
    }

    private String columnName(int j) {
        return name(model.variables.labels.get(j), j);
    }

    @Override
    public int rowCount() {
        return layout.sources().length;
    }

    @Override
    public String rowName(int row) {
        return name(model.rows.labels.get(layout.sources()[row]), row);
    }

    @Override
    public double rightSide(int row) {
        return 0 - layout.form().offset()[row];
    }

    @Override
    public boolean isEquation(int row) {
        return row < layout.equations();
    }

    @Override
    public double constant() {
        return model.constant;
    }

    @Override
    public Stream<Column> columns() {
        DMatrixSparseCSC a = layout.form().matrix();
        return IntStream.range(0, a.numCols)
                .mapToObj(j -> new Column(
                        columnName(j),
                        model.costs[j],
                        model.variables.lower[j],
                        model.variables.upper[j],
                        Arrays.copyOfRange(a.nz_rows, a.col_idx[j], a.col_idx[j + 1]),
                        Arrays.copyOfRange(a.nz_values, a.col_idx[j], a.col_idx[j + 1])));
    }

    @Override
    public Stream<QuadraticEntry> quadratic() {
        return IntStream.range(0, model.squares.length)
                .filter(j -> model.squares[j] > 0)
                .mapToObj(j -> new QuadraticEntry(columnName(j), columnName(j), 2 * model.squares[j]));
    }
}
