package org.proxsplit.energy.policy;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.proxsplit.energy.model.Cut;
import org.proxsplit.operators.function.MeritOrder;
import org.proxsplit.operators.kernel.Vectors;

/**
 * One step's linear programme: the whole network against a cost-to-go. It serves one thread.
 *
 * <p>After the rows of the model come a few slots for the cuts that matter. After its columns come θ, the cuts' value above their floor in units of the
 * typical price, and each slot's slack.
 */
abstract class StageProblem {
    static final double ENDLESS = 1e200;

    /** In typical prices. */
    private static final double NUDGE = 1e-10;

    final double tolerance;
    final double typicalPrice;
    final PiecewiseSimplex programme;

    /** The programme as solved for a typical state. Each dispatch starts from it, and so does not depend on those before. */
    final PiecewiseSimplex reference;

    /** The outcome that was dispatched last. */
    int outcome;

    private final StageModel stages;
    private final int rows;
    private final int slots;
    private final int theta;
    private final int[] stateColumns;
    private final MeritOrder free = endless(0);
    private final MeritOrder future;
    private @Nullable CostToGo referenceCostToGo;

    /**
     * @param supports for each column of the model, the rows in which it may stand
     * @param varying the number of entries of the state that can vary
     */
    StageProblem(StageModel stages, int rows, int[][] supports, int[] stateColumns, int varying, double tolerance) {
        this.stages = stages;
        this.rows = rows;
        this.stateColumns = stateColumns;
        this.tolerance = tolerance;
        slots = 2 + varying;
        theta = supports.length;
        typicalPrice = stages.typicalPrice();
        future = endless(typicalPrice);
        int[][] all = Arrays.copyOf(supports, theta + 1 + slots);
        all[theta] = IntStream.range(rows, rows + slots).toArray();
        Arrays.stream(stateColumns)
                .forEach(column ->
                        all[column] = IntStream.concat(Arrays.stream(supports[column]), Arrays.stream(all[theta]))
                                .toArray());
        IntStream.range(0, slots).forEach(slot -> all[slack(slot)] = new int[] {rows + slot});
        programme = blank(all);
        reference = blank(all);
    }

    /** Writes the costs of the model's columns, and whatever else of an outcome a basis depends on. */
    abstract void load(PiecewiseSimplex simplex, int at, CostToGo costToGo);

    /** Returns a column that is ±1 in a row of the model, and nothing elsewhere. */
    abstract int firstBasicColumn(int row);

    /** Tells whether the last basis of one outcome is a start for another of the same step. */
    abstract boolean areAlike(int first, int second);

    /** Writes the bounds and right sides of an outcome. */
    abstract void pose(PiecewiseSimplex simplex, int at, double[] state);

    abstract double[] typicalState(int situation);

    /** Returns how much of an entry of the state makes 1 in its column. */
    abstract double unit(int state);

    /** Returns the state at the end of the step. */
    abstract double[] storage();

    /** Returns the step's cost, undiscounted. At the end of a path, that includes the final cost. */
    abstract double cost();

    abstract double unserved(int zone);

    /** Returns the energy by which the dispatch breaks the model. */
    abstract double violation();

    /** Returns what a zone does, given the storage that it ends with. */
    abstract Simulation.Row row(int zone, double storage);

    /** Returns the quantities of the study's components. */
    abstract double[] quantities();

    /**
     * Returns the Lagrangian at the multipliers, as a function of the state before the step. It is a bound for any multipliers, so it does not rest on the
     * simplex method's accuracy.
     */
    abstract Cut cut(CostToGo costToGo);

    static MeritOrder endless(double cost) {
        return new MeritOrder(List.of(new MeritOrder.Offer(cost, 0, ENDLESS)), -1);
    }

    /** Returns a cost that breaks ties, and differs from column to column. */
    final double nudge(int column) {
        return typicalPrice * NUDGE * (0.6180339887 * (column + 1) % 1);
    }

    private PiecewiseSimplex blank(int[][] supports) {
        PiecewiseSimplex blank = new PiecewiseSimplex(rows + slots, supports);
        for (int slot = 0; slot < slots; slot++) {
            blank.columns[theta][rows + slot] = 1;
            blank.columns[slack(slot)][rows + slot] = -1;
        }
        return blank;
    }

    private int slack(int slot) {
        return theta + 1 + slot;
    }

