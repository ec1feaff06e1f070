package org.proxsplit.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.proxsplit.operators.kernel.Vectors;

/** Runs one benchmark and prints its table. */
public final class Benchmarks {
    private Benchmarks() {}

    /** Takes {@code products}, {@code steps}, {@code reading [PYTHON]}, {@code race FILE...} or {@code scaling FILE...}. */
    public static void main(String[] arguments) throws RunnerException, IOException, InterruptedException {
        if (Vectors.lanes() == 1) {
            throw new IllegalStateException("start Java with --add-modules jdk.incubator.vector");
        }
        Stream<Path> files = Arrays.stream(arguments).skip(1).map(Path::of);
        switch (arguments.length == 0 ? "" : arguments[0]) {
            case "products" -> products();
            case "steps" -> steps();
            case "reading" -> CsvRace.run(arguments.length > 1 ? arguments[1] : "python3");
            case "race" -> files.forEach(EnergyRace::run);
            case "scaling" -> files.forEach(EnergyScaling::run);
            default ->
                throw new IllegalArgumentException(
                        "choose from: products, steps, reading [PYTHON], race FILE..., scaling FILE...");
        }
    }

    private static void products() throws RunnerException {
        Map<String, Map<String, Double>> byShape = new LinkedHashMap<>();
        for (RunResult result :
                new Runner(options(DenseProductBenchmark.class).forks(2).build()).run()) {
            String benchmark = result.getParams().getBenchmark();
            byShape.computeIfAbsent(result.getParams().getParam("shape"), shape -> new HashMap<>())
                    .put(benchmark.substring(benchmark.lastIndexOf('.') + 1), median(result));
        }
        System.out.println("shape        product    EJML (us)  ours (us)  ratio");
        byShape.forEach((shape, times) -> {
            for (String product : List.of("forward", "adjoint")) {
                double theirs = Objects.requireNonNull(times.get(product + "Ejml"));
                double ours = Objects.requireNonNull(times.get(product + "Ours"));
                System.out.printf(
                        Locale.ROOT, "%-12s %-9s %10.1f %10.1f %6.2f%n", shape, product, theirs, ours, theirs / ours);
            }
        });
    }

    private static void steps() throws RunnerException {
        Collection<RunResult> results = new Runner(options(StepBenchmark.class)
                        .forks(1)
                        .warmupIterations(12)
                        .addProfiler(GCProfiler.class)
                        .build())
                .run();
        System.out.println("method                  step (us)  bytes a step");
        for (RunResult result : results) {
            double bytes = Objects.requireNonNull(result.getSecondaryResults().get("gc.alloc.rate.norm"))
                    .getStatistics()
                    .getPercentile(50);
            System.out.printf(
                    Locale.ROOT, "%-22s %10.1f %13.2f%n", result.getParams().getParam("method"), median(result), bytes);
        }
    }

    private static ChainedOptionsBuilder options(Class<?> benchmark) {
        return new OptionsBuilder()
                .include(benchmark.getName())
                .mode(org.openjdk.jmh.annotations.Mode.AverageTime)
                .timeUnit(TimeUnit.MICROSECONDS)
                .warmupIterations(3)
                .warmupTime(TimeValue.milliseconds(700))
                .measurementIterations(5)
                .measurementTime(TimeValue.milliseconds(500))
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT);
    }

    private static double median(RunResult result) {
        return result.getPrimaryResult().getStatistics().getPercentile(50);
    }
}
