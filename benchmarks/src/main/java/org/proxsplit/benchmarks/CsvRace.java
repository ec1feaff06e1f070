package org.proxsplit.benchmarks;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.proxsplit.app.data.DataFiles;
import org.proxsplit.app.data.MatrixCache;

/** Reads tables of 200 MB, by turns with pandas. Each of our runs is in a new JVM whose heap is twice the matrix. */
public final class CsvRace {
    private static final int REPEATS = 3;
    private static final String PANDAS =
            "import sys, time, pandas; t = time.perf_counter(); a = pandas.read_csv(sys.argv[1]).to_numpy(); print(time.perf_counter() - t, a.sum())";

    private CsvRace() {}

    /** Reads one file, and prints the seconds and the sum of its entries. */
    public static void main(String[] arguments) {
        Path file = Path.of(arguments[0]);
        long start = System.nanoTime();
        DMatrixRMaj matrix = (DMatrixRMaj) new DataFiles(file, (key, item) -> "", new MatrixCache(key -> false))
                .source("table", file.toString())
                .read()
                .values();
        System.out.println((double) (System.nanoTime() - start) / 1e9 + " "
                + Arrays.stream(matrix.data).sum());
    }

    static void run(String python) throws IOException, InterruptedException {
        System.out.println(
                "rows x columns  decimals  MB   pandas (s)  ours, 1 core (s)  ratio  ours, all cores (s)  ratio");
        race(python, 100_000, 100, 17);
        race(python, 220_000, 100, 6);
        race(python, 1_100, 20_000, 6);
    }

    private static void race(String python, int rows, int columns, int decimals)
            throws IOException, InterruptedException {
        Path file = Files.createTempFile("table", ".csv");
        try {
            write(file, rows, columns, decimals);
            IntFunction<List<String>> ours = cores -> List.of(
                    Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                    "-Xmx" + ((2L * rows * columns * Double.BYTES) >> 20) + "m",
                    "-XX:+UseG1GC",
                    "-Djava.util.concurrent.ForkJoinPool.common.parallelism=" + (cores - 1),
                    "-cp",
                    System.getProperty("java.class.path"),
                    CsvRace.class.getName(),
                    file.toString());
            List<List<String>> commands = List.of(
                    List.of(python, "-c", PANDAS, file.toString()),
                    ours.apply(1),
                    ours.apply(Runtime.getRuntime().availableProcessors()));
            double[][] seconds = new double[commands.size()][REPEATS];
            double[] sums = new double[commands.size()];
            for (int k = 0; k < REPEATS * commands.size(); k++) {
                double[] printed = numbersFrom(commands.get(k % commands.size()));
                seconds[k % commands.size()][k / commands.size()] = printed[0];
                sums[k % commands.size()] = printed[1];
            }
            if (Arrays.stream(sums).anyMatch(sum -> !(Math.abs(sum - sums[0]) < 1e-6))) {
                throw new IllegalStateException("the sums differ: " + Arrays.toString(sums));
            }
            double[] medians = Arrays.stream(seconds)
                    .mapToDouble(own -> Arrays.stream(own).sorted().toArray()[REPEATS / 2])
                    .toArray();
            System.out.printf(
                    Locale.ROOT,
                    "%6d x %-6d %8d %4d %11.2f %17.2f %6.2f %20.2f %6.2f%n",
                    rows,
                    columns,
                    decimals,
                    Files.size(file) / 1_000_000,
                    medians[0],
                    medians[1],
                    medians[0] / medians[1],
                    medians[2],
                    medians[0] / medians[2]);
        } finally {
            Files.delete(file);
        }
    }

    private static void write(Path file, int rows, int columns, int decimals) throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write(IntStream.range(0, columns).mapToObj(j -> "x" + j).collect(Collectors.joining(",", "", "\n")));
            for (long k = 1; k <= (long) rows * columns; k++) {
                out.write(BigDecimal.valueOf(Math.round(random.nextGaussian() * Math.pow(10, decimals)), decimals)
                        .toPlainString());
                out.write(k % columns == 0 ? '\n' : ',');
            }
        }
    }

    private static double[] numbersFrom(List<String> command) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        String printed = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        if (process.waitFor() != 0) {
            throw new IOException(command.get(0) + " failed; the peer needs a Python with pandas");
        }
        return Pattern.compile(" ")
                .splitAsStream(printed.strip())
                .mapToDouble(Double::parseDouble)
                .toArray();
    }
}
