package org.proxsplit.lasso;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.proxsplit.operators.kernel.Vectors;

class LassoTeamTest extends LassoFixture {
    /** Row i of the features is the unit vector i mod p, twice over. So each coefficient is the soft-thresholded mean of its two responses. */
    @ParameterizedTest
    @CsvSource({"6,auto", "6,admm", "400,auto", "2100,fista"})
    void rowsInPartsGiveTheLassosClosedForm(int p, String algorithm) throws IOException {
        write(
                "x.mtx",
                IntStream.range(0, 2 * p)
                        .mapToObj(i -> (i + 1) + " " + (i % p + 1) + " 1\n")
                        .collect(Collectors.joining(
                                "",
                                "%%%%MatrixMarket matrix coordinate real general\n%d %d %d\n"
                                        .formatted(2 * p, p, 2 * p),
                                "")));
        write(
                "y.csv",
                IntStream.range(0, 2 * p)
                        .mapToObj(i -> (i % p < 5 ? i % p : 0) + (i < p ? 1 : -1) + "\n")
                        .collect(Collectors.joining()));
        Path file = write("fit.yaml", "{problem: lasso, features: x.mtx, response: y.csv, l1: 3}");
        assertThat(inTeam(3, file, "--algorithm", algorithm, "--tolerance", 1e-12)
                        .exit())
                .isZero();
        assertThat(coefficients()).containsExactly(Arrays.copyOf(new double[] {0, 0, 0.5, 1.5, 2.5}, p), within(1e-4));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "l1: 9, standardize: true",
                "fusion: 300",
                "l1: 2, l2: 1, fusion: 20",
                "path: {points: 4, min_ratio: 0.2}"
            })
    void aFolderInPartsIsCertifiedWithinTheBoundsOfOneMachine(String keys) throws IOException {
        Random random = new Random(3);
        Files.createDirectory(folder.resolve("rows"));
        for (int k = 0; k < 4; k++) {
            StringBuilder text = new StringBuilder(
                    IntStream.range(0, 320).mapToObj(j -> "f" + j).collect(Collectors.joining(",", "y,flat,", "\n")));
            for (int i = 0; i < 10 + k; i++) {
                double[] row = random.doubles(320, 1000, 1002).toArray();
                text.append(Arrays.stream(row)
                        .mapToObj(Double::toString)
                        .collect(Collectors.joining(",", 9 * (row[3] + row[4]) + random.nextDouble() + ",0.1,", "\n")));
            }
            write("rows/" + k + ".csv", text.toString());
        }
        Outcome alone = optimal("data: rows, response: y, intercept: true, " + keys);
        Outcome team = inTeam(3, folder.resolve("problem.yaml"));
        assertOptimal(team, alone.number("objective"), 1e-6);
        assertThat(team.number("lower_bound")).isLessThanOrEqualTo(alone.number("objective") * (1 + 1e-10));
        write("rows/3.csv", Files.readString(folder.resolve("rows/3.csv")).replaceFirst(",0\\.1,", ",oops,"));
        assertThat(refusal(inTeam(3, folder.resolve("problem.yaml"))).get(0)).contains("3.csv:2", "'oops'");
    }

    /** The folder has fewer files than the larger team has parts, so one part has no rows. */
    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "3; response: size, cross_validation: {folds: 3}, standardize: true",
                "5; response: size, cross_validation: {folds: 3, score: mean_absolute_error}, fusion: 1",
                "3; response: size, sample_weights: count, positive: true",
                "5; response: size, loss: huber, penalty: slope",
                "5; response: size, loss: {function: quantile, with: {level: 0.3}}, cross_validation: {folds: 2}",
                "3; response: sign, loss: logistic, standardize: true, cross_validation: {folds: 3, score: auc}",
                "5; response: sign, loss: logistic, cross_validation: {assignment: kind, score: error_rate}",
                "3; response: count, loss: poisson, offset: sign, cross_validation: {folds: 3}",
                "5; response: kind, loss: multinomial, groups: columns, cross_validation: {folds: 3}"
            })
    void everyLossOfRowsAgreesWithOneMachine(int parts, String keys) throws IOException {
        writeRows();
        Outcome alone =
                optimal("data: rows, intercept: true, path: {points: 3, min_ratio: 0.1}, " + keys, "--tolerance", 1e-9);
        double[] coefficients = coefficients();

        Outcome team = inTeam(parts, folder.resolve("problem.yaml"), "--tolerance", 1e-9);

        assertOptimal(team, alone.number("objective"), 1e-8);
        assertThat(team.number("lower_bound")).isLessThanOrEqualTo(alone.number("objective") + 1e-9);
        assertThat(coefficients()).containsExactly(coefficients, within(1e-3));
        assertThat(team.json().at("/cross_validation/error").asDouble())
                .isCloseTo(alone.json().at("/cross_validation/error").asDouble(), within(1e-4));
    }

    /** Each feature is a unit vector three times over, with the labels 1, 1 and 0. So 3·σ(x) − 2 + l1 = 0. The set is too large for a Hessian. */
    @Test
    void aLargeLogisticFitHasItsClosedForm() throws IOException {
        int p = 1300;
        write(
                "x.mtx",
                IntStream.range(0, 3 * p)
                        .mapToObj(i -> (i + 1) + " " + (i % p + 1) + " 1\n")
                        .collect(Collectors.joining(
                                "",
                                "%%%%MatrixMarket matrix coordinate real general\n%d %d %d\n"
                                        .formatted(3 * p, p, 3 * p),
                                "")));
        write("y.csv", "1\n".repeat(2 * p) + "0\n".repeat(p));
        Path file = write("fit.yaml", "{problem: lasso, loss: logistic, features: x.mtx, response: y.csv, l1: 0.2}");

        assertThat(inTeam(2, file, "--tolerance", 1e-10).exit()).isZero();
        assertThat(coefficients()).containsExactly(Vectors.filled(p, Math.log(1.5)), within(1e-5));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "response: size, loss: cox, event: sign; cox is not a sum over rows",
                "response: size, missing: drop; one machine only",
                "response: kind, loss: logistic; takes two",
                "response: size, loss: huber, sample_weights: f1; a weight must be"
            })
    void whatCannotBeDividedOrFittedIsRefused(String keys, String reason) throws IOException {
        writeRows();
        Path file = write("fit.yaml", "{problem: lasso, data: rows, l1: 1, " + keys + "}");
        assertThat(refusal(inTeam(2, file)).get(0)).contains(reason);
        assertThat(folder.resolve("out")).doesNotExist();
    }

    private void writeRows() throws IOException {
        Random random = new Random(7);
        Files.createDirectory(folder.resolve("rows"));
        for (int k = 0; k < 4; k++) {
            StringBuilder text = new StringBuilder("size,sign,count,kind,flat,f1,f2,f3\n");
            for (int i = 0; i < 15 + k; i++) {
                double[] f = random.doubles(3, -1, 1).toArray();
                text.append(Stream.of(
                                f[0] + f[1] + random.nextDouble(),
                                f[0] > random.nextGaussian() ? 1 : 0,
                                random.nextInt(f[1] > 0 ? 6 : 2),
                                (int) (1 + f[2] + random.nextDouble()),
                                0.1,
                                f[0],
                                1000 + f[1],
                                f[2])
                        .map(String::valueOf)
                        .collect(Collectors.joining(",", "", "\n")));
            }
            write("rows/" + k + ".csv", text.toString());
        }
    }
}
