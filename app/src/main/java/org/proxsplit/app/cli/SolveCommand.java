package org.proxsplit.app.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.proxsplit.api.input.InvalidInputException;
import org.proxsplit.api.input.Wording;
import org.proxsplit.api.problem.Certificate;
import org.proxsplit.api.solve.Checkpoints;
import org.proxsplit.api.solve.Solution;
import org.proxsplit.api.solve.SolverSettings;
import org.proxsplit.api.study.Report;
import org.proxsplit.app.checkpoint.CheckpointFile;
import org.proxsplit.app.output.Json;
import org.proxsplit.app.plugins.Installation;
import org.proxsplit.app.problem.ProblemFile;
import org.proxsplit.app.report.ResultFolder;
import org.proxsplit.app.report.ResultJson;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "solve", description = "Solve a problem file.", sortOptions = false)
class SolveCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Write result.json, report.html and the result tables here.")
    @Nullable
    Path out;

    @Option(names = "--json", description = "Print result.json instead of the summary.")
    boolean json;

    @Option(names = "--quiet", description = "Print no progress.")
    boolean quiet;

    @Option(
            names = "--checkpoint",
            paramLabel = "FILE",
            description = "Save the run here as it goes, and resume from it if it exists.")
    @Nullable
    Path checkpoint;

    @Mixin
    ProblemOptions options = new ProblemOptions();

    SolveCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        Installation installation = options.plugins.install(terminal);
        long started = System.nanoTime();
        ProblemFile file = options.read(installation);
        Optional<CheckpointFile> saved = Optional.ofNullable(checkpoint)
                .map(path -> new CheckpointFile(path, file.fingerprint(), warning -> terminal.warn(List.of(warning))));
        Optional<ResultFolder> folder =
                Optional.ofNullable(out).map(path -> new ResultFolder(path, file, Optional.ofNullable(checkpoint)));
        long read = System.nanoTime();
        Report report = solve(file, saved);
        long solved = System.nanoTime();
        Supplier<String> result = () -> ResultJson.of(
                file,
                report,
                new ResultJson.Seconds(
                        seconds(started, read), seconds(read, solved), seconds(solved, System.nanoTime())));
        terminal.warn(file.warnings(report.solution().plan()));
        String text;
        try {
            text = folder.map(target -> target.write(report, result)).orElseGet(result);
        } catch (InvalidInputException unwritten) {
            show(report, result.get(), seconds(read, solved), "not written");
            throw unwritten;
        }
        show(report, text, seconds(read, solved), out == null ? "not written; add --out DIR" : out.toString());
        return ExitCode.of(report.solution().status());
    }

    private Report solve(ProblemFile file, Optional<CheckpointFile> saved) {
        if (!quiet && saved.filter(CheckpointFile::resumes).isPresent()) {
            terminal.err().println("resuming from " + checkpoint);
        }
        ProgressLines progress = new ProgressLines(
                terminal,
                quiet,
                file.settings().get(SolverSettings.TOLERANCE),
                saved.<Checkpoints>map(kept -> kept).orElse(Checkpoints.NONE));
        terminal.interruption().solveBegins();
        try {
            return file.solve(progress);
        } finally {
            terminal.interruption().solveEnds();
            progress.clear();
            saved.ifPresent(CheckpointFile::flush);
        }
    }

    private void show(Report report, String result, double seconds, String place) {
        if (json) {
            terminal.out().print(result);
        } else {
            summarise(report, seconds);
            terminal.row("results", place);
        }
    }

    private void summarise(Report report, double seconds) {
        Solution solution = report.solution();
        Certificate certificate = solution.certificate();
        terminal.row(
                "status", solution.status().key() + (solution.message().isEmpty() ? "" : ": " + solution.message()));
        if (Double.isFinite(certificate.objective())) {
            terminal.row("objective", "%.10g".formatted(certificate.objective()));
        }
        if (certificate.hasBound() && Double.isFinite(certificate.objective())) {
            terminal.row(
                    "lower bound",
                    "%.10g (relative gap %.1e)".formatted(certificate.lowerBound(), certificate.relativeGap()));
        } else if (Double.isFinite(certificate.primalResidual() + certificate.dualResidual())) {
            terminal.row(
                    "residuals",
                    "%.1e primal, %.1e dual".formatted(certificate.primalResidual(), certificate.dualResidual()));
        }
        terminal.row(
                "algorithm",
                "%s, %s in %.2f s"
                        .formatted(
                                solution.plan().algorithm(),
                                Wording.count(solution.iterations(), "iteration"),
                                seconds));
        report.facts().forEach((key, value) -> terminal.row(key, Json.brief(value)));
    }

    private static double seconds(long fromNanos, long toNanos) {
        return (double) (toNanos - fromNanos) / 1e9;
    }
}
