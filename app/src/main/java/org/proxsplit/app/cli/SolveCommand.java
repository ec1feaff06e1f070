package org.proxsplit.app.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.proxsplit.api.input.Wording;
import org.proxsplit.api.problem.Certificate;
import org.proxsplit.api.solve.Solution;
import org.proxsplit.api.study.Report;
import org.proxsplit.app.output.ResultFolder;
import org.proxsplit.app.output.ResultJson;
import org.proxsplit.app.plugins.Installation;
import org.proxsplit.app.problem.ProblemFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "solve", description = "Solve a problem file.", sortOptions = false)
class SolveCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Option(names = "--out", paramLabel = "DIR", description = "Write result.json and the result tables here.")
    @Nullable
    Path out;

    @Option(names = "--json", description = "Print result.json instead of the summary.")
    boolean json;

    @Option(names = "--quiet", description = "Print no progress.")
    boolean quiet;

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
        Optional<ResultFolder> folder = Optional.ofNullable(out).map(path -> new ResultFolder(path, file));

        long read = System.nanoTime();
        terminal.interruption().solveBegins();
        Report report = file.solve(new ProgressLines(terminal, quiet));

        long solved = System.nanoTime();
        Supplier<String> result = () -> ResultJson.of(
                file,
                report,
                new ResultJson.Seconds(
                        seconds(started, read), seconds(read, solved), seconds(solved, System.nanoTime())));
        String text = folder.map(target -> target.write(report, result)).orElseGet(result);
        terminal.warn(file.warnings(report.solution().plan()));
        if (json) {
            terminal.out().print(text);
        } else {
            summarise(report, seconds(read, solved));
        }
        return ExitCode.of(report.solution().status());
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
        report.facts().forEach((key, value) -> terminal.row(key, brief(value)));
        terminal.row("results", out == null ? "not written; add --out DIR" : out);
    }

    static String brief(@Nullable Object value) {
        if (value instanceof Map<?, ?> map) {
            return map.entrySet().stream()
                    .map(entry -> entry.getKey() + " = " + brief(entry.getValue()))
                    .collect(Collectors.joining(", "));
        }
        if (value instanceof List<?> list) {
            return list.stream().map(SolveCommand::brief).collect(Collectors.joining(", "));
        }
        return value instanceof Double number ? Wording.number(number) : String.valueOf(value);
    }

    private static double seconds(long fromNanos, long toNanos) {
        return (double) (toNanos - fromNanos) / 1e9;
    }
}
