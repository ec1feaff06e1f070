package org.proxsplit.lasso;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.proxsplit.api.solve.CheckpointStore;
import org.proxsplit.api.solve.Monitor;
import org.proxsplit.api.solve.Progress;
import org.proxsplit.api.study.Report;
import org.proxsplit.runtime.checkpoint.CheckpointFile;
import org.proxsplit.runtime.problem.ProblemFile;

class LassoCheckpointTest extends LassoFixture {
    static Stream<String> runs() {
        return Stream.concat(
                LassoTest.algorithms().map(name -> "--algorithm " + name),
                Stream.of("--algorithm fista --set solver.stopping=settled"));
    }

    @ParameterizedTest
    @MethodSource("runs")
    void aRunThatIsStoppedAndResumedGivesTheSameBytes(String options) throws IOException {
        assertResumes(example("fused-lasso"), options);
    }

    @Test
    void coordinateDescentResumesToTheSameBytes() throws IOException {
        Random random = new Random(2);
        String rows = IntStream.range(0, 12)
                .mapToObj(i -> Arrays.toString(random.doubles(40, 1, 2).toArray()))
                .collect(Collectors.joining(","));
        String response = Arrays.toString(random.doubles(12).toArray());
        assertResumes(
                write("fit.yaml", "{problem: lasso, l1: 0.001, features: [" + rows + "], response: " + response + "}"),
                "--algorithm coordinate_descent");
    }

    /** Each point of a path starts with the Gram matrix of the one before. */
    @ParameterizedTest
    @ValueSource(doubles = {1, 0.2})
    void aPathThatIsStoppedMidwayResumesToTheSameBits(double density) {
        Random random = new Random(5);
        List<String> entries = IntStream.range(0, 90 * 150)
                .filter(k -> random.nextDouble() < density)
                .mapToObj(k -> (k % 90 + 1) + " " + (k / 90 + 1) + " " + random.nextGaussian())
                .toList();
        write(
                "x.mtx",
                density < 1
                        ? "%%MatrixMarket matrix coordinate real general\n90 150 " + entries.size() + "\n"
                                + String.join("\n", entries)
                        : "%%MatrixMarket matrix array real general\n90 150\n"
                                + entries.stream()
                                        .map(entry -> entry.replaceFirst(".* ", ""))
                                        .collect(Collectors.joining("\n")));
        Path path = write(
                "path.yaml",
                "{problem: lasso, features: x.mtx, intercept: true, path: {points: 30}, response: "
                        + random.doubles(90).boxed().toList() + "}");

        Function<Integer, List<List<?>>> solveUntil = most -> {
            ProblemFile file = read(path);
            CheckpointFile saved = new CheckpointFile(checkpoint(), file.fingerprint(), warning -> {});
            AtomicInteger point = new AtomicInteger();
            Report report = file.solve(new Monitor() {
                @Override
                public void progress(String label, Progress progress) {
                    point.set(Integer.parseInt(label.replaceAll("point |/.*", "")));
                }

                @Override
                public boolean isCancelled() {
                    return point.get() > most;
                }

                @Override
                public CheckpointStore checkpoints() {
                    return most == 30 ? CheckpointStore.NONE : saved;
                }
            });
            saved.flush();
            return report.tables().stream().flatMap(table -> table.rows().get()).toList();
        };
        List<List<?>> unbroken = solveUntil.apply(30);
        assertThat(solveUntil.apply(17)).hasSizeLessThan(unbroken.size());
        assertThat(solveUntil.apply(31)).isEqualTo(unbroken);
    }

    /** With no time at all, only a checkpoint can give these results. */
    @Test
    void everySolveOfAStudyIsKept() throws IOException {
        Path file = example("cross-validation");
        solve(file);
        Map<String, String> unbroken = results();
        solve(file, "--checkpoint", checkpoint(), "--threads", 3);
        assertThat(solve(file, "--checkpoint", checkpoint(), "--time-limit", 0).exit())
                .isZero();
        assertThat(results()).isEqualTo(unbroken);
    }
}
