package org.proxsplit.operators.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class KernelsTest {
    private static final Kernels SCALAR = new ScalarKernels();
    private final Random random = new Random(1);

    static IntStream awkwardLengths() {
        return IntStream.concat(IntStream.rangeClosed(0, 35), IntStream.of(63, 64, 65, 1001));
    }

    @Test
    void theVectorPathIsChosenWhenItsModuleIsPresent() {
        assertThat(Vectors.KERNELS.getClass().getSimpleName()).isEqualTo("VectorKernels");
    }

    /** Small integers make every sum exact, so the twins must agree with the formula to the bit. */
    @ParameterizedTest
    @MethodSource("awkwardLengths")
    void bothTwinsComputeTheFormula(int n) {
        double[] a = integers(9 * (n + 1));
        double[] x = integers(n + 2);
        double[] y = integers(n);
        double[] factors = integers(5);
        double[] dots = Vectors.tabulate(
                9,
                r -> IntStream.range(0, n)
                        .mapToDouble(i -> a[r * (n + 1) + i] * x[2 + i])
                        .sum());
        for (Kernels kernels : List.of(SCALAR, Vectors.KERNELS)) {
            assertThat(kernels.dot(a, n + 1, x, 2, n)).isCloseTo(dots[1], within(0.0));

            double[] out = Vectors.filled(9, 99);
            kernels.dotFour(DMatrixRMaj.wrap(9, n + 1, a), 1, 2, x, 2, n, out, 1);
            assertThat(out)
                    .containsExactly(Vectors.tabulate(9, k -> k > 0 && k % 2 == 0 ? dots[k - 1] : 99), within(0.0));

            int[] rows = {8, 0, 5, 5, 1, 7, 2};
            double[] tile = new double[81];
            kernels.dotTile(DMatrixRMaj.wrap(9, n + 1, a), rows, 0, 4, tile, 9);
            for (int i : List.of(8, 0, 5)) {
                for (int j : List.of(1, 7, 2)) {
                    assertThat(tile[9 * i + j])
                            .isCloseTo(
                                    IntStream.rangeClosed(0, n)
                                            .mapToDouble(k -> a[i * (n + 1) + k] * a[j * (n + 1) + k])
                                            .sum(),
                                    within(0.0));
                }
            }

            out = y.clone();
            kernels.addScaled(3, x, 2, out, 0, n);
            assertThat(out).containsExactly(Vectors.tabulate(n, i -> y[i] + 3 * x[2 + i]), within(0.0));

            out = y.clone();
            kernels.addFourRows(a, n, factors, 0, 1, 3, 4, out);
            double[] sums = Vectors.tabulate(
                    n,
                    i -> y[i]
                            + IntStream.of(0, 1, 3, 4)
                                    .mapToDouble(r -> factors[r] * a[r * n + i])
                                    .sum());
            assertThat(out).containsExactly(sums, within(0.0));

            out = y.clone();
            kernels.addProduct(out, 0, -2, x, 2, a, 1, out, 0, n);
            assertThat(out).containsExactly(Vectors.tabulate(n, i -> y[i] - 2 * x[2 + i] * a[1 + i]), within(0.0));

            out = y.clone();
            double[] three = Vectors.tabulate(n, i -> 2 * x[i] - 3 * y[i] + 5 * a[i]);
            assertThat(kernels.combineThree(2, x, -3, out, 5, a, out, 0, n))
                    .isEqualTo(Arrays.stream(three).map(t -> t * t).sum());
            assertThat(out).containsExactly(three, within(0.0));

            int width = n - n % Vectors.lanes();
            out = y.clone();
            kernels.addRows(-1, a, 1, 2, width, factors, 3, out, 0);
            assertThat(out)
                    .containsExactly(
                            Vectors.tabulate(
                                    n,
                                    i -> i < width
                                            ? y[i] - factors[3] * a[1 + i] - factors[4] * a[1 + width + i]
                                            : y[i]),
                            within(0.0));

            out = y.clone();
            Vectors.combine(2, x, -3, out, out);
            assertThat(out).containsExactly(Vectors.tabulate(n, i -> 2 * x[i] - 3 * y[i]), within(0.0));
        }
    }

    @Test
    void sumsKeepTheirBitsOnceCompiled() {
        double[] x = random.doubles(101, -1, 1).toArray();
        double[] y = random.doubles(101, -1, 1).toArray();
        assertThat(IntStream.range(0, 300_000)
                        .mapToDouble(k -> Vectors.dot(x, y))
                        .distinct()
                        .count())
                .isOne();
    }

    @ParameterizedTest
    @CsvSource({"1,1", "3,50", "13,7", "41,9000"})
    void gramMatricesMatchEjml(int rows, int columns) {
        DMatrixRMaj a = RandomMatrices_DDRM.rectangle(rows, columns, -1, 1, random);
        DMatrixRMaj expected = CommonOps_DDRM.multTransB(a, a, null);
        assertThat(DenseProducts.rowGram(a).data).containsExactly(expected.data, within(1e-9));

        boolean[] known = new boolean[rows];
        DMatrixRMaj partial = expected.copy();
        for (int i = 0; i < rows; i++) {
            known[i] = random.nextBoolean();
            for (int j = 0; j < rows && !known[i]; j++) {
                partial.set(i, j, Double.NaN);
                partial.set(j, i, Double.NaN);
            }
        }
        DenseProducts.completeRowGram(a, known, partial);
        assertThat(partial.data).containsExactly(expected.data, within(1e-9));
    }

    private double[] integers(int length) {
        return random.ints(length, -9, 10).asDoubleStream().toArray();
    }
}
