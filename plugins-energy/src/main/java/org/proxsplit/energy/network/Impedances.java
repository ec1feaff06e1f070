package org.proxsplit.energy.network;

import java.util.List;
import java.util.stream.IntStream;
import org.proxsplit.api.input.InvalidInputException;
import org.proxsplit.api.input.Wording;

/** The electrical figures of lines and transformers, from their own columns or from their types. */
final class Impedances {
    private final PypsaFolder folder;
    private final PypsaTable buses;

    /** For each bus, an earlier one of its island or itself. */
    private final int[] earlier;

    Impedances(PypsaFolder folder) {
        this.folder = folder;
        buses = folder.table("buses");
        earlier = IntStream.range(0, buses.records.rows()).toArray();
        for (Kind kind : List.of(Kind.LINE, Kind.TRANSFORMER)) {
            PypsaTable table = folder.table(kind.file);
            table.active().forEach(row -> {
                int a = first(bus(table, row, "bus0"));
                int b = first(bus(table, row, "bus1"));
                earlier[Math.max(a, b)] = Math.min(a, b);
            });
        }
    }

    /** Returns the row of the bus that a cell names. */
    int bus(PypsaTable table, int row, String column) {
        if (!table.has(column)) {
            throw new InvalidInputException(table.records.fault(
                    -1,
                    "has no column " + Wording.quote(column)
                            + "; the first line must be the header, with PyPSA's names in lower case and no spaces"));
        }
        String name = table.text(row, column);
        return buses.row(name)
                .orElseThrow(() -> table.fault(
                        row,
                        column,
                        "there is no bus " + Wording.quote(name) + "; " + Wording.suggestion(name, buses.names())));
    }

    private int first(int bus) {
        int at = bus;
        while (earlier[at] != at) {
            earlier[at] = earlier[earlier[at]];
            at = earlier[at];
        }
        return at;
    }

    /** Returns the per-unit reactance, or the resistance if the first bus of its island is not AC. */
    double of(Kind kind, PypsaTable table, int row) {
        int bus = bus(table, row, "bus0");
        String part = buses.text(first(bus), "carrier", "AC").equals("AC") ? "x" : "r";
        double circuits = table.number(row, "num_parallel", 1);
        if (kind == Kind.LINE) {
            double ohms = isTyped(table, row)
                    ? figure(kind, table, row, part + "_per_length") * table.number(row, "length", 0) / circuits
                    : table.number(row, part, 0);
            return ohms / Math.pow(buses.number(bus, "v_nom", 1), 2);
        }
        if (!isTyped(table, row)) {
            return table.number(row, part, 0) * table.number(row, "tap_ratio", 1) / rating(kind, table, row);
        }
        double resistive = figure(kind, table, row, "vscr");
        double percent = part.equals("r")
                ? resistive
                : Math.sqrt(Math.pow(figure(kind, table, row, "vsc"), 2) - resistive * resistive);
        double tap = 1
                + (table.number(row, "tap_position", 0) - figure(kind, table, row, "tap_neutral"))
                        * figure(kind, table, row, "tap_step")
                        / 100;
        return percent / 100 / circuits * tap / rating(kind, table, row);
    }

    /** Returns the rating of any component. */
    double rating(Kind kind, PypsaTable table, int row) {
        return kind == Kind.TRANSFORMER ? ofTransformer(table, row, kind.rating) : table.number(row, kind.rating, 0);
    }

    /** Returns a column of a transformer, which its type overrides. */
    double ofTransformer(PypsaTable table, int row, String column) {
        return isTyped(table, row) ? figure(Kind.TRANSFORMER, table, row, column) : table.number(row, column, 0);
    }

    private static boolean isTyped(PypsaTable table, int row) {
        return !table.text(row, "type").isEmpty();
    }

    /** As in PyPSA, the folder's types only add names to the standard ones. */
    private double figure(Kind kind, PypsaTable table, int row, String column) {
        String type = table.text(row, "type");
        PypsaTable own = folder.table(kind == Kind.LINE ? "line_types" : "transformer_types");
        return StandardTypes.figure(kind, type, column)
                .or(() -> own.row(type).map(at -> own.number(at, column, 0)))
                .orElseThrow(() -> table.fault(
                        row,
                        "type",
                        Wording.quote(type) + " is no type that we know; add it to " + own.kind
                                + ".csv, with the columns name, " + String.join(", ", StandardTypes.columns(kind))));
    }
}
