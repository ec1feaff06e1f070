package org.proxsplit.energy.network;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import org.proxsplit.api.input.Fault;
import org.proxsplit.api.input.InvalidInputException;

/** What PyPSA models and we do not. Ignoring any of it would give the answer to another study. */
final class UnsupportedFeatures {
    private final List<Fault> faults = new ArrayList<>();

    private UnsupportedFeatures() {}

    /** @throws InvalidInputException with one fault for each such feature */
    static void requireNone(PypsaFolder folder) {
        UnsupportedFeatures found = new UnsupportedFeatures();
        for (Kind kind : Kind.values()) {
            PypsaTable table = folder.table(kind.file);
            found.note(
                    table,
                    row -> table.flag(row, "committable", false),
                    "is committable, but unit commitment is not modelled; set committable to False");
            found.note(
                    table,
                    row -> table.flag(row, "maintainable", false),
                    "is maintainable, but the scheduling of maintenance is not modelled; set maintainable to False");
            found.note(
                    table,
                    row -> kind.isExtendable(table, row) && table.number(row, kind.rating + "_mod", 0) > 0,
                    "is built in modules, but whole numbers are not modelled; set " + kind.rating + "_mod to 0");
        }
        PypsaTable transformers = folder.table("transformers");
        found.note(
                transformers,
                row -> transformers.number(row, "phase_shift_min", 0) < transformers.number(row, "phase_shift_max", 0),
                "has a phase shift to optimise, which is not modelled; make phase_shift_min and phase_shift_max equal");
        PypsaTable snapshots = folder.table("snapshots");
        found.note(
                snapshots,
                row -> snapshots.records.names().contains("period"),
                "lies in a period, but several investment periods are not modelled; export one period without the column period");
        found.note(
                folder.table("processes"),
                row -> true,
                "is one of the processes, which are not modelled; write it as a link");
        PypsaTable buses = folder.table("buses");
        buses.records.names().stream()
                .filter(name -> name.matches("nom_m(in|ax)_.*"))
                .forEach(column -> found.note(
                        buses,
                        row -> !buses.text(row, column).isEmpty(),
                        "has " + column + ", which is not modelled; write it as a tech_capacity_expansion_limit"));
        if (!found.faults.isEmpty()) {
            throw new InvalidInputException(found.faults);
        }
    }

    private void note(PypsaTable table, IntPredicate has, String message) {
        table.active()
                .filter(has)
                .findFirst()
                .ifPresent(row -> faults.addAll(table.fault(row, message + ", or solve the study in PyPSA")
                        .faults()));
    }
}
