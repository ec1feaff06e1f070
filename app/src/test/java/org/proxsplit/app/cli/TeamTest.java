package org.proxsplit.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.proxsplit.api.plugin.Plugin;
import org.proxsplit.fixtures.ThreadTeams;

/** Teams whose parts are threads. What is particular to Spark is tested in its module. */
class TeamTest extends EnergyFixture {
    private static final String POINTS = """
            {function: squared_distance, with: {target: [1, 8]}}, {function: squared_distance, with: {target: [2, -3]}},
            {function: squared_distance, with: {target: [9, -4]}}, {function: squared_distance, with: {target: [4, -2]}}""";

    private Outcome inTeam(int parts, Path file, Object... options) throws IOException {
        Path jar = folder.resolve("teams.jar");
        if (!Files.exists(jar)) {
            try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(jar))) {
                zip.putNextEntry(new ZipEntry("META-INF/services/" + Plugin.class.getName()));
                zip.write(ThreadTeams.class.getName().getBytes(StandardCharsets.UTF_8));
            }
        }
        return solve(
                file,
                Stream.concat(
                                Stream.of(
                                        "--plugins",
                                        jar,
                                        "--set",
                                        "solver.executor={name: thread_teams, parts: " + parts + "}"),
                                Stream.of(options))
                        .toArray());
    }

    /** The hub's rows come first, even those of a last block. */
    private double[] inOrderOfParts(String table) {
        return lines(table).stream()
                .skip(1)
                .sorted()
                .mapToDouble(line -> Double.parseDouble(line.replaceFirst(".*,", "")))
                .toArray();
    }

    private static void assertOptimal(Outcome outcome, double optimum, double tolerance) {
        assertThat(outcome.exit()).as(outcome.out() + outcome.err()).isZero();
        assertThat(outcome.number("objective")).isCloseTo(optimum, within(tolerance * Math.abs(optimum)));
    }

    @ParameterizedTest
    @CsvSource({"1,auto", "2,auto", "3,auto", "7,auto", "2,progressive_hedging", "3,tsd"})
    void aTreeInSubtreesHasTheOptimumOfTheLinearProgramme(int parts, String algorithm) throws IOException {
        threeZones();
        Outcome outcome = inTeam(parts, file(), "--algorithm", algorithm, "--tolerance", 1e-5);
        assertOptimal(outcome, THREE_ZONES, 1e-5);
        assertThat(outcome.number("lower_bound")).isLessThanOrEqualTo(THREE_ZONES * (1 + 1e-12));
        assertThat(lines("dispatch")).hasSize(1 + 9 * 3).doesNotHaveDuplicates();
        assertThat(folder.resolve("out/result_parts/dispatch/part-%05d.csv".formatted(parts)))
                .exists();
        assertThat(solve(file()).exit()).isZero();
        assertThat(folder.resolve("out/result_parts")).doesNotExist();
    }

    @Test
    void subtreesTakeTheSameStepsAndSendLittle() throws IOException {
        solve(example("hydro-thermal"));
        double[] objectives = column("history", "objective");
        double[] bounds = column("history", "lower_bound");
        Outcome outcome = inTeam(3, example("hydro-thermal"));
        assertThat(column("history", "objective")).containsExactly(objectives, within(1e-10 * objectives[0]));
        assertThat(column("history", "lower_bound")).containsExactly(bounds, within(1e-10 * objectives[0]));
        assertThat(outcome.json().get("thread_teams").get("longest").asInt())
                .isLessThan(outcome.json().get("nodes").asInt());
    }

    /** The dry future needs 35 in store, which only the part that holds it knows. All that may be used now is 5: 45·10 + ¼·50·30. */
    @Test
    void aFloorInASubtreeBindsTheTrunk() throws IOException {
        twoSteps();
        table("zones", ZONES + "|A,1000,40,0,100,100,0");
        table("inflow", "node,A|now,0|dry,-35|wet,60");
        assertOptimal(inTeam(2, file()), 825, 1e-6);
        table("inflow", "node,A|now,0|dry,-45|wet,60");
        Outcome outcome = inTeam(2, file());
        assertThat(outcome.exit()).isEqualTo(4);
        assertThat(outcome.json().get("message").asText()).contains("'dry'", "5 MWh short");
        table("inflow", "node,A|now,0|dry,-145|wet,60");
        assertThat(inTeam(2, file()).json().get("message").asText()).contains("'dry'", "105 MWh short");
    }

    /** The mean of the points is (4, −¼), and the box moves it to (3, 0). */
    @ParameterizedTest
    @CsvSource({"pda,relaxed", "dpda,halpern", "pd3o,anderson", "condat_vu,ergodic", "auto,inertial_relaxed"})
    void termsOfASumAgree(String algorithm, String scheme) throws IOException {
        Path file = write(
                "sum.yaml",
                "{problem: split, size: 2, sum: [{function: box, with: {lower: 0, upper: 3}}, " + POINTS + "]}");
        assertThat(inTeam(3, file, "--algorithm", algorithm, "--set", "solver.iteration=" + scheme)
                        .exit())
                .isZero();
        assertThat(column("solution", "value")).containsExactly(new double[] {3, 0}, within(1e-5));
    }

    /** The points add up to (16, −1), so each moves by a quarter of what the total lacks. */
    @ParameterizedTest
    @CsvSource({"sala,2", "dsala,3", "spdv,5", "pma,1", "sms3bf,2"})
    void blocksShareATotal(String algorithm, int parts) throws IOException {
        Path file = write("share.yaml", "{problem: split, total: [20, 7], share: [" + POINTS + "]}");
        assertThat(inTeam(parts, file, "--algorithm", algorithm, "--set", "solver.scaling=balance")
                        .exit())
                .isZero();
        assertThat(inOrderOfParts("solution")).containsExactly(new double[] {2, 10, 3, -1, 10, -2, 5, 0}, within(1e-4));
    }

    @ParameterizedTest
    @CsvSource({"pda,sum", "dpda,sum", "sala,share", "dsala,share", "spdv,share"})
    void aTeamTakesTheStepsOfOneMachine(String algorithm, String shape) throws IOException {
        Path file = write(
                "split.yaml",
                "{problem: split, " + (shape.equals("sum") ? "size: 2" : "total: [20, 7]") + ", " + shape + ": ["
                        + POINTS + ", {function: l1}]}");
        Object[] options = {
            "--algorithm",
            algorithm,
            "--max-iterations",
            12,
            "--set",
            "solver.check_every=100",
            "--set",
            "solver.iteration=halpern"
        };
        solve(file, options);
        double[] alone = column("multipliers", "value");
        assertThat(inTeam(2, file, options).exit()).isEqualTo(3);
        assertThat(inOrderOfParts("multipliers")).containsExactly(alone, within(1e-12));
    }

    /** x² + ¾(4 − x)² + ¼(12 − x)² is least at 3. */
    @Test
    void scenariosHedge() throws IOException {
        String scenario =
                "{probability: %s, total: [%s], stages: [{function: sum_squares, node: now}, {function: sum_squares}]}";
        assertThat(inTeam(
                                2,
                                write(
                                        "tree.yaml",
                                        "{problem: split, scenarios: [" + scenario.formatted(0.75, 4) + ", "
                                                + scenario.formatted(0.25, 12) + "]}"))
                        .exit())
                .isZero();
        assertThat(column("solution", "value")).containsExactly(new double[] {3, 1, 9}, within(1e-4));
    }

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

    @Test
    void aStoppedTeamWritesAFeasiblePlan() throws IOException {
        threeZones();
        Outcome outcome = inTeam(2, file(), "--time-limit", 0);
        assertThat(outcome.json().get("status").asText()).isEqualTo("time_limit");
        assertThat(outcome.number("primal_residual")).isZero();
        assertThat(outcome.number("objective")).isGreaterThan(THREE_ZONES);
    }

    @Test
    void whatRunsOnOneMachineOnlyIsRefusedWithTheWayOut() throws IOException {
        threeZones();
        assertThat(refusal(inTeam(2, file(), "--algorithm", "fista")).get(0))
                .contains("solver.algorithm", "choose from douglas_rachford");
        assertThat(refusal(inTeam(2, file(), "--algorithm", "admm")).get(0)).contains("zones apart");
        assertThat(refusal(inTeam(2, file(), "--set", "risk.weight=0.5")).get(0))
                .contains("risk", "one machine only");
        assertThat(refusal(inTeam(2, file(), "--set", "solver.stopping=settled"))
                        .get(0))
                .contains("solver.stopping");
        assertThat(refusal(inTeam(2, file(), "--checkpoint", folder.resolve("saved")))
                        .get(0))
                .startsWith("--checkpoint");
        assertThat(refusal(inTeam(2, example("cross-validation"))).get(0))
                .contains("cross_validation", "one machine only");
        assertThat(refusal(inTeam(2, example("svm"))).get(0)).contains("energy, lasso, split");
        assertThat(refusal(solve(file(), "--spark", "local")).get(0)).contains("proxsplit-spark.jar");
        assertThat(folder.resolve("out")).isEmptyDirectory();
    }
}
