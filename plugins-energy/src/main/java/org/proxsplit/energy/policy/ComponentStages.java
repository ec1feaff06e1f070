package org.proxsplit.energy.policy;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.DoubleBinaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.proxsplit.api.input.Fault;
import org.proxsplit.energy.component.Generator;
import org.proxsplit.energy.component.Reservoir;
import org.proxsplit.energy.model.PolicyGraph;
import org.proxsplit.energy.model.PowerSystem;
import org.proxsplit.energy.model.StagewiseIndependent;
import org.proxsplit.energy.model.WaterValues;
import org.proxsplit.energy.read.Equipment;
import org.proxsplit.energy.solve.StudyScales;
import org.proxsplit.energy.staged.NodePrograms;
import org.proxsplit.energy.staged.Owner;
import org.proxsplit.energy.system.SystemComponents;
import org.proxsplit.operators.kernel.Vectors;

/** A study with components, whose dispatch is whatever they write. Its state is all that their rows need from the step before. */
public final class ComponentStages extends StageModel {
    /** Where a zone's quantities and balances are. */
    record Site(int[] thermal, int unserved, int surplus, int turbined, int spilled, int bus, int water) {}

    final NodePrograms programs;
    final StageScales scales;
    final List<Site> sites;

    /** The column of each entry of the state. */
    final int[] stateColumns;

    /** The columns of the study's own components. */
    final int[] shownColumns;

    /** All the energy that the right sides bring or take on a path, at most. */
    final double throughput;

    private final double typicalPrice;
    private final double leastPrice;
    private final double dearest;

    /** By step and entry of the state. */
    private final double[][] floors;

    private final double[][] ceilings;
    private final ScaledStages scaled;

    /** @throws InvalidInputException if a component does not fit, or ties the steps together in a way that no state holds */
    public ComponentStages(
            PowerSystem whole,
            PolicyGraph futures,
            List<Equipment> components,
            BiFunction<Owner, String, Fault> refusal) {
        super(whole, futures);
        SystemComponents parts = SystemComponents.onOutcomes(system, futures, components, 0);
        programs = new NodePrograms(parts.assembly, refusal);
        if (futures instanceof StagewiseIndependent
                && components.stream().anyMatch(each -> !each.series().isEmpty())) {
            programs.requireSame(
                    new NodePrograms(SystemComponents.onOutcomes(system, futures, components, 1).assembly, refusal));
        }
        sites = IntStream.range(0, zones).mapToObj(zone -> site(parts, zone)).toList();
        stateColumns = IntStream.concat(
                        IntStream.range(0, zones)
                                .map(zone -> programs.column(parts.reservoir(zone), Reservoir.STORAGE)),
                        programs.entries().stream()
                                .filter(NodePrograms.Entry::isPast)
                                .mapToInt(NodePrograms.Entry::column)
                                .sorted())
                .distinct()
                .toArray();
        Set<Owner> own = components.stream().map(Equipment::owner).collect(Collectors.toSet());
        List<NodePrograms.Column> columns = programs.columns();
        shownColumns = IntStream.range(0, columns.size())
                .filter(j ->
                        columns.get(j).age() == 0 && own.contains(columns.get(j).owner()))
                .toArray();
        scales = new StageScales(
                programs, sites.stream().mapToInt(Site::bus), system.hours().usual());
        double[] prices = IntStream.range(0, columns.size())
                .mapToDouble(j -> scales.columns[j]
                        * programs.nodes().stream()
                                .mapToDouble(node -> Math.abs(node.costs()[j]))
                                .max()
                                .orElseThrow())
                .filter(price -> price > 0)
                .sorted()
                .toArray();
        typicalPrice = prices.length == 0 ? 1 : prices[(prices.length - 1) / 2];
        leastPrice = prices.length == 0 ? 1 : prices[0];
        dearest = prices.length == 0 ? 1 : prices[prices.length - 1];
        double sum = Arrays.stream(byStep(this::turnover, Math::max)).sum();
        throughput = sum > 0 ? sum : 1;
        floors = new double[futures.stepCount()][stateColumns.length];
        ceilings = new double[futures.stepCount()][stateColumns.length];
        IntStream.range(0, stateColumns.length).forEach(this::bound);
        scaled = new ScaledStages(this);
    }

    private Site site(SystemComponents parts, int zone) {
        Owner reservoir = parts.reservoir(zone);
        return new Site(
                IntStream.range(0, system.units().size())
                        .filter(k -> system.units().get(k).zone() == zone)
                        .map(k -> programs.column(parts.thermal(k), Generator.POWER))
                        .toArray(),
                programs.column(parts.unserved(zone), Generator.POWER),
                programs.column(parts.surplus(zone), Generator.POWER),
                programs.column(reservoir, Reservoir.TURBINED),
                programs.column(reservoir, Reservoir.SPILLED),
                programs.balance(zone(zone).name()),
                programs.balance(reservoir.name()));
    }

