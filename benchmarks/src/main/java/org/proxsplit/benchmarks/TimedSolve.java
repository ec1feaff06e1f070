package org.proxsplit.benchmarks;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import org.proxsplit.api.problem.Certificate;
import org.proxsplit.api.solve.Monitor;
import org.proxsplit.api.solve.Status;
import org.proxsplit.api.study.Report;
import org.proxsplit.app.plugins.Installation;
import org.proxsplit.app.problem.ProblemFile;
import org.proxsplit.app.problem.Setting;

/** Solves a problem file with default settings. The time leaves out reading and writing, and includes everything else. */
record TimedSolve(double seconds, Report report) {
    private static final Installation INSTALLATION = Installation.load(List.of());

    static ProblemFile read(Path file, int threads) {
        return new ProblemFile(
                file,
                List.of(new Setting("solver.threads", Integer.toString(threads), "threads")),
                INSTALLATION,
                INSTALLATION.solver());
    }

    static TimedSolve once(ProblemFile file, Monitor monitor) {
        long start = System.nanoTime();
        Report report = file.solve(monitor);
        if (report.solution().status() != Status.OPTIMAL) {
            throw new IllegalStateException(
                    "the solve ended as " + report.solution().status().key());
        }
        return new TimedSolve((double) (System.nanoTime() - start) / 1e9, report);
    }

    static TimedSolve median(List<TimedSolve> runs) {
        return runs.stream()
                .sorted(Comparator.comparing(TimedSolve::seconds))
                .toList()
                .get(runs.size() / 2);
    }

    Certificate certificate() {
        return report.solution().certificate();
    }
}
