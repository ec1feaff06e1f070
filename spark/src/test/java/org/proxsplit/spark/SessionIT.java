package org.proxsplit.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.proxsplit.api.input.InvalidInputException;
import org.proxsplit.api.solve.Monitor;
import org.proxsplit.api.solve.Progress;
import org.proxsplit.api.solve.Status;
import org.proxsplit.api.study.Report;

/** Solves on a session in this JVM. */
@Timeout(180)
@Tag("cluster")
class SessionIT extends SparkFixture {
    private static SparkSession session;

    @BeforeAll
    static void start() {
        session = SparkSession.builder()
                .master("local[2]")
                .config("spark.ui.enabled", "false")
                .config("spark.driver.host", "127.0.0.1")
                .getOrCreate();
    }

    @AfterAll
    static void stop() {
        session.stop();
    }

    private Report solve(Path file, Map<String, String> overrides, Monitor monitor) {
        return new SparkProxsplit(session).solve(file, overrides, folder.resolve("out"), monitor);
    }

    private static double[] history(Report report) {
        return report.solution().history().stream()
                .flatMapToDouble(at -> DoubleStream.of(at.objective(), at.lowerBound()))
                .toArray();
    }

    private static Object fact(Report report, String name) {
        return ((Map<?, ?>) report.facts().get("spark")).get(name);
    }

    @Test
    void subtreesTakeTheStepsOfOneMachineThoughEveryPartIsLost() throws IOException {
        Report report = solve(HYDRO, Map.of(), new Monitor() {
            @Override
            public void progress(String label, Progress progress) {
                if (progress.iteration() == 41) {
                    loseEveryPart();
                }
            }
        });
        double[] expected = history(alone(HYDRO));
        assertThat(report.solution().status()).isEqualTo(Status.OPTIMAL);
        assertThat(history(report)).containsExactly(expected, within(1e-10 * expected[0]));
        assertThat(fact(report, "parts_rebuilt")).isEqualTo(2L);
        assertThat(read("out/dispatch.csv").lines()).hasSize(1 + 391 * 3).doesNotHaveDuplicates();
    }

    @Test
    void aPartThatIsRebuiltFromOtherDataEndsTheRun() throws IOException {
        Path thermal = Files.copy(HYDRO.resolveSibling("thermal.csv"), folder.resolve("thermal.csv"));
        Monitor editor = new Monitor() {
            @Override
            public void progress(String label, Progress progress) {
                try {
                    Files.writeString(thermal, Files.readString(thermal).replace(",68,", ",88,"));
                } catch (IOException failure) {
                    throw new UncheckedIOException(failure);
                }
                loseEveryPart();
            }
        };
        assertThatThrownBy(() -> solve(HYDRO, Map.of("thermal", thermal.toString()), editor))
                .hasMessageContaining("data files have changed");
    }

