package org.proxsplit.operators.function;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.proxsplit.api.operator.DiagonalMetric;
import org.proxsplit.operators.kernel.Vectors;

class FusedPenaltyTest {
    private final Random random = new Random(3);

    /** The slow twin: coordinate ascent on the dual, with x recovered as (b − s − Dᵀu)/a. */
    private static double[] byDualAscent(double[] a, double[] b, double[] l1, double[] fusion) {
        int n = a.length;
        double[] s = new double[n];
        double[] u = new double[n];
        double[] x = Vectors.tabulate(n, j -> b[j] / a[j]);
        for (int sweep = 0; sweep < 4000; sweep++) {
            for (int j = 0; j < n; j++) {
                double move = Math.max(-l1[j], Math.min(l1[j], s[j] + a[j] * x[j])) - s[j];
                s[j] += move;
                x[j] -= move / a[j];
                if (j < n - 1) {
                    double wanted = u[j] + (x[j + 1] - x[j]) / (1 / a[j] + 1 / a[j + 1]);
                    move = Math.max(-fusion[j], Math.min(fusion[j], wanted)) - u[j];
                    u[j] += move;
                    x[j] += move / a[j];
                    x[j + 1] -= move / a[j + 1];
                }
            }
        }
        return x;
    }

    /** Half the trials use small integers, where crossings fall exactly on knots. */
    @Test
    void matchesItsSlowTwinForAnyWeights() {
        for (int trial = 0; trial < 3000; trial++) {
            int n = 1 + random.nextInt(9);
            boolean ties = trial % 2 == 0;
            IntToDoubleFunction weight = j -> ties ? random.nextInt(3) : random.nextInt(4) * random.nextDouble();
            double[] w = Vectors.tabulate(n, j -> 1 + weight.applyAsDouble(j));
            double[] l1 = Vectors.tabulate(n, trial % 5 == 0 ? j -> 0 : weight);
            double[] l2 = Vectors.tabulate(n, weight);
            double[] fusion = Vectors.tabulate(n - 1, weight);
            double[] b = Vectors.tabulate(n, j -> ties ? random.nextInt(9) - 4 : 3 * random.nextGaussian());

            double[] x = new double[n];
            new FusedPenalty(l1, l2, fusion).resolvent(DiagonalMetric.of(w)).resolve(b, x);
            double[] expected = byDualAscent(Vectors.tabulate(n, j -> w[j] + l2[j]), b, l1, fusion);
            assertThat(x).as("trial %d", trial).containsExactly(expected, within(1e-9));
        }
    }

    @Test
    void zerosAndFusedGroupsAreExact() {
        double[] x = {3, 3.1, 2.9, 0.1, -0.1, 0.05};
        new FusedPenalty(Vectors.filled(6, 0.5), new double[6], Vectors.filled(5, 0.6))
                .resolvent(DiagonalMetric.scalar(6, 1))
                .resolve(x, x);
        assertThat(x[0]).isCloseTo(3 - 0.5 - 0.6 / 3, within(1e-14));
        assertThat(x).containsExactly(x[0], x[0], x[0], 0, 0, 0);
    }

    @Test
    void anEnormousWeightGivesTheMean() {
        double[] x = {1, 2, 6};
        FusedPenalty.totalVariation(1e30, 1e30)
                .resolvent(DiagonalMetric.scalar(3, 1))
                .resolve(x, x);
        assertThat(x).containsExactly(new double[] {3, 3, 3}, within(1e-13));
    }
}
