package org.proxsplit.embed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import inclusions.AffineInequality;
import inclusions.MatrixGame;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.proxsplit.api.solve.Solution;
import org.proxsplit.api.solve.Solver;
import org.proxsplit.api.solve.SolverSettings;
import org.proxsplit.api.solve.Status;

class InclusionExamplesTest {
    private static final Solver SOLVER = Proxsplit.load().solver();

    private static SolverSettings settings(String algorithm) {
        return SolverSettings.DEFAULTS
                .with(SolverSettings.ALGORITHM, algorithm)
                .with(SolverSettings.TOLERANCE, 1e-9)
                .with(SolverSettings.MAX_ITERATIONS, 5000L);
    }

    /** Aq = 0 at q = (¼, ½, ¼). In the 2 × 3 game, (⅗, ⅖) against (½, ½, 0) leaves both players indifferent. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "auto",
                "admm",
                "chambolle_pock",
                "pda",
                "sala",
                "gss",
                "pirpd",
                "partial_inverse",
                "progressive_hedging"
            })
    void gamesReachTheirEquilibria(String algorithm) {
        Solution fair = MatrixGame.solve(SOLVER, MatrixGame.PAYMENTS, settings(algorithm));
        assertThat(fair.status()).isEqualTo(Status.OPTIMAL);
        assertThat(fair.certificate().objective()).isNaN();
        assertThat(fair.certificate().point().x())
                .containsExactly(new double[] {0.25, 0.5, 0.25, 0.25, 0.5, 0.25}, within(1e-7));

        Solution uneven = MatrixGame.solve(
                SOLVER, List.of(new double[] {3, -1, 0}, new double[] {-2, 4, 0.5}), settings(algorithm));
        assertThat(uneven.status()).isEqualTo(Status.OPTIMAL);
        assertThat(uneven.certificate().point().x())
                .containsExactly(new double[] {0.6, 0.4, 0.5, 0.5, 0}, within(1e-7));
    }

    /** The first firm is at its capacity, the second breaks even, and the third stays out. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "auto",
                "admm",
                "pd3o",
                "dpda",
                "proximal_multipliers",
                "alternating_minimization",
                "peaceman_rachford"
            })
    void theInequalityHoldsAtItsSolution(String algorithm) {
        Solution solution = AffineInequality.solve(SOLVER, settings(algorithm));
        assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
        assertThat(solution.certificate().point().x()).containsExactly(new double[] {4, 3, 0}, within(1e-7));
        assertThat(solution.certificate().point().y()).containsExactly(new double[] {-3, 0, 1.5}, within(1e-7));
    }
}
