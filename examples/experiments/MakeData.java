package experiments;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes the simulated data of the experiments into the folder that it is given. Every run writes the same bytes. */
public final class MakeData {
    private static final double REGRESSION_NOISE = 0.1;
    private static final double SIGNAL_NOISE = 0.1;

    /** The weight of the l1 term in the denoising problems. */
    private static final double THRESHOLD = 0.1;

    private MakeData() {}

    public static void main(String[] arguments) throws IOException {
        if (arguments.length != 1) {
            throw new IllegalArgumentException("name the folder to write to");
        }
        Path folder = Files.createDirectories(Path.of(arguments[0]));
        regression(folder, "small", 40, 400);
        regression(folder, "large", 200, 4000);
        denoising(folder, "signal", 32, i -> i / 8 % 2);
        denoising(
                folder,
                "image",
                64 * 64,
                i -> Math.hypot(i % 64 - 24, Math.floorDiv(i, 64) - 36) < 14 ? 1 : i % 64 >= 48 ? 0.5 : 0);
    }

    /** Gaussian features, and coefficients that are zero but on three runs. */
    private static void regression(Path folder, String name, int rows, int columns) throws IOException {
        Random random = new Random(rows);
        double[] truth = tabulate(columns, j -> switch (j * 40 / columns) {
            case 5, 6 -> 10;
            case 18 -> -15;
            case 30, 31 -> 5;
            default -> 0;
        });
        StringBuilder features = new StringBuilder();
        double[] response = new double[rows];
        for (int i = 0; i < rows; i++) {
            double[] row = tabulate(columns, j -> rounded(random.nextGaussian()));
            features.append(joined(row, ","));
            response[i] = rounded(IntStream.range(0, columns)
                            .mapToDouble(j -> row[j] * truth[j])
                            .sum()
                    + REGRESSION_NOISE * random.nextGaussian());
        }
        Files.writeString(folder.resolve(name + "-features.csv"), features);
        Files.writeString(folder.resolve(name + "-response.csv"), joined(response, "\n"));
    }

    /** A noisy signal d, and the exact minimiser of ½‖x − d‖² + θ‖Hx‖₁, which is H·soft(Hd, θ). */
    private static void denoising(Path folder, String name, int length, IntToDoubleFunction clean) throws IOException {
        Random random = new Random(length);
        double[] noisy = tabulate(length, i -> rounded(clean.applyAsDouble(i) + SIGNAL_NOISE * random.nextGaussian()));
        double[] shrunk = Arrays.stream(hadamard(noisy))
                .map(w -> Math.signum(w) * Math.max(0, Math.abs(w) - THRESHOLD))
                .toArray();
        Files.writeString(folder.resolve(name + ".csv"), joined(noisy, "\n"));
        Files.writeString(folder.resolve(name + "-exact.csv"), joined(hadamard(shrunk), "\n"));
    }

    private static double[] hadamard(double[] x) {
        return tabulate(
                x.length,
                i -> IntStream.range(0, x.length)
                                .mapToDouble(j -> Integer.bitCount(i & j) % 2 == 0 ? x[j] : -x[j])
                                .sum()
                        / Math.sqrt(x.length));
    }

    private static double[] tabulate(int length, IntToDoubleFunction entry) {
        return IntStream.range(0, length).mapToDouble(entry).toArray();
    }

    private static double rounded(double value) {
        return Math.rint(100 * value) / 100;
    }

    private static String joined(double[] values, String separator) {
        return Arrays.stream(values).mapToObj(Double::toString).collect(Collectors.joining(separator, "", "\n"));
    }
}
