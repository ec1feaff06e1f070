package org.proxsplit.lasso;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.proxsplit.api.algorithm.Algorithm;

/** Small problems whose answers follow by hand, and the examples against CVXOPT's. */
class LassoTest extends LassoFixture {
    private static final double FUSED_EXAMPLE = 94.5375915586666;
    private static final double SEGMENTATION_EXAMPLE = 49.97855235516974;

    /** These need a ridge term on wide data, are too slow for the tolerance, or need cones. */
    private static final Set<String> SPECIAL = Set.of(
            "dual_ascent",
            "peaceman_rachford",
            "double_backward",
            "interior_point",
            "proximal_newton",
            "coordinate_descent");

    static Stream<String> algorithms() {
        return Stream.concat(Stream.of("auto"), INSTALLED.names(Algorithm.class).stream())
                .filter(name -> !SPECIAL.contains(name));
    }

    @ParameterizedTest
    @ValueSource(strings = {"dual_ascent", "peaceman_rachford"})
    void aMethodThatNeedsCurvatureSaysSoAndTakesARidgeTerm(String algorithm) {
        String keys = "features: [[1, 0]], response: [5], l1: 1";
        assertThat(refusal(solve(keys, "--algorithm", algorithm)))
                .singleElement()
                .asString()
                .contains(algorithm, "strongly convex");
        optimal(keys + ", l2: 3", "--algorithm", algorithm);
        assertCoefficients(1, 0);
    }

    @Test
    void doubleBackwardMeetsALooseTolerance() {
        Outcome outcome = solve(
                example("fused-lasso"),
                "--algorithm",
                "double_backward",
                "--tolerance",
                1e-3,
                "--set",
                "solver.polish=false");
        assertThat(outcome.exit()).isZero();
        assertThat(outcome.number("objective")).isBetween(FUSED_EXAMPLE, FUSED_EXAMPLE * (1 + 1e-3));
    }

    private void assertCoefficients(double... expected) {
        assertThat(coefficients()).containsExactly(expected, within(1e-9));
    }

    @ParameterizedTest
    @MethodSource("algorithms")
    void everyMethodSolvesTheExamples(String algorithm) {
        Map.of("fused-lasso", FUSED_EXAMPLE, "segmentation", SEGMENTATION_EXAMPLE)
                .forEach((name, optimum) -> {
                    Outcome outcome = solve(example(name), "--algorithm", algorithm, "--max-iterations", 20_000);
                    assertThat(outcome.exit()).isZero();
                    assertThat(outcome.number("objective")).isCloseTo(optimum, within(1e-9 * optimum));
                    assertThat(outcome.number("lower_bound")).isBetween(optimum * (1 - 1e-6), optimum * (1 + 1e-10));
                    assertThat(outcome.json().get("algorithm").asText())
                            .isEqualTo(algorithm.equals("auto") ? "fista" : algorithm);
                });
    }

    @ParameterizedTest
    @MethodSource("algorithms")
    void theGapAloneCertifiesFusionWithNoL1(String algorithm) {
        Outcome outcome = solve(example("segmentation"), "--algorithm", algorithm, "--set", "solver.polish=false");
        assertThat(outcome.exit()).isZero();
        assertThat(outcome.number("objective")).isCloseTo(SEGMENTATION_EXAMPLE, within(1e-6 * SEGMENTATION_EXAMPLE));
        assertThat(outcome.number("lower_bound"))
                .isBetween(SEGMENTATION_EXAMPLE * (1 - 1e-6), SEGMENTATION_EXAMPLE * (1 + 1e-10));
    }