    /** Combines a measure over the outcomes of each step. */
    private double[] byStep(ToDoubleFunction<NodePrograms.Node> measure, DoubleBinaryOperator combination) {
        double[] combined = Vectors.tabulate(futures.stepCount(), step -> Double.NaN);
        for (int outcome = 0; outcome < futures.size(); outcome++) {
            double value = measure.applyAsDouble(programs.nodes().get(outcome));
            int step = futures.step(outcome);
            combined[step] = Double.isNaN(combined[step]) ? value : combination.applyAsDouble(combined[step], value);
        }
        return combined;
    }

    private double turnover(NodePrograms.Node node) {
        return IntStream.range(0, scales.rows.length)
                .filter(row -> node.rowLower()[row] == node.rowUpper()[row])
                .mapToDouble(row -> scales.rows[row] * Math.abs(node.rowLower()[row]))
                .sum();
    }

    /** An earlier value has the bounds of its own step, and is 0 before the first. */
    private void bound(int state) {
        NodePrograms.Column held = programs.columns().get(stateColumns[state]);
        int source = programs.column(held.owner(), held.quantity());
        double[] lows = byStep(node -> node.lower()[source], Math::min);
        double[] highs = byStep(node -> node.upper()[source], Math::max);
        for (int step = held.age(); step < floors.length; step++) {
            floors[step][state] = finite(lows[step - held.age()], source);
            ceilings[step][state] = finite(highs[step - held.age()], source);
        }
    }

    /** Puts a bound that is far out of reach in place of an infinite one. */
    double finite(double bound, int column) {
        return Double.isFinite(bound) ? bound : Math.signum(bound) * 1e6 * throughput * scales.columns[column];
    }

    /** Returns the cost of missing a row by 1. It falls with time, so that no step breaks the model to spare a later one. */
    double penalty(int step) {
        return 100 * dearest * scales.spread * (2 - step / (double) futures.stepCount());
    }

    /** Returns, for each situation, a cost from there on that no plan can undercut. */
    double[] leastCosts() {
        double[] least = new double[futures.situationCount()];
        for (int situation = least.length - 1; situation >= 0; situation--) {
            for (int outcome = futures.firstOutcome(situation);
                    outcome < futures.firstOutcome(situation + 1);
                    outcome++) {
                NodePrograms.Node node = programs.nodes().get(outcome);
                double own = IntStream.range(0, node.costs().length)
                        .filter(j -> node.costs()[j] != 0)
                        .mapToDouble(j -> node.costs()[j] * (node.costs()[j] > 0 ? node.lower() : node.upper())[j])
                        .sum();
                least[situation] += share(outcome) * (own + fixedCost(outcome) + least[futures.after(outcome)]);
            }
        }
        return least;
    }

    /** The constant of the objective is paid in the first step. */
    double fixedCost(int outcome) {
        return futures.step(outcome) == 0 ? programs.fixedCost() : 0;
    }

    /** Names a row that cannot hold whatever is done, if there is one. */
    public Optional<String> conflict() {
        return programs.conflict();
    }

    /** Returns the quantities of the study's own components. */
    public List<NodePrograms.Column> quantities() {
        return Arrays.stream(shownColumns).mapToObj(programs.columns()::get).toList();
    }

    /** Returns the number of rows in a dispatch. */
    public int rowCount() {
        return programs.rowCount();
    }

    @Override
    public List<String> stateNames() {
        return IntStream.range(0, stateColumns.length)
                .mapToObj(state -> state < zones
                        ? zone(state).name()
                        : programs.columns().get(stateColumns[state]).name())
                .toList();
    }

    @Override
    public double negligibleCost() {
        return StudyScales.negligibleCost(
                typicalEnergy(), leastPrice, zones * Arrays.stream(weights).sum());
    }

    /** The rows of the first step hold the initial levels as constants. */
    @Override
    double[] initialStorage() {
        return new double[stateColumns.length];
    }

    @Override
    double floor(int step, int state) {
        return step < 0 ? 0 : floors[step][state];
    }

    @Override
    double ceiling(int step, int state) {
        return step < 0 ? 0 : ceilings[step][state];
    }

    /** Where a bound is out of reach, the table ends near the levels that were visited. */
    @Override
    double[] span(int situation, int state, DoubleSummaryStatistics visited) {
        int step = futures.stepBefore(situation);
        double margin = typicalEnergy() * scales.columns[stateColumns[state]];
        double reach = throughput * scales.columns[stateColumns[state]];
        return new double[] {
            floor(step, state) < -reach ? visited.getMin() - margin : floor(step, state),
            ceiling(step, state) > reach
                    ? Math.min(ceiling(step, state), 2 * Math.abs(visited.getMax()) + margin)
                    : ceiling(step, state)
        };
    }

    @Override
    WaterValues guarded(WaterValues.Builder values, int situation, int state) {
        return values.build();
    }

    @Override
    StageProblem problem(double steepest) {
        return new ComponentStage(this, scaled);
    }

    @Override
    double typicalPrice() {
        return typicalPrice;
    }

    @Override
    double typicalEnergy() {
        return throughput / futures.stepCount() / zones;
    }
}
