package org.proxsplit.energy.policy;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.proxsplit.energy.model.Cut;
import org.proxsplit.energy.staged.NodePrograms;
import org.proxsplit.operators.function.MeritOrder;
import org.proxsplit.operators.kernel.Vectors;

/** The dispatch of a study with components. */
final class ComponentStage extends StageProblem {
    /** In typical prices. A smaller reduced cost is what breaking ties leaves of 0. */
    private static final double NEGLIGIBLE = 1e-7;

    private final ComponentStages stages;
    private final ScaledStages scaled;
    private final List<NodePrograms.Entry> entries;
    private final double[] units;
    private final double[] factors;

    /** The entries that multiply the state, and the position in it of each. */
    private final int[] past;

    private final int[] pastStates;

    ComponentStage(ComponentStages stages, ScaledStages scaled) {
        super(
                stages,
                stages.rowCount(),
                scaled.supports,
                stages.stateColumns,
                (int) IntStream.range(0, stages.stateColumns.length)
                        .filter(state ->
                                state >= stages.zones || stages.zone(state).hasReservoir())
                        .count(),
                1e-11 * stages.throughput / stages.futures.stepCount());
        this.stages = stages;
        this.scaled = scaled;
        entries = stages.programs.entries();
        units = stages.scales.columns;
        factors = stages.scales.rows;
        past = IntStream.range(0, entries.size())
                .filter(k -> entries.get(k).isPast())
                .toArray();
        List<Integer> states = Arrays.stream(stages.stateColumns).boxed().toList();
        pastStates = Arrays.stream(past)
                .map(k -> states.indexOf(entries.get(k).column()))
                .toArray();
        for (PiecewiseSimplex blank : List.of(programme, reference)) {
            IntStream.range(0, units.length).forEach(column -> blank.nudges[column] = nudge(column));
            IntStream.range(0, factors.length).forEach(row -> blank.columns[units.length + row][row] = -1);
        }
    }

    private NodePrograms.Node node(int at) {
        return stages.programs.nodes().get(at);
    }

    @Override
    void load(PiecewiseSimplex simplex, int at, CostToGo costToGo) {
        System.arraycopy(scaled.curves[at], 0, simplex.curves, 0, scaled.supports.length);
        double[] values = node(at).entries();
        for (int k = 0; k < values.length; k++) {
            NodePrograms.Entry entry = entries.get(k);
            if (!entry.isPast()) {
                simplex.columns[entry.column()][entry.row()] = values[k] * factors[entry.row()] * units[entry.column()];
            }
        }
    }

    @Override
    int firstBasicColumn(int row) {
        return units.length + row;
    }

    @Override
    boolean areAlike(int first, int second) {
        return scaled.shapes[first] == scaled.shapes[second];
    }

    @Override
    void pose(PiecewiseSimplex simplex, int at, double[] state) {
        System.arraycopy(scaled.curves[at], 0, simplex.curves, 0, scaled.supports.length);
        System.arraycopy(scaled.rightSides[at], 0, simplex.rightSide, 0, factors.length);
        for (int k = 0; k < past.length; k++) {
            int row = entries.get(past[k]).row();
            simplex.rightSide[row] -= factors[row] * node(at).entries()[past[k]] * state[pastStates[k]];
        }
    }

    @Override
    double[] typicalState(int situation) {
        int step = stages.futures.stepBefore(situation);
        return Vectors.tabulate(stages.stateColumns.length, state -> {
            double middle = (stages.floor(step, state) + stages.ceiling(step, state)) / 2;
            return Math.abs(middle) < stages.throughput * unit(state) ? middle : Math.max(0, stages.floor(step, state));
        });
    }

    @Override
    double unit(int state) {
        return units[stages.stateColumns[state]];
    }

    /** Returns a quantity in its own unit. Within rounding error of a bound or of 0, it is that. */
    private double value(int column) {
        if (column < 0) {
            return 0;
        }
        double value = programme.values[column] * units[column];
        double low = node(outcome).lower()[column];
        double high = node(outcome).upper()[column];
        double rounding = tolerance * units[column];
        if (value <= low + rounding) {
            return low;
        }
        if (value >= high - rounding) {
            return high;
        }
        return Math.abs(value) <= rounding ? 0 : value;
    }

