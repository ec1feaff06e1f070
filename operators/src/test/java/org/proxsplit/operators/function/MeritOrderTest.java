package org.proxsplit.operators.function;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.proxsplit.operators.kernel.Vectors;

class MeritOrderTest {
    private final Random random = new Random(6);

    /** The slow twin: start every offer low, and raise the cheapest until the total is reached. */
    private static double byGreed(List<MeritOrder.Offer> offers, double x) {
        double left = x - offers.stream().mapToDouble(MeritOrder.Offer::low).sum();
        double cost = 0;
        for (MeritOrder.Offer offer : offers.stream()
                .sorted(Comparator.comparing(MeritOrder.Offer::cost))
                .toList()) {
            double raised = Math.max(0, Math.min(left, offer.high() - offer.low()));
            cost += offer.cost() * (offer.low() + raised);
            left -= raised;
        }
        return cost;
    }

    /** All breakpoints are whole numbers, so a grid of them sees every piece. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 5, 70})
    void valueProfitSplitAndProxAgreeWithTheDefinition(int count) {
        for (int trial = 0; trial < 30; trial++) {
            List<MeritOrder.Offer> offers = Stream.generate(
                            () -> new MeritOrder.Offer(random.nextInt(9) - 3, -random.nextInt(2), random.nextInt(3)))
                    .limit(count)
                    .toList();
            int elastic = random.nextInt(count);
            double extra = random.nextInt(4);
            MeritOrder order = new MeritOrder(offers, elastic);
            List<MeritOrder.Offer> widened = new ArrayList<>(offers);
            widened.set(
                    elastic,
                    new MeritOrder.Offer(
                            offers.get(elastic).cost(),
                            offers.get(elastic).low(),
                            offers.get(elastic).high() + extra));
            double[] grid = IntStream.rangeClosed(
                            (int) widened.stream()
                                    .mapToDouble(MeritOrder.Offer::low)
                                    .sum(),
                            (int) widened.stream()
                                    .mapToDouble(MeritOrder.Offer::high)
                                    .sum())
                    .asDoubleStream()
                    .toArray();
            DoubleUnaryOperator profit = price -> Arrays.stream(grid)
                    .map(x -> price * x - byGreed(widened, x))
                    .max()
                    .orElseThrow();

            int n = 11;
            double[] v = Vectors.tabulate(n, i -> 3 * count * random.nextGaussian());
            double[] steps = random.doubles(n, 0.1, 4).toArray();
            double[] x = v.clone();
            order.prox(x, steps, 0, n, Vectors.filled(n + 1, extra), 1, x);
            for (int i = 0; i < n; i++) {
                double price = (v[i] - x[i]) / steps[i];
                double cost = byGreed(widened, x[i]);
                double[] amounts = order.split(x[i], extra);
                assertThat(x[i]).isBetween(grid[0], grid[grid.length - 1]);
                assertThat(price * x[i] - cost)
                        .as("the prox earns the most at its own price")
                        .isCloseTo(profit.applyAsDouble(price), within(1e-8));
                assertThat(order.value(x[i], extra)).isCloseTo(cost, within(1e-10));
                assertThat(order.profit(price, extra)).isCloseTo(profit.applyAsDouble(price), within(1e-8));
                assertThat(Arrays.stream(amounts).sum()).isCloseTo(x[i], within(1e-10));
                assertThat(Vectors.dot(
                                amounts,
                                Vectors.tabulate(count, k -> offers.get(k).cost())))
                        .isCloseTo(cost, within(1e-10));
            }
        }
    }
}
