package org.proxsplit.app.report;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.proxsplit.api.input.InvalidInputException;
import org.proxsplit.api.solve.Progress;
import org.proxsplit.api.study.Report;
import org.proxsplit.api.study.ResultTable;
import org.proxsplit.app.output.Json;
import org.proxsplit.app.output.OutputFolder;
import org.proxsplit.app.output.PartsFolder;
import org.proxsplit.app.problem.ProblemFile;

/** What {@code solve --out} writes. */
public final class ResultFolder implements AutoCloseable {
    private static final String RESULT = "result.json";
    private static final String PAGE = "report.html";

    private final OutputFolder folder;
    private final ProblemFile file;

    /**
     * Makes the folder, before any time is spent on solving.
     *
     * @throws InvalidInputException if it cannot be written, or a result would replace an input or the checkpoint
     */
    public ResultFolder(Path folder, ProblemFile file, Optional<Path> checkpoint) {
        this.file = file;
        List<Path> inputs =
                Stream.concat(file.inputs().stream(), checkpoint.stream()).toList();
        Stream<String> tables = Stream.concat(file.study().tableNames().stream(), Stream.of(Report.HISTORY))
                .map(name -> name + ".csv");
        this.folder = new OutputFolder(
                folder,
                Stream.of(
                                tables,
                                file.study().imageNames().stream().map(name -> name + ".png"),
                                Stream.of(PAGE, RESULT))
                        .flatMap(names -> names)
                        .toList(),
                inputs);
        Json.textsIn(folder.resolve(RESULT), "tables").stream()
                .filter(name -> name.matches("[\\p{L}\\p{N}_-]+"))
                .forEach(name -> this.folder.outdate(name + ".csv", inputs));
    }

    /** Returns the plugin's tables and the history. That has no times, so that two runs write the same bytes. */
    static List<ResultTable> tablesOf(Report report) {
        List<Progress> history = report.solution().history();
        ResultTable table = ResultTable.of(
                Report.HISTORY,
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

    /** Writes the tables and the page, and last the text that {@code result} gives, which it returns. */
    public String write(Report report, Supplier<String> result) {
        List<ResultTable> tables = tablesOf(report);
        return Objects.requireNonNull(folder.write(tables, report.images(), () -> {
                    Map<String, String> texts = new LinkedHashMap<>();
                    texts.put(
                            PAGE,
                            ReportPage.of(
                                    file,
                                    report,
                                    tables.stream().map(ResultTable::name).toList()));
                    texts.put(RESULT, result.get());
                    return texts;
                })
                .get(RESULT));
    }

    /** Makes the place in which a team stages its rows. */
    public PartsFolder openParts() {
        return folder.openParts();
    }

    @Override
    public void close() {
        folder.discardParts();
    }
}
