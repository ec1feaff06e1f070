package org.proxsplit.operators.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.proxsplit.api.operator.DiagonalMetric;
import org.proxsplit.api.operator.LinearOperator;
import org.proxsplit.api.operator.Metric;
import org.proxsplit.api.operator.ScaledIdentity;
import org.proxsplit.api.operator.Workers;
import org.proxsplit.operators.kernel.Vectors;

class StructuredOperatorsTest {
    private final Random random = new Random(8);

    private static DMatrixRMaj entries(LinearOperator a) {
        DMatrixRMaj byColumns = new DMatrixRMaj(a.rows(), a.columns());
        for (int j = 0; j < a.columns(); j++) {
            double[] column = Vectors.filled(a.rows(), Double.NaN);
            a.apply(unit(a.columns(), j), column);
            for (int i = 0; i < a.rows(); i++) {
                double[] row = Vectors.filled(a.columns(), Double.NaN);
                a.applyAdjoint(unit(a.rows(), i), row);
                assertThat(row[j]).isCloseTo(column[i], within(1e-14));
                byColumns.set(i, j, column[i]);
            }
        }
        return byColumns;
    }

    private static double[] unit(int length, int position) {
        return Vectors.tabulate(length, i -> i == position ? 1 : 0);
    }

    @Test
    void blocksStandWhereTheyArePut() {
        List<LinearOperator> parts = List.of(
                LinearOperators.of(new DMatrixRMaj(new double[][] {{1, 2}, {3, 4}})), new ScaledIdentity(2, -1));
        assertThat(entries(BlockOperator.stacked(parts, Workers.SERIAL)).data)
                .containsExactly(1, 2, 3, 4, -1, 0, 0, -1);
        assertThat(entries(BlockOperator.sideBySide(parts, Workers.SERIAL)).data)
                .containsExactly(1, 2, -1, 0, 3, 4, 0, -1);
        assertThat(entries(BlockOperator.diagonal(parts, Workers.SERIAL)).data)
                .containsExactly(1, 2, 0, 0, 3, 4, 0, 0, 0, 0, -1, 0, 0, 0, 0, -1);
    }

    @Test
    void aGramMatrixIsCalledDiagonalOnlyIfItIs() {
        List<LinearOperator> parts =
                List.of(new ScaledIdentity(2, 2), LinearOperators.selection(2, new int[] {1, 1}, 3));
        DiagonalMetric gram = BlockOperator.stacked(parts, Workers.SERIAL)
                .diagonalGram(DiagonalMetric.of(1, 2, 3, 4))
                .orElseThrow();
        assertThat(List.of(gram.weight(0), gram.weight(1))).containsExactly(4.0, 8.0 + 9 * 7);
        assertThat(BlockOperator.sideBySide(parts, Workers.SERIAL).diagonalGram(DiagonalMetric.scalar(2, 1)))
                .isEmpty();
        assertThat(LinearOperators.hadamard(2).diagonalGram(DiagonalMetric.of(1, 2)))
                .isEmpty();
    }

    @Test
    void hadamardHasSylvestersSigns() {
        assertThat(entries(LinearOperators.hadamard(16)).data)
                .containsExactly(Vectors.tabulate(
                        256, k -> Integer.bitCount((k / 16) & (k % 16)) % 2 == 0 ? 0.25 : -0.25));
    }

    /** The eigenvalues of [2 1; 1 2] are 1 and 3. */
    @Test
    void aFactorSolvesAndBoundsBlockByBlock() {
        DMatrixRMaj full = new DMatrixRMaj(new double[][] {{2, 1}, {1, 2}});
        Metric metric = BlockMetric.of(List.of(DiagonalMetric.of(4), Metrics.of(full)));
        MetricFactor factor = MetricFactor.of(metric);
        double[] x = random.doubles(3).toArray();
        double[] b = new double[3];
        metric.apply(x, b);
        factor.solve(b, b);
        assertThat(b).containsExactly(x, within(1e-13));
        assertThat(factor.inverseNorm()).isBetween(1.0, 1 + 1e-9);
        assertThat(factor.relativeNorm(DiagonalMetric.of(12, 1, 1)::apply)).isBetween(3.0, 3 + 1e-8);
        assertThat(Metrics.smallestEigenvalue(full)).isBetween(1 - 1e-9, 1.0);
        assertThat(Metrics.smallestEigenvalue(new DMatrixRMaj(new double[][] {{1, 1}, {1, 1}})))
                .isZero();
    }
}
