package org.proxsplit.energy.study;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.proxsplit.api.input.Arguments;
import org.proxsplit.api.input.Fault;
import org.proxsplit.api.input.Wording;
import org.proxsplit.api.problem.Problem;
import org.proxsplit.api.solve.Run;
import org.proxsplit.api.study.LinearProgram;
import org.proxsplit.api.study.Report;
import org.proxsplit.api.study.ResultTable;
import org.proxsplit.api.study.Study;
import org.proxsplit.energy.model.PowerSystem;
import org.proxsplit.energy.model.ScenarioTree;
import org.proxsplit.energy.read.EnergyInput;
import org.proxsplit.energy.read.EnergyKeys;
import org.proxsplit.energy.read.Equipment;
import org.proxsplit.energy.report.OperationCharts;
import org.proxsplit.energy.report.PlanTables;
import org.proxsplit.energy.report.TreeTables;
import org.proxsplit.energy.staged.Assembly;
import org.proxsplit.energy.staged.Operation;
import org.proxsplit.energy.staged.Owner;
import org.proxsplit.energy.staged.StagedModel;
import org.proxsplit.energy.staged.StagedSolver;
import org.proxsplit.energy.system.SystemComponents;

/** Finds the best plan on a tree for a system with components. */
final class ComponentStudy implements Study {
    private static final String COMPONENTS = "components";
    private static final String CAPACITIES = "capacities";
    private static final String BUS_PRICES = "bus_prices";

    private final EnergyInput input;
    private final PowerSystem system;
    private final ScenarioTree tree;
    private final SystemComponents parts;
    private final StagedModel model;
    private final Set<Owner> own;
    private final boolean withUnits;
    private final List<Fault> warnings;

    /** @throws InvalidInputException if a component does not fit */
    ComponentStudy(EnergyInput input, Arguments arguments, List<Fault> warnings) {
        this.input = input;

        system = input.system();
        tree = input.futures().tree();
        parts = SystemComponents.onTree(system, tree, input.components());
        model = new StagedModel(parts.assembly, EnergyKeys.risk(arguments));
        own = input.components().stream().map(Equipment::owner).collect(Collectors.toSet());
        this.warnings = Stream.concat(
                        warnings.stream(),
                        input.components().stream()
                                .filter(each -> parts.assembly.limitsNothing(each.owner()))
                                .map(
                                        each -> each.fault()
                                                .apply(
                                                        "limits a total to which nothing counts; for a cap, give some units their emissions")))
                .toList();
        withUnits = arguments.get(EnergyKeys.UNIT_OUTPUT);
    }

    @Override
    public List<String> outline() {
        return StudySummary.of(system, tree, Wording.count(own.size(), "component") + ", making " + model.size());
    }

    @Override
    public List<Fault> warnings() {
        return warnings;
    }

    @Override
    public List<Problem> problems() {
        return List.of(model.problem());
    }

    @Override
    public List<String> tableNames() {
        return Stream.of(
                        PlanTables.names(withUnits),
                        List.of(COMPONENTS, CAPACITIES, BUS_PRICES),
                        TreeTables.names(input))
                .flatMap(List::stream)
                .toList();
    }

    @Override
    public Optional<LinearProgram> linearProgram() {
        return Optional.of(model.exported());
    }

    @Override
    public Report solve(Run run) {
        StagedSolver.Outcome outcome = StagedSolver.solve(model, run);
        Map<String, Object> facts = new LinkedHashMap<>();
        facts.put("nodes", (long) tree.size());
        if (outcome.operation().isEmpty()) {
            return new Report(outcome.solution(), facts, TreeTables.of(input));
        }
        Operation operation = outcome.operation().get();
        ComponentDispatch dispatch = new ComponentDispatch(system, tree, parts, operation);
        Map<String, Object> costs = new LinkedHashMap<>();
        Stream.of(
                        SystemComponents.THERMAL,
                        SystemComponents.TRANSMISSION,
                        SystemComponents.FAILURE,
                        SystemComponents.SURPLUS,
                        SystemComponents.FINAL_STORAGE)
                .forEach(kind -> costs.put(kind, 0.0));
        costs.putAll(operation.expectedCosts(this::kindOfCost));
        facts.put("expected_cost", costs);
        facts.put(
                "expected_unserved",
                IntStream.range(0, tree.size())
                        .mapToDouble(node -> tree.probability(node)
                                * IntStream.range(0, system.zones().size())
                                        .mapToDouble(zone ->
                                                dispatch.generation(node, zone).unserved())
                                        .sum())
                        .sum());
        operation.tail().ifPresent(tail -> {
            facts.put("cvar", tail.mean());
            facts.put("value_at_risk", tail.threshold());
        });
        facts.putAll(operation.emissionFacts());
        return new Report(
                        outcome.solution(),
                        facts,
                        Stream.of(
                                        new PlanTables(system.over(tree), dispatch).all(withUnits),
                                        tables(operation),
                                        TreeTables.of(input))
                                .flatMap(List::stream)
                                .toList())
                .showing(() -> new OperationCharts(operation).all());
    }

    private String kindOfCost(Owner owner, String quantity) {
        if (!own.contains(owner)) {
            return owner.type();
        }
        return quantity.isEmpty()
                        || parts.assembly.family(owner, quantity).orElseThrow().isDecision()
                ? "investment"
                : COMPONENTS;
    }

    private List<ResultTable> tables(Operation operation) {
        Map<Boolean, List<Assembly.Family>> families = parts.assembly
                .families()
                .filter(family -> own.contains(family.owner()))
                .collect(Collectors.partitioningBy(Assembly.Family::isDecision));
        List<Assembly.Family> running = families.getOrDefault(false, List.of());
        List<double[]> values = running.stream().map(operation::values).toList();
        List<Assembly.Family> decisions = families.getOrDefault(true, List.of());
        List<Owner> buses =
                operation.buses().stream().skip(2L * system.zones().size()).toList();
        return List.of(
                byNode(
                        COMPONENTS,
                        List.of("node", "component", "quantity", "value"),
                        running.size(),
                        (node, k) -> List.of(
                                tree.name(node),
                                running.get(k).owner().name(),
                                running.get(k).quantity(),
                                values.get(k)[node])),
                ResultTable.of(
                        CAPACITIES,
                        List.of("component", "quantity", "value"),
                        decisions.size(),
                        k -> List.of(
                                decisions.get(k).owner().name(),
                                decisions.get(k).quantity(),
                                operation.values(decisions.get(k))[0])),
                byNode(
                        BUS_PRICES,
                        List.of("node", "bus", "price"),
                        buses.size(),
                        (node, k) -> List.of(
                                tree.name(node),
                                buses.get(k).name(),
                                operation.price(buses.get(k).name(), node))));
    }

    private ResultTable byNode(
            String name, List<String> columns, int items, BiFunction<Integer, Integer, List<?>> row) {
        return ResultTable.of(name, columns, tree.size() * items, k -> row.apply(k / items, k % items));
    }
}