    /** Dispatches an outcome from a state. */
    @SuppressWarnings("ReferenceEquality") // The reference belongs to one very cost-to-go.
    final void solve(int at, double[] state, CostToGo costToGo) {
        outcome = at;
        int step = stages.futures.step(at);
        if (stages.futures.isMemoryless() && !stages.isCertain() && areAlike(stages.futures.firstOutcome(step), at)) {
            if (costToGo != referenceCostToGo) {
                referenceCostToGo = costToGo;
                restart(reference, stages.futures.firstOutcome(step), costToGo);
                optimise(reference, stages.futures.firstOutcome(step), typicalState(step), costToGo);
            }
            programme.copy(reference);
        } else {
            restart(programme, at, costToGo);
        }
        optimise(programme, at, state, costToGo);
    }

    /** Dispatches another outcome that has the same cost-to-go as the last, starting from that one's answer if it can. */
    final void solveAgain(int other, double[] state, CostToGo costToGo) {
        if (!areAlike(outcome, other)) {
            restart(programme, other, costToGo);
        }
        outcome = other;
        optimise(programme, other, state, costToGo);
    }

    private void restart(PiecewiseSimplex simplex, int at, CostToGo costToGo) {
        load(simplex, at, costToGo);
        simplex.curves[theta] = future;
        for (int slot = 0; slot < slots; slot++) {
            simplex.curves[slack(slot)] = free;
            write(simplex, slot, new Cut(-typicalPrice * stages.typicalEnergy(), new double[stateColumns.length]), 0);
        }
        simplex.restart(row -> row < rows ? firstBasicColumn(row) : slack(row - rows));
    }

    private void write(PiecewiseSimplex simplex, int slot, Cut cut, double floor) {
        for (int state = 0; state < stateColumns.length; state++) {
            simplex.columns[stateColumns[state]][rows + slot] = unit(state) * cut.values()[state] / typicalPrice;
        }
        simplex.rightSide[rows + slot] = (cut.cost() - floor) / typicalPrice;
    }

    /** Nearly parallel cuts can spoil the basis. It then starts afresh, and at worst makes do with fewer of them. */
    private void optimise(PiecewiseSimplex simplex, int at, double[] state, CostToGo costToGo) {
        pose(simplex, at, state);
        int mostCuts = 20 * slots;
        while (!addCuts(simplex, costToGo, mostCuts)) {
            if (mostCuts == 0) {
                throw new IllegalStateException("the dispatch of " + stages.where(at, 0) + " found no answer");
            }
            mostCuts /= 2;
            restart(simplex, at, costToGo);
        }
    }

    private boolean addCuts(PiecewiseSimplex simplex, CostToGo costToGo, int most) {
        for (int added = 0; simplex.solve(tolerance); added++) {
            if (costToGo.cuts.isEmpty() || added == most) {
                return true;
            }
            double[] levels =
                    Vectors.tabulate(stateColumns.length, state -> unit(state) * simplex.values[stateColumns[state]]);
            Cut cut = costToGo.greatest(levels);
            double beyond = (cut.at(levels) - costToGo.floor) / typicalPrice - simplex.values[theta];
            int slot = IntStream.range(0, slots)
                    .filter(k -> simplex.isBasic(slack(k)))
                    .reduce((a, b) -> simplex.values[slack(a)] >= simplex.values[slack(b)] ? a : b)
                    .orElse(-1);
            if (beyond <= 1e3 * tolerance || slot < 0) {
                return true;
            }
            write(simplex, slot, cut, costToGo.floor);
            simplex.rewrote(rows + slot, slack(slot));
        }
        return false;
    }

    /** Returns multipliers of the slots that keep θ from making the Lagrangian unbounded. */
    final double[] shares(CostToGo costToGo) {
        double[] shares = Vectors.tabulate(
                slots, slot -> costToGo.cuts.isEmpty() ? 0 : Math.max(0, programme.prices[rows + slot]));
        Vectors.scale(
                typicalPrice / Math.max(typicalPrice, Arrays.stream(shares).sum()), shares);
        return shares;
    }

    /** Returns the product of the shares with the slots of a column or a right side. */
    final double ahead(double[] shares, double[] byRow) {
        return Vectors.dot(shares, 0, byRow, rows, slots);
    }

    /** Demand could go unserved, which caps the equation's multiplier. */
    final double shownPrice(int zone, double multiplier) {
        return shown(
                stages.futures.demand(outcome, zone) > 0
                        ? Math.min(stages.zone(zone).failureCost(), multiplier)
                        : multiplier);
    }

    /** Rounds away what breaking ties has added to a price. */
    final double shown(double price) {
        return BigDecimal.valueOf(price)
                .setScale(5 - (int) Math.ceil(Math.log10(typicalPrice)), RoundingMode.HALF_EVEN)
                .doubleValue();
    }
}
