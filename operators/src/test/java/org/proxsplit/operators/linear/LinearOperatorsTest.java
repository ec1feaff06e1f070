package org.proxsplit.operators.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.ejml.ops.DConvertMatrixStruct;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.proxsplit.api.operator.DiagonalMetric;
import org.proxsplit.api.operator.LinearOperator;
import org.proxsplit.operators.kernel.DenseProducts;
import org.proxsplit.operators.kernel.Vectors;

class LinearOperatorsTest {
    private final Random random = new Random(2);

    private static List<LinearOperator> guises(DMatrixRMaj matrix) {
        LinearOperator dense = LinearOperators.of(matrix);
        return List.of(
                dense,
                LinearOperators.of(DConvertMatrixStruct.convert(matrix, (DMatrixSparseCSC) null, 0)),
                LinearOperators.transpose(LinearOperators.of(DenseProducts.transpose(matrix))),
                LinearOperators.matrixFree(matrix.numRows, matrix.numCols, dense::apply, dense::applyAdjoint));
    }

    @ParameterizedTest
    @CsvSource({"1,1", "1,9", "9,1", "6,17", "37,23"})
    void productsAndGramMatricesMatchEjml(int rows, int columns) {
        DMatrixRMaj a = RandomMatrices_DDRM.rectangle(rows, columns, -1, 1, random);
        double[] x = Vectors.tabulate(columns, j -> j % 3 == 1 ? 0 : random.nextGaussian());
        double[] y = Vectors.tabulate(rows, i -> i % 4 == 2 ? 0 : random.nextGaussian());
        for (LinearOperator operator : guises(a)) {
            double[] image = Vectors.filled(rows, Double.NaN);
            operator.apply(x, image);
            assertThat(image).containsExactly(CommonOps_DDRM.mult(a, new DMatrixRMaj(x), null).data, within(1e-13));
            double[] back = Vectors.filled(columns, Double.NaN);
            operator.applyAdjoint(y, back);
            assertThat(back)
                    .containsExactly(CommonOps_DDRM.multTransA(a, new DMatrixRMaj(y), null).data, within(1e-13));
            assertThat(LinearOperators.gram(operator).data)
                    .containsExactly(CommonOps_DDRM.multTransA(a, a, null).data, within(1e-13));
        }
    }

    @Test
    void theNormBoundIsNeverLowAndNearlyExact() {
        for (int trial = 0; trial < 200; trial++) {
            DMatrixRMaj a = RandomMatrices_DDRM.rectangleGaussian(
                    1 + random.nextInt(40), 1 + random.nextInt(40), trial % 2, 1, random);
            double unit = Math.pow(10, random.nextInt(161) - 80);
            double norm = NormOps_DDRM.inducedP2(a) * unit;
            CommonOps_DDRM.scale(unit, a);
            for (LinearOperator operator : guises(a)) {
                assertThat(operator.normBound()).isBetween(norm, norm * (1 + 1e-9));
            }
        }
    }

    @Test
    void theNormIsNotTheLargestEigenvalue() {
        double norm = (9 + Math.sqrt(85)) / 2;
        for (LinearOperator operator : guises(new DMatrixRMaj(new double[][] {{1, 9}, {0, 1}}))) {
            assertThat(operator.normBound()).isBetween(norm, norm + 1e-8);
        }
    }

    /** Differences annihilate the all-ones vector, and their top singular values cluster. */
    @ParameterizedTest
    @CsvSource({"2,1e-9", "3,1e-9", "50,1e-9", "20000,1e-3"})
    void differencesAreBoundedWithOrWithoutTheirFormula(int points, double excess) {
        LinearOperator d = LinearOperators.differences(points);
        double norm = Math.sqrt(2 + 2 * Math.cos(Math.PI / points));
        assertThat(d.normBound()).isBetween(norm, norm + 1e-14);
        assertThat(LinearOperators.matrixFree(points - 1, points, d::apply, d::applyAdjoint)
                        .normBound())
                .isBetween(norm, norm * (1 + excess));
    }

    @Test
    void oneEigenvalueJustAboveAHundredThousandOthersIsFound() {
        int n = 100_000;
        DiagonalMetric g = DiagonalMetric.of(Vectors.tabulate(n, i -> i == 777 ? 1.01 : (double) i / n));
        assertThat(SpectralBound.largestEigenvalue(n, g::apply)).isBetween(1.01, 1.01 * 1.002);
        assertThat(SpectralBound.largestEigenvalue(g::apply, DiagonalMetric.scalar(n, 2)))
                .isBetween(0.505, 0.505 * 1.1);
    }

    @Test
    void aZeroMatrixHasNormZero() {
        guises(new DMatrixRMaj(3, 2))
                .forEach(operator -> assertThat(operator.normBound()).isZero());
    }

    @Test
    void choleskySolvesAConsistentSingularSystem() {
        DMatrixRMaj g = DenseProducts.rowGram(RandomMatrices_DDRM.rectangle(9, 5, -1, 1, random));
        double[] b = CommonOps_DDRM.mult(g, RandomMatrices_DDRM.rectangle(9, 1, random), null).data;
        double[] x = b.clone();
        Cholesky.factor(g.copy()).solve(x);
        assertThat(CommonOps_DDRM.mult(g, new DMatrixRMaj(x), null).data).containsExactly(b, within(1e-10));
    }
}
