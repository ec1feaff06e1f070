package org.proxsplit.api.team;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReductionTest {
    private static double[] matrix(int rows, int columns, Random random) {
        return DoubleStream.concat(DoubleStream.of(columns), random.doubles((long) rows * columns, -1, 1))
                .toArray();
    }

    private static double gram(double[] matrix, int i, int j) {
        int columns = (int) matrix[0];
        return IntStream.range(0, (matrix.length - 1) / columns)
                .mapToDouble(row -> matrix[1 + row * columns + i] * matrix[1 + row * columns + j])
                .sum();
    }

    @ParameterizedTest
    @CsvSource({"0,0,3", "1,1,5", "0,9,4", "7,8,5", "3,3,1"})
    void compressingKeepsTheGramMatrixInNoMoreRowsThanColumns(int first, int second, int columns) {
        Random random = new Random(1);
        double[] a = matrix(first, columns, random);
        double[] b = matrix(second, columns, random);
        double[] r = Reduction.COMPRESS.merge(a, b);
        assertThat(r).hasSize(1 + Math.min(first + second, columns) * columns);
        for (int i = 0; i < columns; i++) {
            for (int j = 0; j < columns; j++) {
                assertThat(gram(r, i, j)).isCloseTo(gram(a, i, j) + gram(b, i, j), within(1e-13));
            }
        }
    }

    /** The columns (1, ε, 0) and (1, 0, ε) are √2·ε apart, which their Gram matrix rounds away. */
    @Test
    void compressingDoesNotSquareTheCondition() {
        double[] r = Reduction.COMPRESS.merge(new double[] {2, 1, 1, 1e-10, 0}, new double[] {2, 0, 1e-10});
        assertThat(Math.abs(r[4])).isCloseTo(Math.sqrt(2) * 1e-10, within(1e-20));
    }

    @Test
    void aPartyThatIsOutOfStepIsNoticed() {
        assertThatThrownBy(() -> Reduction.SUM.merge(new double[2], new double[3]))
                .hasMessageContaining("2 values");
    }

    @Test
    void textsSurviveBeingPooled() {
        assertThat(Team.ALONE.pool(List.of("", "Zürich 𝛌", "b"))).containsExactly("", "Zürich 𝛌", "b");
    }
}