    @ParameterizedTest
    @CsvSource({"auto,halpern", "auto,anderson", "pd3o,inertial_relaxed", "pd3o,halpern", "admm,anderson"})
    void schemesComposeWithMethods(String algorithm, String scheme) {
        Outcome outcome =
                solve(example("fused-lasso"), "--algorithm", algorithm, "--set", "solver.iteration.scheme=" + scheme);
        assertThat(outcome.json().get("scheme").asText()).isEqualTo(scheme);
        assertThat(outcome.number("objective")).isCloseTo(FUSED_EXAMPLE, within(1e-6 * FUSED_EXAMPLE));
    }

    @ParameterizedTest
    @MethodSource("algorithms")
    void degenerateInputsHaveTheirExactAnswers(String algorithm) {
        optimal("features: [0.001, 0.002], response: [0.002, 0.004], l1: 1e-6", "--algorithm", algorithm);
        assertCoefficients(1.8);

        optimal("features: [[1, 0], [2, 0]], response: [2, 4], l1: 1", "--algorithm", algorithm);
        assertCoefficients(1.8, 0);
        assertThat(coefficients()[1]).isZero();

        assertThat(optimal("response: [3, -2], l1: 1, penalty_weights: [0, 1]", "--algorithm", algorithm)
                        .number("lower_bound"))
                .isCloseTo(1.5, within(2e-6));
        assertCoefficients(3, -1);

        assertThat(optimal("features: [[0, 0], [0, 0]], response: [1, 2], l1: 1, fusion: 1", "--algorithm", algorithm)
                        .number("objective"))
                .isEqualTo(2.5);
        assertThat(optimal("features: [[1, 2], [3, 4]], response: [0, 0], l1: 1", "--algorithm", algorithm)
                        .number("objective"))
                .isZero();
        assertThat(optimal("features: [[1, 2]], response: [5]", "--algorithm", algorithm)
                        .number("objective"))
                .isLessThan(1e-16);

        optimal("response: [1, 2, 6], fusion: 1e30", "--algorithm", algorithm);
        assertCoefficients(3, 3, 3);
    }

    @Test
    void sparseFeaturesKeepTheIntercept() {
        write("q.mtx", "%%MatrixMarket matrix coordinate real general\n4 1 2\n3 1 2\n4 1 2\n");
        for (String features : List.of("q.mtx", "[0, 0, 2, 2]")) {
            assertThat(optimal("features: " + features + ", response: [10, 10, 14, 14], l1: 1, intercept: true")
                            .number("intercept"))
                    .isCloseTo(10.25, within(1e-12));
            assertCoefficients(1.75);
        }
    }

    @Test
    void theElasticNetShrinksAfterThresholding() {
        optimal("response: [5, -0.5, -3], l1: 1, l2: 3");
        assertThat(coefficients()).containsExactly(new double[] {1, 0, -0.5}, within(1e-12));
    }

    /** The centred columns are orthogonal with deviations 1 and 100, so each coefficient is soft(qᵀb, l1·sd)/‖q‖². */
    @Test
    void standardisingPenalisesEachFeatureOnItsOwnScale() {
        Outcome outcome = optimal(
                "features: [[1, 0, 7], [3, 0, 7], [1, 200, 7], [3, 200, 7]], response: [0, 4, 6, 10], l1: 2, intercept: true, standardize: true");
        assertCoefficients(1.5, 0.025, 0);
        assertThat(outcome.number("intercept")).isCloseTo(5 - 2 * 1.5 - 100 * 0.025, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "auto",
                "pd3o",
                "admm",
                "chambolle_pock",
                "gss",
                "pda",
                "sala",
                "sms3bf",
                "tsd",
                "ripag_3",
                "partial_inverse",
                "proximal_point",
                "proximal_multipliers"
            })
    void changingUnitsChangesNoAnswer(String algorithm) {
        String keys =
                "features: [[1@, 2@, 0], [0, 1@, 3@], [2@, 0, 1@], [1@, 1@, 1@]], response: [4#, 1#, 5#, 2#], l1: 1$, fusion: 0.5$";
        long iterations = (long)
                optimal(keys.replaceAll("[@#$]", ""), "--algorithm", algorithm).number("iterations");
        double[] plain = coefficients();
        Outcome scaled =
                optimal(keys.replace("@", "e-9").replace("#", "e-15").replace("$", "e-24"), "--algorithm", algorithm);
        assertThat(coefficients())
                .containsExactly(Arrays.stream(plain).map(x -> x * 1e-6).toArray(), within(1e-15));
        assertThat((long) scaled.number("iterations")).isEqualTo(iterations);
    }

