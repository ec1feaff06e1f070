package org.proxsplit.algorithms.driver;

import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.proxsplit.api.operator.Workers;

/**
 * Workers for rounds that last microseconds, which is too short for an executor's queues. The caller takes shards from
 * the front and the helpers from the back, so each tends to meet the data that its cache holds, and a helper that is
 * late delays nobody. Helpers spin between rounds, then sleep, and end by themselves when idle, so nothing needs closing.
 */
final class WorkerPool implements Workers {
    private static final int SPINS = 200;
    private static final long YIELD_NANOS = 2_000_000;
    private static final long IDLE_NANOS = 500_000_000;

    private final AtomicReferenceArray<@Nullable Thread> helpers;
    private final AtomicBoolean inUse = new AtomicBoolean();

    /** The unclaimed shards [front, back), with front in the high half. */
    private final AtomicLong unclaimed = new AtomicLong();

    private final AtomicInteger unfinished = new AtomicInteger();
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    private volatile @Nullable IntConsumer task;

    WorkerPool(int threads) {
        helpers = new AtomicReferenceArray<>(threads - 1);
    }

    @Override
    public void run(int count, IntConsumer shard) {
        if (count <= 1 || helpers.length() == 0 || !inUse.compareAndSet(false, true)) {
            SERIAL.run(count, shard);
            return;
        }
        try {
            task = shard;
            unfinished.set(count);
            unclaimed.set(count);
            wake(Math.min(helpers.length(), count - 1));
            work(true);
            for (int spins = 0; unfinished.get() > 0; spins++) {
                pause(spins);
            }
            Throwable thrown = failure.getAndSet(null);
            if (thrown instanceof Error error) {
                throw error;
            }
            if (thrown != null) {
                throw (RuntimeException) thrown;
            }
        } finally {
            task = null;
            inUse.set(false);
        }
    }

    private void wake(int count) {
        for (int i = 0; i < count; i++) {
            Thread helper = helpers.get(i);
            if (helper == null) {
                int slot = i;
                helper = new Thread(() -> help(slot), "proxsplit-worker-" + (slot + 1));
                helper.setDaemon(true);
                helpers.set(slot, helper);
                helper.start();
            }
            LockSupport.unpark(helper);
        }
    }

    private void help(int slot) {
        long lastWork = System.nanoTime();
        int spins = 0;
        for (long idle = 0; idle < IDLE_NANOS; idle = System.nanoTime() - lastWork) {
            if (work(false)) {
                lastWork = System.nanoTime();
                spins = 0;
            } else if (idle < YIELD_NANOS) {
                pause(spins++);
            } else {
                LockSupport.parkNanos(IDLE_NANOS);
            }
        }
        helpers.set(slot, null);
    }

    /** Runs shards until none is unclaimed, and tells whether it ran any. A round cannot end while a claim is held. */
    private boolean work(boolean fromFront) {
        boolean worked = false;
        for (long range = unclaimed.get(); (int) (range >>> 32) < (int) range; range = unclaimed.get()) {
            if (unclaimed.compareAndSet(range, fromFront ? range + (1L << 32) : range - 1)) {
                try {
                    Objects.requireNonNull(task).accept(fromFront ? (int) (range >>> 32) : (int) range - 1);
                } catch (RuntimeException | Error thrown) {
                    failure.compareAndSet(null, thrown);
                }
                unfinished.decrementAndGet();
                worked = true;
            }
        }
        return worked;
    }

    @SuppressWarnings("ThreadPriorityCheck") // With more threads than processors, a pure spin would starve the others.
    private static void pause(int spins) {
        if (spins < SPINS) {
            Thread.onSpinWait();
        } else {
            Thread.yield();
        }
    }
}
