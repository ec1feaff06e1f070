package org.proxsplit.algorithms.driver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.proxsplit.api.operator.Workers;

class WorkerPoolTest {
    private final Workers workers = new WorkerPool(4);

    @Test
    void everyShardRunsExactlyOnceInEveryRound() {
        AtomicIntegerArray runs = new AtomicIntegerArray(7);
        for (int round = 1; round <= 20_000; round++) {
            workers.run(runs.length(), runs::incrementAndGet);
            assertThat(IntStream.range(0, runs.length())
                            .map(runs::get)
                            .distinct()
                            .toArray())
                    .containsExactly(round);
        }
    }

    @Test
    void shardsReallyRunTogether() {
        CountDownLatch both = new CountDownLatch(2);
        AtomicInteger met = new AtomicInteger();
        workers.run(2, shard -> {
            both.countDown();
            try {
                met.addAndGet(both.await(30, TimeUnit.SECONDS) ? 1 : 0);
            } catch (InterruptedException interrupted) {
                throw new IllegalStateException(interrupted);
            }
        });
        assertThat(met).hasValue(2);
    }

    @Test
    void aFailureReachesTheCallerAndRoundsMayNest() {
        assertThatThrownBy(() -> workers.run(9, shard -> {
                    throw new ArithmeticException("in a shard");
                }))
                .hasMessage("in a shard");
        AtomicInteger count = new AtomicInteger();
        workers.run(3, outer -> workers.run(5, inner -> count.incrementAndGet()));
        assertThat(count).hasValue(15);
    }
}