    @Test
    void leastSquaresOnRawPowersIsExact() {
        String rows = IntStream.rangeClosed(1, 12)
                .mapToObj(t -> IntStream.rangeClosed(1, 8)
                        .mapToObj(k -> Math.pow(t + 10, k))
                        .toList()
                        .toString())
                .toList()
                .toString();
        String cubes = IntStream.rangeClosed(1, 12)
                .mapToObj(t -> Math.pow(t + 10, 3))
                .toList()
                .toString();
        assertThat(optimal("features: " + rows + ", response: " + cubes, "--max-iterations", 2000)
                        .number("objective"))
                .isLessThan(1e-12);
    }

    /** From x = 0, one step is soft(τQᵀb, τ·l1) = soft(1, 0.1), and the next is soft(0.9 + 0.1·5.5, 0.1). */
    @Test
    void aNamedMethodWritesItsOwnIterateWhenStopped() {
        Outcome outcome = solve(
                "features: [1, 2], response: [2, 4], l1: 1, solver: {algorithm: forward_backward, parameters: {tau: 0.1}}",
                "--max-iterations",
                2);
        assertThat(outcome.exit()).isEqualTo(3);
        assertThat(outcome.json().get("status").asText()).isEqualTo("iteration_limit");
        assertCoefficients(1.35);
        assertThat(outcome.number("objective")).isCloseTo(2.5 * 0.65 * 0.65 + 1.35, within(1e-12));
        assertThat(outcome.number("lower_bound")).isLessThanOrEqualTo(1.9 + 1e-12);
    }

    @Test
    void aWaivedConditionIsAWarningAndMayDiverge() {
        String keys =
                "features: [1, 2], response: [2, 4], l1: 1, solver: {algorithm: forward_backward, parameters: {tau: 1}}";
        assertThat(refusal(solve(keys)))
                .singleElement()
                .asString()
                .startsWith("problem.yaml:1: solver.parameters.tau:")
                .contains("tau * L < 2", "1 * 5 = 5");

        Outcome waived = solve(keys, "--allow-unsafe");
        assertThat(waived.exit()).isEqualTo(3);
        assertThat(waived.json().get("status").asText()).isEqualTo("diverged");
        assertThat(waived.err()).contains("warning:", "tau * L < 2");
    }

    /** The iterates grow slowly enough to be certified at every size, where the bound's terms cancel. */
    @ParameterizedTest
    @ValueSource(doubles = {0.45, 0.5, 0.6})
    void aHugeIterateProvesNoFalseBound(double tau) {
        Outcome outcome = solve(
                "features: [1, 2], response: [2, 4], l1: 1, solver: {algorithm: forward_backward, allow_unsafe: true, polish: false, parameters: {tau: "
                        + tau + "}}");
        assertThat(outcome.json().get("status").asText()).isEqualTo("diverged");
        assertThat(outcome.number("lower_bound")).isLessThanOrEqualTo(1.9 + 1e-12);
    }

    @Test
    void autoTakesAMethodThatHasTheGivenParameters() {
        Outcome outcome = optimal("response: [1, 5, 2], fusion: 1, solver: {parameters: {tau: 0.01, sigma: 25},"
                + " iteration: {scheme: inertial_relaxed, inertia: 0.1, relaxation: 1.2}}");
        assertThat(outcome.json().get("algorithm").asText()).isEqualTo("pd3o");
        assertCoefficients(2, 3, 3);
    }
}
