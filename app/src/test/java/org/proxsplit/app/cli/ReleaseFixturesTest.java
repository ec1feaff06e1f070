package org.proxsplit.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What users built and stored with the release 0.1.0 still works. */
class ReleaseFixturesTest {
    private static final Path RELEASE = Path.of("src/test/resources/release-0.1.0");
    private static final Path ENERGY = RELEASE.resolve("energy/problem.yaml");

    /** From HiGHS, on the extensive form. */
    private static final double ENERGY_OPTIMUM = 53_907_775;

    @TempDir
    Path folder;

    private final StringWriter err = new StringWriter();

    private JsonNode result(Object... arguments) throws IOException {
        StringWriter out = new StringWriter();
        int exit = Main.run(
                new Terminal(new PrintWriter(out), new PrintWriter(err), new InterruptHandler()),
                Stream.concat(Arrays.stream(arguments), Stream.of("--json"))
                        .map(String::valueOf)
                        .toArray(String[]::new));
        assertThat(exit).as(out + "" + err).isZero();
        return new ObjectMapper().readTree(out.toString());
    }

    private Path copyOf(String checkpoint) throws IOException {
        return Files.copy(RELEASE.resolve(checkpoint + ".checkpoint"), folder.resolve("saved"));
    }

    /** Progress is shown from the first test on, so a run that began afresh would show an earlier iteration than the saved one. */
    private void assertResumed() {
        assertThat(err.toString())
                .contains("resuming from")
                .doesNotContain("warning")
                .doesNotContainPattern("iteration [1-4] ");
    }

    /** In Braess's network the links carry 4, 2, 2, 4 and 2, so the integrals of their times are 80 + 102 + 102 + 80 + 22. */
    @Test
    void aPluginsFunctionAlgorithmAndProblemKindRunWithoutRecompiling() throws IOException {
        JsonNode result = result("solve", RELEASE.resolve("traffic.yaml"), "--plugins", RELEASE.resolve("traffic.jar"));
        assertThat(result.get("algorithm").asText()).isEqualTo("diagonal_pdhg");
        assertThat(result.get("objective").asDouble()).isCloseTo(386, withinPercentage(1e-3));
    }

    /** Each entry ends at ±2, where both terms are ½. */
    @Test
    void aPluginsFunctionIsCalledInAModel() throws IOException {
        JsonNode result =
                result("solve", RELEASE.resolve("deadband.yaml"), "--plugins", RELEASE.resolve("deadband.jar"));
        assertThat(result.get("objective").asDouble()).isCloseTo(2, withinPercentage(1e-4));
    }

    /** With x = (2, −2) the residuals are ±1, which balances a weight of 2 on what lies beyond the band. A weaker penalty predicts better, as there is no noise. */
    @Test
    void aPluginsFunctionIsAPenaltyOnAPathWithCrossValidation() throws IOException {
        Path file = Files.writeString(
                folder.resolve("fit.yaml"),
                "{problem: lasso, features: [[1, 0], [0, 1], [1, 0], [0, 1]], response: [3, -3, 3, -3], penalty: {function: deadband, with: {width: 1}},"
                        + " l1: [18, 2, 6], cross_validation: {assignment: [1, 1, 2, 2]}}");

        JsonNode result = result("solve", file, "--plugins", RELEASE.resolve("deadband.jar"));

        assertThat(result.get("l1").asDouble()).isEqualTo(2);
        assertThat(result.get("objective").asDouble()).isCloseTo(4, withinPercentage(1e-4));
        assertThat(result.at("/cross_validation/error").asDouble()).isCloseTo(1, withinPercentage(1e-3));
    }

    /** The lasso ends at (2, 1.99). The nearest point of the simplex is (0.75, 0.25, 0), at the distance √1.125. */
    @ParameterizedTest
    @CsvSource({
        "lasso, lasso.yaml, forward_backward, 4.495",
        "composite, composite.yaml, auto, 1.0606601717798212",
        "energy-auto, energy/problem.yaml, auto, " + ENERGY_OPTIMUM,
        "energy-admm, energy/problem.yaml, admm, " + ENERGY_OPTIMUM,
        "energy-progressive_hedging, energy/problem.yaml, progressive_hedging, " + ENERGY_OPTIMUM,
        "energy-tsd, energy/problem.yaml, tsd, " + ENERGY_OPTIMUM
    })
    void aCheckpointResumes(String name, String file, String algorithm, double optimum) throws IOException {
        JsonNode result =
                result("solve", RELEASE.resolve(file), "--checkpoint", copyOf(name), "--algorithm", algorithm);
        assertResumed();
        assertThat(result.get("status").asText()).isEqualTo("optimal");
        assertThat(result.get("objective").asDouble()).isCloseTo(optimum, withinPercentage(1e-4));
    }

    /** The release ran fista here. The optimum is from scikit-learn. */
    @Test
    void theCheckpointOfALassoPathResumesUnderTheNewMethod() throws IOException {
        JsonNode result = result("solve", RELEASE.resolve("lasso-path.yaml"), "--checkpoint", copyOf("lasso-auto"));

        assertThat(err.toString()).contains("resuming from").doesNotContain("warning", "point 1/2  iteration 0");
        assertThat(result.get("objective").asDouble()).isCloseTo(7.041893417578464, withinPercentage(1e-4));
    }

    @Test
    void theCheckpointOfAPolicyResumes() throws IOException {
        JsonNode result = result(
                "solve",
                ENERGY,
                "--checkpoint",
                copyOf("energy-price_decomposition"),
                "--algorithm",
                "price_decomposition",
                "--set",
                "policy.paths=200",
                "--set",
                "policy.storage_levels=21",
                "--set",
                "policy.cut_rounds=10");
        assertThat(err.toString()).contains("resuming from").doesNotContainPattern("prices +iteration [1-4] ");
        assertThat(result.get("lower_bound").asDouble()).isBetween(0.999 * ENERGY_OPTIMUM, ENERGY_OPTIMUM);
    }

    /** On a tree of eight paths those cuts are exact, so the policy's mean cost is the optimum but for sampling. */
    @Test
    void aSavedPolicyIsReplayed() throws IOException {
        JsonNode result = result("simulate", ENERGY, "--policy", RELEASE.resolve("policy"));
        assertThat(Math.abs(result.get("objective").asDouble() - ENERGY_OPTIMUM))
                .isLessThan(result.get("objective_error").asDouble());
    }
}
