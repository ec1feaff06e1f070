package org.proxsplit.algorithms.scaling;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.proxsplit.api.operator.DiagonalMetric;
import org.proxsplit.api.operator.Workers;
import org.proxsplit.api.problem.Scaling;
import org.proxsplit.operators.kernel.ShardedVectors;
import org.proxsplit.operators.kernel.Vectors;

/**
 * Gives every variable its own step t, from the primal and dual moves between two restarts. In the metric, they are
 * a = |Δx|/√t and b = |Δy|·√t, and a step is right when the two are equal. So each group of variables has its step
 * multiplied by √(‖a‖/‖b‖), and then each single variable by √((a + e)/(b + e)), with e a small share of a + b. A variable
 * that rests on a kink ends with a short step, and one that slides freely with a long one.
 *
 * <p>The change allowed at the k-th restart shrinks like 1/k², so the metric converges and the method still does.
 */
final class AdaptiveMetric {
    private static final double DAMPING = 0.02;

    /** How far a variable's step may be from its group's, and a group's from where it began. */
    private static final double SPREAD = 100;

    private static final double GROUP_SPREAD = 1e8;

    /** The greatest factor in one change, and the number of restarts over which its logarithm halves. */
    private static final double LARGEST_CHANGE = 10;

    private static final double PATIENCE = 100;

    private final ShardedVectors vectors;
    private final byte[] groups;
    private final double[] groupSteps;
    private final float[] ownSteps;
    private double[] lastX = {};
    private double[] lastY = {};
    private int changes;

    AdaptiveMetric(int dimension, Scaling scaling, Workers workers) {
        vectors = new ShardedVectors(dimension, workers);
        groups = scaling.groups().filter(given -> given.length == dimension).orElseGet(() -> new byte[dimension]);
        groupSteps = Vectors.filled(
                1 + IntStream.range(0, dimension).map(i -> groups[i]).max().orElse(0), 1);
        ownSteps = new float[dimension];
        Arrays.fill(ownSteps, 1);
    }

    /** Returns the metric for the next epoch, given the point at which this one ended. It keeps y. */
    DiagonalMetric next(DiagonalMetric metric, double[] x, double[] y) {
        if (lastX.length == 0) {
            lastX = x.clone();
            lastY = y;
            return metric;
        }
        double limit = StrictMath.pow(LARGEST_CHANGE, 1 / (1 + Math.pow(changes++ / PATIENCE, 2)));
        double[] factors = rescaleGroups(metric, x, y, limit);
        double[] weights = lastY; // Each entry is overwritten once it has been read.
        vectors.forEach((shard, from, to) -> {
            for (int i = from; i < to; i++) {
                double weight = metric.weight(i) / factors[groups[i]];
                weights[i] = weight / rescale(i, Math.abs(x[i] - lastX[i]) * weight, Math.abs(y[i] - lastY[i]), limit);
                lastX[i] = x[i];
            }
        });
        lastY = y;
        return DiagonalMetric.of(weights);
    }

    /** Returns the factor on each group's step. */
    private double[] rescaleGroups(DiagonalMetric metric, double[] x, double[] y, double limit) {
        double[][] sums = new double[vectors.shardCount()][];
        vectors.forEach((shard, from, to) -> {
            double[] squares = new double[2 * groupSteps.length];
            for (int i = from; i < to; i++) {
                squares[2 * groups[i]] += (x[i] - lastX[i]) * (x[i] - lastX[i]) * metric.weight(i);
                squares[2 * groups[i] + 1] += (y[i] - lastY[i]) * (y[i] - lastY[i]) / metric.weight(i);
            }
            sums[shard] = squares;
        });
        return Vectors.tabulate(groupSteps.length, group -> {
            double primal = Arrays.stream(sums)
                    .mapToDouble(squares -> squares[2 * group])
                    .sum();
            double dual = Arrays.stream(sums)
                    .mapToDouble(squares -> squares[2 * group + 1])
                    .sum();
            double old = groupSteps[group];
            if (primal + dual > 0 && Double.isFinite(primal + dual)) {
                groupSteps[group] = within(old * within(Math.sqrt(Math.sqrt(primal / dual)), limit), GROUP_SPREAD);
            }
            return groupSteps[group] / old;
        });
    }

    /** Returns the factor on one variable's step, given two numbers in the ratio of a to b. */
    private double rescale(int i, double a, double b, double limit) {
        double e = DAMPING * (a + b);
        float old = ownSteps[i];
        if (e > 0 && e < Double.POSITIVE_INFINITY) {
            ownSteps[i] = (float) within(old * within(Math.sqrt((a + e) / (b + e)), limit), SPREAD);
        }
        return (double) ownSteps[i] / old;
    }

    /** Returns a factor kept between 1/limit and limit. */
    static double within(double factor, double limit) {
        return Math.max(1 / limit, Math.min(limit, factor));
    }
}
