package org.proxsplit.spark;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.Dependency;
import org.apache.spark.Partition;
import org.apache.spark.TaskContext;
import org.apache.spark.TaskKilledException;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.rdd.RDD;
import scala.Tuple2;
import scala.jdk.javaapi.CollectionConverters;
import scala.reflect.ClassTag;

/** One task for each of some parts, which asks for the part's own executor. It has no parent, so no lineage builds up from round to round. */
final class Round extends RDD<Reply> {
    private static final long serialVersionUID = 1;
    private static final ClassTag<Reply> REPLIES = ClassTag.apply(Reply.class);

    /** What a task does for a rank. */
    @FunctionalInterface
    interface Errand extends java.io.Serializable {
        Reply run(int rank) throws InterruptedException;
    }

    private record Task(int index, Home home) implements Partition {}

    /** A class and no lambda, which Spark would inspect at every job. */
    private static final class Only
            extends scala.runtime.AbstractFunction2<TaskContext, scala.collection.Iterator<Reply>, Reply>
            implements java.io.Serializable {
        private static final long serialVersionUID = 1;

        @Override
        public Reply apply(TaskContext task, scala.collection.Iterator<Reply> replies) {
            return replies.next();
        }
    }

    private final transient List<Home> homes;
    private final Errand errand;

    Round(JavaSparkContext context, List<Home> homes, Errand errand) {
        super(context.sc(), sequence(List.<Dependency<?>>of()), REPLIES);
        this.homes = homes;
        this.errand = errand;
    }

    private static <T> scala.collection.immutable.Seq<T> sequence(List<T> items) {
        return CollectionConverters.asScala(items).toList();
    }

    /** Runs the tasks, and merges their replies along a tree. The order is that of the ranks, so the bits do not depend on which comes first. */
    Reply reduce(int fanIn) {
        if (homes.size() <= fanIn) {
            return merge(Stream.of((Reply[]) context().runJob(this, new Only(), REPLIES)));
        }
        JavaPairRDD<Integer, Reply> level = toJavaRDD()
                .mapPartitionsWithIndex(
                        (index, replies) ->
                                List.of(new Tuple2<>(index, replies.next())).iterator(),
                        true)
                .mapToPair(pair -> pair);
        for (int count = homes.size(); count > fanIn; ) {
            count = (count + fanIn - 1) / fanIn;
            level = level.groupBy(pair -> pair._1() / fanIn, count).mapValues(Round::inOrder);
        }
        return inOrder(level.collect());
    }

    private static Reply inOrder(Iterable<Tuple2<Integer, Reply>> numbered) {
        return merge(java.util.stream.StreamSupport.stream(numbered.spliterator(), false)
                .sorted(Comparator.comparing(Tuple2::_1))
                .map(Tuple2::_2));
    }

    private static Reply merge(Stream<Reply> replies) {
        return replies.reduce(Reply::and).orElseThrow();
    }

    @Override
    public Partition[] getPartitions() {
        return IntStream.range(0, homes.size())
                .mapToObj(k -> new Task(k, homes.get(k)))
                .toArray(Partition[]::new);
    }

    @Override
    public scala.collection.immutable.Seq<String> getPreferredLocations(Partition task) {
        return sequence(List.of(((Task) task).home().location()));
    }

    @Override
    public scala.collection.Iterator<Reply> compute(Partition task, TaskContext context) {
        try {
            return CollectionConverters.asScala(
                    List.of(errand.run(((Task) task).home().rank())).iterator());
        } catch (InterruptedException killed) {
            throw new TaskKilledException("interrupted");
        }
    }
}
