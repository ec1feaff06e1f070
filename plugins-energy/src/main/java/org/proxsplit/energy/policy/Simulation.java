package org.proxsplit.energy.policy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.ObjIntConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.proxsplit.api.operator.Workers;
import org.proxsplit.operators.kernel.Vectors;

/** A policy run on some paths. The result does not depend on the number of threads. */
public final class Simulation {
    private static final int SHARD = 64;

    /** A run may stop only between batches, so even one that is out of time simulates 512 paths and has a cost to report. */
    private static final int SHARDS_PER_BATCH = 8;

    /** What one zone does in one step. */
    public record Row(
            int step,
            int zone,
            double demand,
            double thermal,
            double turbined,
            double spilled,
            double unserved,
            double storage,
            double price,
            double waterValue,
            double surplus,
            double violation) {}

    /**
     * The totals of one path.
     *
     * @param cost discounted, with the final cost
     * @param storage by step and entry of the state
     */
    public record Totals(double cost, double unserved, double violation, double[][] storage) {}

    private final StageModel stages;
    private final Policy policy;
    private final SimulationPaths paths;
    private final double steepest;
    /** The first paths keep their decisions, up to about this many rows. */
    private static final int MOST_KEPT_ROWS = 200_000;

    private final List<List<Row>> kept;
    private final List<Totals> totals = new ArrayList<>();

    /** Runs the paths in batches until they are done or, after the first batch, until it is told to stop. */
    public Simulation(Policy policy, SimulationPaths paths, Workers workers, IntPredicate goesOn) {
        this.stages = policy.stages;
        this.policy = policy;
        this.paths = paths;
        steepest = policy.costsToGo.stream()
                .distinct()
                .mapToDouble(CostToGo::steepest)
                .max()
                .orElse(0);
        int keptPaths = Math.max(
                1, Math.min(SHARD * SHARDS_PER_BATCH, MOST_KEPT_ROWS / stages.zones / stages.futures.stepCount()));
        kept = Stream.<List<Row>>generate(ArrayList::new)
                .limit(Math.min(keptPaths, paths.count()))
                .toList();
        do {
            int first = totals.size();
            Totals[] batch = new Totals[Math.min(SHARD * SHARDS_PER_BATCH, paths.count() - first)];
            workers.run((batch.length + SHARD - 1) / SHARD, shard -> {
                Totals[] own =
                        run(first + shard * SHARD, Math.min(SHARD, batch.length - shard * SHARD), (dispatch, path) -> {
                            if (path < kept.size()) {
                                addRows(dispatch, kept.get(path));
                            }
                        });
                System.arraycopy(own, 0, batch, shard * SHARD, own.length);
            });
            totals.addAll(List.of(batch));
        } while (totals.size() < paths.count() && goesOn.test(totals.size()));
    }

    /** The paths of a shard go through the steps together, so that they share each step's start. */
    private Totals[] run(int first, int count, ObjIntConsumer<StageProblem> observer) {
        StageProblem dispatch = stages.problem(steepest);
        int[][] outcomes =
                IntStream.range(first, first + count).mapToObj(paths::outcomes).toArray(int[][]::new);
        Totals[] sums = Arrays.stream(outcomes)
                .map(path -> new Totals(0, 0, 0, new double[path.length][]))
                .toArray(Totals[]::new);
        for (int step = 0; step < stages.futures.stepCount(); step++) {
            double discount = StrictMath.pow(stages.system.discount(), step);
            for (int k = 0; k < count; k++) {
                if (step < outcomes[k].length) {
                    int outcome = outcomes[k][step];
                    dispatch.solve(
                            outcome,
                            step == 0 ? stages.initialStorage() : sums[k].storage()[step - 1],
                            policy.costsToGo.get(stages.futures.after(outcome)));
                    observer.accept(dispatch, first + k);
                    sums[k] = plus(sums[k], dispatch, step, discount);
                }
            }
        }
        return sums;
    }

    private Totals plus(Totals before, StageProblem dispatch, int step, double discount) {
        before.storage()[step] = dispatch.storage();
        double cost = dispatch.cost();
        double unserved = 0;
        for (int zone = 0; zone < stages.zones; zone++) {
            double missing = dispatch.unserved(zone);
            cost += missing * stages.failureCostLeftOut(zone);
            unserved += missing;
        }
        return new Totals(
                before.cost() + discount * cost,
                before.unserved() + unserved,
                before.violation() + dispatch.violation(),
                before.storage());
    }

    /** Returns a path's decisions, by step and then by zone. Beyond the {@link #keptPaths}, that runs it again. */
    public List<Row> rows(int path) {
        if (path < kept.size()) {
            return kept.get(path);
        }
        List<Row> rows = new ArrayList<>();
        run(path, 1, (dispatch, only) -> addRows(dispatch, rows));
        return rows;
    }

    public int keptPaths() {
        return kept.size();
    }

    private void addRows(StageProblem dispatch, List<Row> rows) {
        double[] storage = dispatch.storage();
        IntStream.range(0, stages.zones).forEach(zone -> rows.add(dispatch.row(zone, storage[zone])));
    }

    /** Runs a path again, and returns the quantities of the components at each of its steps. */
    public List<double[]> quantities(int path) {
        List<double[]> steps = new ArrayList<>();
        run(path, 1, (dispatch, only) -> steps.add(dispatch.quantities()));
        return steps;
    }

    public StageModel stages() {
        return stages;
    }

    public SimulationPaths paths() {
        return paths;
    }

    /** Returns the totals of the paths that were run. */
    public List<Totals> totals() {
        return Collections.unmodifiableList(totals);
    }

    /** Returns a total over the paths. */
    public WeightedSample sample(ToDoubleFunction<Totals> measure) {
        return new WeightedSample(
                totals.stream().mapToDouble(measure).toArray(), Vectors.tabulate(totals.size(), paths::weight));
    }

    /** Returns a reservoir's level over the paths that reach the end of a step. */
    public WeightedSample storage(int step, int zone) {
        int[] reaching = IntStream.range(0, totals.size())
                .filter(path -> step < totals.get(path).storage().length)
                .toArray();
        return new WeightedSample(
                Vectors.tabulate(reaching.length, k -> totals.get(reaching[k]).storage()[step][zone]),
                Vectors.tabulate(reaching.length, k -> paths.weight(reaching[k])));
    }
}
