package org.proxsplit.benchmarks;

import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Stream;
import org.proxsplit.api.problem.Certificate;
import org.proxsplit.api.solve.Monitor;
import org.proxsplit.app.problem.ProblemFile;

/** Races us against the LP solvers on energy files, one thread each and to 1e-6. */
final class EnergyRace {
    private static final double TOLERANCE = 1e-6;

    /** A peer is stopped at this multiple of our time, or once it is slower than one that has finished. */
    private static final double PATIENCE = 20;

    private EnergyRace() {}

    static void run(Path path) {
        ProblemFile file = TimedSolve.read(path, 1);
        TimedSolve first = TimedSolve.once(file, Monitor.NONE);
        TimedSolve ours = TimedSolve.median(Stream.generate(() -> TimedSolve.once(file, Monitor.NONE))
                .limit(3)
                .toList());
        Certificate certificate = ours.certificate();
        System.out.printf(
                Locale.ROOT,
                "%s%n  %-14s %7.2f s  (first run %.2f s, %d iterations, gap %.1e)%n",
                path,
                "proxsplit",
                ours.seconds(),
                first.seconds(),
                ours.report().solution().iterations(),
                certificate.relativeGap());

        LpPeer.Scaled program = LpPeer.Scaled.of(file.study().linearProgram().orElseThrow());
        double limit = PATIENCE * ours.seconds();
        boolean anyFinished = false;
        for (LpPeer peer : LpPeer.values()) {
            LpPeer.Answer answer = peer.solve(program, limit);
            double outside = Math.max(
                            certificate.lowerBound() - answer.objective(), answer.objective() - certificate.objective())
                    / Math.abs(certificate.objective());
            boolean agrees = outside <= TOLERANCE && answer.violation() <= TOLERANCE;
            String check = Double.isNaN(answer.objective())
                    ? ""
                    : String.format(
                            Locale.ROOT,
                            ", %s (%.1e outside our bounds, violation %.1e)",
                            agrees ? "agrees" : "DISAGREES",
                            Math.max(0, outside),
                            answer.violation());
            System.out.printf(Locale.ROOT, "  %-14s %7.2f s  %s%s%n", peer, answer.seconds(), answer.status(), check);
            // An answer that is merely inexact still counts, so that no ratio is flattered.
            if (!Double.isNaN(answer.objective())) {
                limit = Math.min(limit, answer.seconds());
                anyFinished = true;
            }
        }
        System.out.printf(
                Locale.ROOT,
                "  ratio to the fastest peer: %s%.1f%n",
                anyFinished ? "" : "over ",
                limit / ours.seconds());
    }
}
