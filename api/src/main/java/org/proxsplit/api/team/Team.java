package org.proxsplit.api.team;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The parties that solve one problem together: a hub, and parts that may be on other machines. All of them run the same code, each on its own
 * piece, and must call the methods that communicate in the same order. So take every decision on values that came from this team, and never
 * on the clock: a lost part is rebuilt by running it again on what the hub has said.
 *
 * <p>A vector of the whole problem is the parties' vectors joined. Where an entry is common to all, it is the hub's, and the parts hold 0 there.
 */
public interface Team {
    /** The team of one, in which nothing travels. */
    Team ALONE = new Team() {
        @Override
        public int size() {
            return 1;
        }

        @Override
        public int rank() {
            return 0;
        }

        @Override
        public double[] gather(Reduction reduction, double[] own) {
            return own;
        }

        @Override
        public double[] share(double[] fromHub) {
            return fromHub;
        }
    };

    /** Returns the number of parties, with the hub. */
    int size();

    /** Returns this party's number. The hub has 0. */
    int rank();

    /** Returns to the hub all the parties' values, merged in order of rank, and to a part its own. This costs a round trip. */
    double[] gather(Reduction reduction, double[] own);

    /** Returns to everyone what the hub gives. It travels with the next round trip, and is kept for recovery. */
    double[] share(double[] fromHub);

    /** Tells whether this party is the hub. */
    default boolean isHub() {
        return rank() == 0;
    }

    /** Tells whether there are no parts. */
    default boolean isAlone() {
        return size() == 1;
    }

    /** Returns the merged values to everyone. */
    default double[] all(Reduction reduction, double... own) {
        return share(gather(reduction, own));
    }

    /** Returns the sum of the parties' numbers. Alone, it allocates nothing. */
    default double sum(double own) {
        return isAlone() ? own : all(Reduction.SUM, own)[0];
    }

    /** Returns the largest of the parties' numbers. */
    default double max(double own) {
        return isAlone() ? own : all(Reduction.MAX, own)[0];
    }

    /** Tells whether something holds for any party. */
    default boolean any(boolean own) {
        return max(own ? 1 : 0) > 0;
    }

    /** Returns all the parties' texts, in order of rank. */
    default List<String> pool(List<String> own) {
        double[] all = all(
                Reduction.JOIN,
                own.stream()
                        .flatMapToInt(text -> IntStream.concat(IntStream.of(text.length()), text.chars()))
                        .asDoubleStream()
                        .toArray());
        List<String> texts = new ArrayList<>();
        for (int at = 0; at < all.length; at += 1 + (int) all[at]) {
            StringBuilder text = new StringBuilder();
            Arrays.stream(all, at + 1, at + 1 + (int) all[at]).forEach(letter -> text.append((char) letter));
            texts.add(text.toString());
        }
        return texts;
    }

    /** Returns the text of the first party that has one. */
    default Optional<String> first(Optional<String> own) {
        return isAlone() ? own : pool(own.stream().toList()).stream().findFirst();
    }

    /** Returns the sum of the counts of the parties before this one. */
    default long before(long own) {
        return (long)
                Arrays.stream(all(Reduction.JOIN, (double) own), 0, rank()).sum();
    }

    /** Returns the rank that holds an item, when so many are dealt in order and evenly to the parts. It does not communicate. */
    default int holder(long item, long count) {
        return isAlone() ? 0 : 1 + (int) (item * (size() - 1) / count);
    }
}
