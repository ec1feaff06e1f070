package org.proxsplit.app.output;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.proxsplit.api.input.Fault;
import org.proxsplit.api.input.InvalidInputException;
import org.proxsplit.api.solve.Progress;
import org.proxsplit.api.study.Report;
import org.proxsplit.api.study.ResultTable;
import org.proxsplit.app.data.TextFiles;
import org.proxsplit.app.problem.ProblemFile;

/** The folder of {@code --out}. Files are written under other names and renamed once all are whole. */
public final class ResultFolder {
    private static final String RESULT = "result.json";
    private static final String HISTORY = "history";
    private static final String OPTION = "--out";

    private final Path folder;

    /**
     * Makes the folder, before any time is spent on solving.
     *
     * @throws InvalidInputException if it cannot be written, or a result would replace an input
     */
    public ResultFolder(Path folder, ProblemFile file) {
        this.folder = folder;
        List<Path> targets = Stream.concat(
                        Stream.concat(file.study().tableNames().stream(), Stream.of(HISTORY))
                                .map(name -> name + ".csv"),
                        Stream.of(RESULT))
                .map(folder::resolve)
                .toList();
        try {
            for (Path target : targets) {
                requireReplaceable(target, file.inputs());
            }
            Files.createDirectories(folder);
            Files.delete(Files.createTempFile(folder, ".probe", ""));
        } catch (IOException failure) {
            throw refusal(failure);
        }
    }

    static void requireReplaceable(Path target, List<Path> inputs) throws IOException {
        if (Files.exists(target) && !Files.isRegularFile(target)) {
            throw new IOException(target + " is not a plain file");
        }
        for (Path input : inputs) {
            if (Files.exists(target) && Files.exists(input) && Files.isSameFile(target, input)) {
                throw new IOException("that would replace " + target + ", an input");
            }
        }
    }

    /** Returns the name under which a file is written until it is whole. */
    static Path partialFor(Path file) {
        return file.resolveSibling(
                "." + file.getFileName() + "." + ProcessHandle.current().pid() + ".part");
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
        Map<Path, Path> staged = new LinkedHashMap<>();
        try {
            for (ResultTable table : tablesOf(report)) {
                write(table, stage(table.name() + ".csv", staged));
            }
            String text = result.get();
            Files.writeString(stage(RESULT, staged), text);
            for (Map.Entry<Path, Path> move : staged.entrySet()) {
                Files.move(move.getKey(), move.getValue(), StandardCopyOption.ATOMIC_MOVE);
            }
            return text;
        } catch (IOException failure) {
            throw refusal(failure);
        } catch (UncheckedIOException failure) {
            throw refusal(Objects.requireNonNull(failure.getCause()));
        } finally {
            staged.keySet().forEach(leftover -> leftover.toFile().delete());
        }
    }

    private Path stage(String name, Map<Path, Path> staged) {
        Path temporary = partialFor(folder.resolve(name));
        staged.put(temporary, folder.resolve(name));
        return temporary;
    }

    private static void write(ResultTable table, Path file) throws IOException {
        try (CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(file);
                Stream<List<?>> rows = table.rows().get()) {
            csv.writeRecord(table.columns());
            rows.forEachOrdered(
                    row -> csv.writeRecord(row.stream().map(String::valueOf).toList()));
        }
    }

    private InvalidInputException refusal(IOException failure) {
        return new InvalidInputException(new Fault(
                "",
                "cannot write to " + folder + ": " + TextFiles.reason(failure) + "; choose another folder",
                OPTION));
    }
}
