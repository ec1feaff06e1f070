package org.proxsplit.benchmarks;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs the JMH benchmarks, with so many rounds of warming up, and returns medians. */
final class Microbenchmarks {
    private Microbenchmarks() {}

    /** Returns the seconds of each product of a {@link DenseProductBenchmark}. */
    static Map<String, Double> products(String shape, int rounds) throws RunnerException {
        Map<String, Double> seconds = new LinkedHashMap<>();
        for (RunResult result : new Runner(options(DenseProductBenchmark.class, rounds)
                        .param("shape", shape)
                        .build())
                .run()) {
            seconds.put(result.getPrimaryResult().getLabel(), median(result.getPrimaryResult()));
        }
        return seconds;
    }

    /** Returns the seconds and bytes of a step for these methods of a {@link StepBenchmark}, or else for all. */
    static Map<String, Map<String, Double>> steps(int rounds, List<String> methods) throws RunnerException {
        ChainedOptionsBuilder options = options(StepBenchmark.class, rounds).addProfiler(GCProfiler.class);
        methods.forEach(method -> options.param("method", method));
        Map<String, Map<String, Double>> steps = new LinkedHashMap<>();
        for (RunResult result : new Runner(options.build()).run()) {
            Result<?> bytes =
                    Objects.requireNonNull(result.getSecondaryResults().get("gc.alloc.rate.norm"));
            steps.put(
                    result.getParams().getParam("method"),
                    Map.of("seconds", median(result.getPrimaryResult()), "bytes", median(bytes)));
        }
        return steps;
    }

    private static ChainedOptionsBuilder options(Class<?> benchmark, int rounds) {
        return new OptionsBuilder()
                .include(benchmark.getName())
                .mode(Mode.AverageTime)
                .timeUnit(TimeUnit.SECONDS)
                .forks(1)
                .warmupIterations(rounds)
                .warmupTime(TimeValue.milliseconds(400))
                .measurementIterations(Math.min(5, rounds))
                .measurementTime(TimeValue.milliseconds(300))
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT);
    }

    private static double median(Result<?> result) {
        return result.getStatistics().getPercentile(50);
    }
}
