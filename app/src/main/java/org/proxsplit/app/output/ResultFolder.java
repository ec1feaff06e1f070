package org.proxsplit.app.output;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.proxsplit.api.input.InvalidInputException;
import org.proxsplit.api.solve.Progress;
import org.proxsplit.api.study.Report;
import org.proxsplit.api.study.ResultTable;
import org.proxsplit.app.problem.ProblemFile;

/** What {@code solve --out} writes. */
public final class ResultFolder {
    private static final String RESULT = "result.json";
    private static final String HISTORY = "history";

    private final OutputFolder folder;

    /**
     * Makes the folder, before any time is spent on solving.
     *
     * @throws InvalidInputException if it cannot be written, or a result would replace an input
     */
    public ResultFolder(Path folder, ProblemFile file) {
        Stream<String> tables = Stream.concat(file.study().tableNames().stream(), Stream.of(HISTORY))
                .map(name -> name + ".csv");
        this.folder = new OutputFolder(
                folder,
                Stream.of(tables, file.study().imageNames().stream().map(name -> name + ".png"), Stream.of(RESULT))
                        .flatMap(names -> names)
                        .toList(),
                file.inputs());
    }

    /** Returns the plugin's tables and the history. That has no times, so that two runs write the same bytes. */
    static List<ResultTable> tablesOf(Report report) {
        List<Progress> history = report.solution().history();
        ResultTable table = ResultTable.of(
                HISTORY,
                List.of("iteration", "objective", "lower_bound", "primal_residual", "dual_residual", "error"),
                history.size(),
                k -> {
                    Progress at = history.get(k);
                    return List.of(
                            at.iteration(),
                            at.objective(),
                            at.lowerBound(),
                            at.primalResidual(),
                            at.dualResidual(),
                            at.error());
                });
        return Stream.concat(report.tables().stream(), Stream.of(table)).toList();
    }

    /** Writes the tables, and then the text that {@code result} gives, which it returns. */
    public String write(Report report, Supplier<String> result) {
        return Objects.requireNonNull(
                folder.write(tablesOf(report), report.images(), () -> Map.of(RESULT, result.get()))
                        .get(RESULT));
    }
}
