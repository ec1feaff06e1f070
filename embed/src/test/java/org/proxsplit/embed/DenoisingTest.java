package org.proxsplit.embed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.proxsplit.api.operator.Shape;
import org.proxsplit.api.solve.Monitor;
import org.proxsplit.api.solve.Progress;
import org.proxsplit.api.solve.SolverSettings;
import org.proxsplit.api.solve.Status;
import org.proxsplit.composite.language.Language;
import org.proxsplit.composite.model.Affine;
import org.proxsplit.composite.model.Model;
import org.proxsplit.composite.solve.Answer;
import org.proxsplit.operators.kernel.Vectors;

/** An image of two halves, 0 and 1 above some offset. Under a weight λ each half moves by λ/50 towards the other, until they meet. */
class DenoisingTest {
    private static final Proxsplit PROXSPLIT = Proxsplit.load();
    private static final int SIDE = 100;

    private static Model halves(double weight, double offset) {
        Model model = PROXSPLIT.model();
        Affine u = model.variable("U", new Shape(SIDE, SIDE));
        Affine noisy = Affine.constant(DMatrixRMaj.wrap(
                SIDE, SIDE, Vectors.tabulate(SIDE * SIDE, k -> offset + (k % SIDE < SIDE / 2 ? 0 : 1))));
        model.minimize(model.call("sum_squares", u.minus(noisy))
                .times(0.5)
                .plus(model.call("l21", model.apply("gradient", u)).times(weight)));
        return model;
    }

    private static double optimum(double weight) {
        double move = Math.min(0.5, weight / 50);
        return SIDE * SIDE * move * move / 2 + weight * SIDE * (1 - 2 * move);
    }

    @ParameterizedTest
    @CsvSource({"0.1,0", "0.1,-300", "0.5,0"})
    void theScheduleProvesTheOptimum(double weight, double offset) {
        Answer answer = PROXSPLIT.solve(
                halves(weight, offset), SolverSettings.DEFAULTS.with(SolverSettings.TOLERANCE, 1e-4), Monitor.NONE);
        assertThat(answer.solution().plan().scaling()).isEqualTo("accelerate");
        assertThat(answer.status()).isEqualTo(Status.OPTIMAL);
        assertThat(answer.objective()).isBetween(optimum(weight), optimum(weight) * (1 + 1e-4));
        assertThat(answer.solution().certificate().lowerBound()).isLessThanOrEqualTo(optimum(weight));
    }

    /** Both halves stop at a bound, 0.25 from their data. */
    @Test
    void boundsThatExcludeZeroKeepTheProof() {
        Model model = halves(0.1, 0);
        Language.subjectTo(model, "0.25 <= U <= 0.75");
        Answer answer = PROXSPLIT.solve(model);
        double optimum = SIDE * SIDE * 0.25 * 0.25 / 2 + 0.1 * SIDE * 0.5;
        assertThat(answer.solution().certificate().lowerBound()).isCloseTo(optimum, within(1e-6 * optimum));
    }

    @Test
    void aHeavyWeightIsLeftToTheGeneralRoute() {
        Answer answer = PROXSPLIT.solve(halves(40, 0));
        assertThat(answer.status()).isEqualTo(Status.OPTIMAL);
        assertThat(answer.solution().plan().algorithm()).isEqualTo("douglas_rachford");
        assertThat(answer.objective()).isCloseTo(optimum(40), within(1e-6 * optimum(40)));
    }

    @Test
    void aGeneralRouteThatIsCutShortLeavesTheBetterPoint() {
        Monitor impatient = new Monitor() {
            private boolean isGeneral;

            @Override
            public void progress(String label, Progress progress) {
                isGeneral |= !label.isEmpty();
            }

            @Override
            public boolean isCancelled() {
                return isGeneral;
            }
        };
        Answer answer = PROXSPLIT.solve(halves(40, 0), SolverSettings.DEFAULTS, impatient);
        assertThat(answer.status()).isEqualTo(Status.INTERRUPTED);
        assertThat(answer.solution().plan().scaling()).isEqualTo("accelerate");
        assertThat(answer.objective()).isLessThan(1.1 * optimum(40));
    }
}
