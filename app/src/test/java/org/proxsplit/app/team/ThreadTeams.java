package org.proxsplit.app.team;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.proxsplit.api.input.Arguments;
import org.proxsplit.api.input.Parameter;
import org.proxsplit.api.input.Range;
import org.proxsplit.api.operator.Workers;
import org.proxsplit.api.plugin.Description;
import org.proxsplit.api.plugin.Plugin;
import org.proxsplit.api.plugin.Registry;
import org.proxsplit.api.solve.BlockExecutor;
import org.proxsplit.api.solve.TeamExecutor;
import org.proxsplit.api.team.Reduction;
import org.proxsplit.api.team.Team;

/** Runs parts on threads, with the rules of a real executor and none of its delays. */
public final class ThreadTeams implements TeamExecutor, Plugin {
    private static final Parameter<Long> PARTS = Parameter.integer("parts", Range.atLeast(1), "").withDefault(3L);

    private record Answer(Reduction reduction, double[] values, RuntimeException failure) {}

    @Override
    public void register(Registry registry) { registry.add(BlockExecutor.class, this); }

    @Override
    public Description description() { return new Description("thread_teams", "", "", "", List.of(PARTS)); }

    @Override
    public Workers open(int threads) { return Workers.SERIAL; }

    @Override
    public Hub assemble(Arguments arguments, Program program, Optional<Table> table) {
        int size = 1 + arguments.get(PARTS).intValue();
        return new Centre(IntStream.range(1, size).mapToObj(rank -> new Part(rank, size, program)).toList());
    }

    private static <T> T take(java.util.concurrent.BlockingQueue<T> queue) {
        try {
            return queue.take();
        } catch (InterruptedException ended) {
            throw new java.util.concurrent.CancellationException();
        }
    }

    private static final class Part implements Team {
        final java.util.concurrent.BlockingQueue<List<double[]>> rounds = new java.util.concurrent.LinkedBlockingQueue<>();
        final java.util.concurrent.BlockingQueue<Answer> answers = new java.util.concurrent.LinkedBlockingQueue<>();
        final Thread thread;
        private final Deque<double[]> inbox = new ArrayDeque<>();
        private final int rank;
        private final int size;

        Part(int rank, int size, Program program) {
            this.rank = rank;
            this.size = size;
            thread = new Thread(() -> {
                try {
                    inbox.addAll(take(rounds));
                    program.run(this, Optional::empty);
                    throw new IllegalStateException("part " + rank + " ended before the hub");
                } catch (RuntimeException failure) {
                    answers.add(new Answer(null, null, failure));
                }
            });
            thread.setDaemon(true);
        }

        @Override
        public int size() { return size; }

        @Override
        public int rank() { return rank; }

        @Override
        public double[] gather(Reduction reduction, double[] own) {
            if (!inbox.isEmpty()) {
                throw new IllegalStateException("part " + rank + " left a message unread");
            }
            answers.add(new Answer(reduction, own.clone(), null));
            inbox.addAll(take(rounds));
            return own;
        }

        @Override
        public double[] share(double[] fromHub) { return inbox.remove().clone(); }
    }

    private static final class Centre implements Hub {
        private final List<Part> parts;
        private List<double[]> shared = new ArrayList<>();
        private long rounds;
        private int longest;

        Centre(List<Part> parts) {
            this.parts = parts;
            parts.forEach(part -> part.thread.start());
        }

        @Override
        public int size() { return parts.size() + 1; }

        @Override
        public int rank() { return 0; }

        @Override
        public double[] gather(Reduction reduction, double[] own) {
            parts.forEach(part -> part.rounds.add(shared));
            shared = new ArrayList<>();
            rounds++;
            double[] merged = own;
            for (Part part : parts) {
                Answer answer = take(part.answers);
                if (answer.failure() != null) {
                    throw answer.failure();
                }
                if (answer.reduction() != reduction) {
                    throw new IllegalStateException(reduction + " met " + answer.reduction());
                }
                longest = Math.max(longest, reduction == Reduction.JOIN ? 0 : answer.values().length);
                merged = reduction.merge(merged, answer.values());
            }
            return merged;
        }

        @Override
        public double[] share(double[] fromHub) {
            shared.add(fromHub.clone());
            return fromHub;
        }

        @Override
        public Map<String, Object> facts() { return Map.of("rounds", rounds, "longest", longest); }

        @Override
        public void close() { parts.forEach(part -> part.thread.interrupt()); }
    }
}