    private static void loseEveryPart() {
        Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.getName().startsWith("proxsplit-part-"))
                .forEach(Thread::interrupt);
    }

    /** Five parts that are merged two at a time make a tree of three levels. */
    @Test
    void scenariosHedgeThroughATreeOfReductions() throws IOException {
        String scenarios = IntStream.of(1, 2, 3, 4, 10)
                .mapToObj(d ->
                        "{probability: 0.2, stages: [{function: sum_squares, node: now}, {function: squared_distance, with: {target: [%d]}, weight: 2, node: now}]}"
                                .formatted(d))
                .collect(Collectors.joining(", "));
        Path file = Files.writeString(
                folder.resolve("hedge.yaml"),
                "{problem: split, scenarios: [" + scenarios
                        + "], solver: {algorithm: progressive_hedging, check_every: 4, max_iterations: 5}}");
        Report report = solve(file, Map.of("solver.executor", "{parts: 5, fan_in: 2}"), Monitor.NONE);
        assertThat(history(report)[2]).isCloseTo(history(alone(file))[2], within(1e-12));
        assertThat(report.solution().certificate().point().z())
                .containsExactly(alone(file).solution().certificate().point().z(), within(1e-12));
    }

    /** The two targets add up to 3, so each block moves by half of what the total lacks. */
    @Test
    void blocksShareATotal() throws IOException {
        Path file = Files.writeString(
                folder.resolve("share.yaml"),
                "{problem: split, total: [7], share: [{function: squared_distance, with: {target: [1]}}, {function: squared_distance, with: {target: [2]}}]}");
        assertThat(solve(file, Map.of("solver.algorithm", "sala"), Monitor.NONE)
                        .solution()
                        .status())
                .isEqualTo(Status.OPTIMAL);
        assertThat(read("out/solution.csv")
                        .lines()
                        .skip(1)
                        .mapToDouble(line -> Double.parseDouble(line.replaceFirst(".*,", "")))
                        .toArray())
                .containsExactly(new double[] {3, 4}, within(1e-5));
    }

    /** Where a is 1, three labels in four are 1, and one in four elsewhere. So 800·σ(x) − 600 + l1 = 0 in the whole table and in each fold. */
    @Test
    void aLogisticFitIsCrossValidated() {
        Dataset<Row> table = session.range(0, 800, 1, 3)
                .selectExpr(
                        "1 - 2 * (id % 2) as a", "(id % 2 + cast(id % 8 > 1 as int)) % 2 as y", "id div 400 as half");
        Map<String, String> keys = Map.of(
                "loss", "logistic", "l1", "[120, 40]", "intercept", "true", "cross_validation", "{assignment: half}");

        Report report = new SparkProxsplit(session).fit(table, "y", keys, Monitor.NONE);

        assertThat(report.solution().certificate().point().x())
                .containsExactly(new double[] {Math.log(0.7 / 0.3)}, within(1e-5));
        assertThat((Double) ((Map<?, ?>) report.facts().get("cross_validation")).get("error"))
                .isCloseTo(-2 * (0.75 * Math.log(0.7) + 0.25 * Math.log(0.3)), within(1e-5));
    }

    /** The features are orthogonal signs with squared norm 800, so the lasso shrinks each coefficient by l1/800. */
    @Test
    void aDataFrameAndItsParquetFilesGiveTheLassosClosedForm() throws IOException {
        Dataset<Row> table = session.range(0, 800, 1, 3)
                .selectExpr(
                        "1 - 2 * (id % 2) as a",
                        "cast(1 - 2 * (id div 2 % 2) as double) as `b.c`", "1 - 2 * (id div 4 % 2) as d")
                .selectExpr("*", "7 + 3 * a - 2 * `b.c` + 0.25 * d as y");
        double[] expected = {2.5, -1.5, 0};
        Report report =
                new SparkProxsplit(session).fit(table, "y", Map.of("l1", "400", "intercept", "true"), Monitor.NONE);
        assertThat(report.solution().certificate().point().x()).containsExactly(expected, within(1e-9));
        assertThat(report.solution().certificate().lowerBound())
                .isCloseTo(400 * (0.25 + 0.25 + 0.0625) + 400 * 4, within(1e-6));
        assertThat((Double) report.facts().get("intercept")).isCloseTo(7, within(1e-9));

        table.selectExpr("*", "'text' as label")
                .write()
                .parquet(folder.resolve("my rows").toString());
        Path file = Files.writeString(
                folder.resolve("fit.yaml"), "{problem: lasso, data: my rows, response: y, l1: 400, intercept: true}");
        assertThatThrownBy(() -> solve(file, Map.of(), Monitor.NONE)).hasMessageContaining("'label' holds string");
        assertThat(solve(file, Map.of("data.ignore", "[label]"), Monitor.NONE)
                        .solution()
                        .certificate()
                        .point()
                        .x())
                .containsExactly(expected, within(1e-9));
        assertThatThrownBy(() -> solve(file, Map.of("data.ignore", "[lable]"), Monitor.NONE))
                .hasMessageContaining("did you mean 'label'");
        Files.writeString(folder.resolve("torn.parquet"), "PAR1");
        assertThatThrownBy(() -> solve(file, Map.of("data", "torn.parquet"), Monitor.NONE))
                .hasMessageContaining("cannot be read as Parquet");
        assertThatThrownBy(() -> new SparkProxsplit(session)
                        .fit(table.selectExpr("nullif(a, 1) as a", "y"), "y", Map.of(), Monitor.NONE))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("'a' is null");
    }
}
