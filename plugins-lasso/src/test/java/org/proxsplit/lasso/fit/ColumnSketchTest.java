package org.proxsplit.lasso.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.proxsplit.operators.kernel.Vectors;

class ColumnSketchTest {
    /** The shapes end within a word, a strip and a block. Columns differ in size, mean and tails, and the first is constant. */
    @ParameterizedTest
    @CsvSource({"1,3,true", "7,1030,true", "7,1030,false", "2051,9,true", "2051,9,false"})
    void eachProductIsWithinItsErrorWhichIsSmall(int n, int p, boolean centres) {
        Random random = new Random(n);
        DMatrixRMaj q = DMatrixRMaj.wrap(
                n,
                p,
                Vectors.tabulate(
                        n * p,
                        k -> k % p == 0
                                ? 0.3
                                : Math.pow(10, k % p % 40 - 20)
                                        * (k % p % 3 + Math.pow(random.nextGaussian(), 1 + k % p % 2 * 2))));
        for (double[] v : List.of(random.doubles(n, -1, 1).toArray(), Vectors.filled(n, -7))) {
            ColumnSketch.Rough rough = ColumnSketch.of(q, centres).multiplier().apply(v);
            for (int j = 0; j < p; j++) {
                double[] column = column(q, j, centres);
                double size = Vectors.maxAbs(column) * Vectors.maxAbs(v) * n;
                double exact =
                        IntStream.range(0, n).mapToDouble(i -> column[i] * v[i]).sum();
                assertThat(rough.values()[j]).isCloseTo(exact, within(rough.errors()[j]));
                assertThat(rough.errors()[j]).isLessThanOrEqualTo(size / 240);
            }
        }
    }

    private static double[] column(DMatrixRMaj q, int j, boolean centres) {
        double[] shifted = Vectors.tabulate(q.numRows, i -> q.get(i, j) - (centres ? q.get(0, j) : 0));
        double mean = centres ? Arrays.stream(shifted).average().orElseThrow() : 0;
        return Arrays.stream(shifted).map(entry -> entry - mean).toArray();
    }
}
