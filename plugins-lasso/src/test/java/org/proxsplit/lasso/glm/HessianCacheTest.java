package org.proxsplit.lasso.glm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.proxsplit.api.regression.Observations;
import org.proxsplit.api.team.Team;
import org.proxsplit.operators.kernel.Vectors;

class HessianCacheTest {
    private static final int ROWS = 30;
    private static final int FEATURES = 250;

    /** The sets grow by few columns, by one panel, and by several panels among known columns. */
    @Test
    void eachSetGetsItsPartOfTheWeightedGramMatrix() {
        Random random = new Random(1);
        DMatrixRMaj q = DMatrixRMaj.wrap(
                ROWS, FEATURES, random.doubles(ROWS * FEATURES, -1, 1).toArray());
        double[] d = random.doubles(ROWS).toArray();
        Observations rows = new Observations(new double[ROWS], Vectors.filled(ROWS, 1), new double[0], 1);
        HessianCache cache =
                new HessianCache(new Design(Columns.of(q, false, Team.ALONE), rows, false, false, false, Team.ALONE));

        for (int stride : new int[] {50, 5, 1}) {
            int[] set =
                    IntStream.range(0, FEATURES / stride).map(j -> j * stride).toArray();
            double[] expected = Vectors.tabulate(
                    set.length * set.length,
                    k -> IntStream.range(0, ROWS)
                            .mapToDouble(i -> q.get(i, set[k / set.length]) * d[i] * q.get(i, set[k % set.length]))
                            .sum());

            assertThat(cache.on(set, () -> () -> d).data).containsExactly(expected, within(1e-12));
        }
    }
}
