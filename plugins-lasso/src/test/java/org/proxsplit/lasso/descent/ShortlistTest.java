package org.proxsplit.lasso.descent;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ShortlistTest {
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 7, 499, 600})
    void keepsWhatAStableSortPutsFirst(int places) {
        double[] scores = new Random(places).ints(500, -9, 9).asDoubleStream().toArray();
        Shortlist list = new Shortlist(places);
        IntStream.range(0, scores.length).forEach(i -> list.offer(i, scores[i]));
        assertThat(list.positions())
                .containsExactly(IntStream.range(0, scores.length)
                        .boxed()
                        .sorted(Comparator.comparingDouble(i -> scores[i]))
                        .limit(places)
                        .mapToInt(i -> i)
                        .sorted()
                        .toArray());
    }
}