    private double energy(int column) {
        return stages.system.hours().at(stages.futures.step(outcome)) * value(column);
    }

    @Override
    double[] storage() {
        return Vectors.tabulate(stages.stateColumns.length, state -> value(stages.stateColumns[state]));
    }

    @Override
    double cost() {
        double[] costs = node(outcome).costs();
        double cost = stages.fixedCost(outcome);
        for (int column = 0; column < costs.length; column++) {
            cost += costs[column] == 0 ? 0 : costs[column] * value(column);
        }
        return cost;
    }

    @Override
    double unserved(int zone) {
        return energy(stages.sites.get(zone).unserved());
    }

    private double violation(int row) {
        MeritOrder range = programme.curves[units.length + row];
        double value = programme.values[units.length + row];
        double miss = Math.max(range.breakpoint(1, 0) - value, value - range.breakpoint(2, 0));
        return miss > 1e3 * tolerance ? miss : 0;
    }

    @Override
    double violation() {
        double sum = 0;
        for (int row = 0; row < factors.length; row++) {
            sum += violation(row);
        }
        return sum;
    }

    /** Returns the multiplier of a bus, for each MWh or unit of water. */
    private double price(int row) {
        return programme.prices[row] * factors[row] / stages.system.hours().at(stages.futures.step(outcome));
    }

    @Override
    Simulation.Row row(int zone, double storage) {
        ComponentStages.Site site = stages.sites.get(zone);
        return new Simulation.Row(
                stages.futures.step(outcome),
                zone,
                stages.futures.demand(outcome, zone),
                Arrays.stream(site.thermal()).mapToDouble(this::energy).sum(),
                energy(site.turbined()),
                energy(site.spilled()),
                unserved(zone),
                storage,
                shownPrice(zone, price(site.bus())),
                stages.system.spill() && stages.zone(zone).hasNoUseForWater() ? 0 : shown(price(site.water())),
                energy(site.surplus()),
                violation(site.bus()) + violation(site.water()));
    }

    @Override
    double[] quantities() {
        return Arrays.stream(stages.shownColumns).mapToDouble(this::value).toArray();
    }

    /** It is that of the model itself, without the penalties and the nudges. */
    @Override
    Cut cut(CostToGo costToGo) {
        NodePrograms.Node node = node(outcome);
        double[] shares = shares(costToGo);
        double[] prices = programme.prices;
        double bound = stages.fixedCost(outcome) + costToGo.floor + ahead(shares, programme.rightSide);
        for (int row = 0; row < factors.length; row++) {
            bound += least(
                    prices[row],
                    factors[row] * node.rowLower()[row],
                    factors[row] * node.rowUpper()[row],
                    scaled.rightSides[outcome][row] + programme.values[units.length + row]);
        }
        for (int column = 0; column < units.length; column++) {
            double reduced = node.costs()[column] * units[column] - ahead(shares, programme.columns[column]);
            for (int row : scaled.supports[column]) {
                reduced -= prices[row] * programme.columns[column][row];
            }
            bound += least(
                    reduced,
                    node.lower()[column] / units[column],
                    node.upper()[column] / units[column],
                    programme.values[column]);
        }
        double[] values = new double[stages.stateColumns.length];
        for (int k = 0; k < past.length; k++) {
            int row = entries.get(past[k]).row();
            values[pastStates[k]] += prices[row] * factors[row] * node.entries()[past[k]];
        }
        return new Cut(bound, values);
    }

    /** Returns the least of slope·x between two bounds. A negligible slope does not count towards a bound that is out of reach. */
    private double least(double slope, double low, double high, double present) {
        double end = slope > 0 ? low : high;
        return slope
                * (Math.abs(end) > stages.throughput && Math.abs(slope) <= NEGLIGIBLE * typicalPrice ? present : end);
    }
}
