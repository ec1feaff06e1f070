package org.proxsplit.benchmarks;

import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import org.proxsplit.api.solve.Monitor;
import org.proxsplit.api.solve.Progress;
import org.proxsplit.api.study.Report;
import org.proxsplit.app.problem.ProblemFile;

/** Measures the gain from a second thread, and the live memory for each node. */
final class EnergyScaling {
    private static final int REPEATS = 3;

    private EnergyScaling() {}

    static void run(Path path) {
        long before = liveBytes();
        ProblemFile single = TimedSolve.read(path, 1);
        AtomicLong peak = new AtomicLong();
        Report report = TimedSolve.once(single, new Monitor() {
                    @Override
                    public void progress(String label, Progress progress) {
                        peak.accumulateAndGet(liveBytes(), Math::max);
                    }
                })
                .report();
        int nodes = (Integer) Objects.requireNonNull(report.facts().get("nodes"));

        ProblemFile pair = TimedSolve.read(path, 2);
        List<TimedSolve> ones = new ArrayList<>();
        List<TimedSolve> twos = new ArrayList<>();
        for (int k = 0; k < REPEATS; k++) {
            ones.add(TimedSolve.once(single, Monitor.NONE));
            twos.add(TimedSolve.once(pair, Monitor.NONE));
        }
        TimedSolve one = TimedSolve.median(ones);
        TimedSolve two = TimedSolve.median(twos);
        if (!Arrays.equals(
                one.certificate().point().x(), two.certificate().point().x())) {
            throw new IllegalStateException("the plans on one and two threads differ");
        }
        System.out.printf(
                Locale.ROOT,
                "%s%n  %d nodes, %d iterations; %.2f s on one thread, %.2f s on two (%.2f times); %.1f KB a node%n",
                path,
                nodes,
                report.solution().iterations(),
                one.seconds(),
                two.seconds(),
                one.seconds() / two.seconds(),
                (double) (peak.get() - before) / nodes / 1000);
    }

    private static long liveBytes() {
        ManagementFactory.getMemoryMXBean().gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }
}
