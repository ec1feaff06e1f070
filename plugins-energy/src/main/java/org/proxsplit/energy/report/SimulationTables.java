package org.proxsplit.energy.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.proxsplit.api.input.Wording;
import org.proxsplit.api.problem.Certificate;
import org.proxsplit.api.problem.Estimate;
import org.proxsplit.api.solve.Plan;
import org.proxsplit.api.solve.Progress;
import org.proxsplit.api.solve.Solution;
import org.proxsplit.api.solve.Status;
import org.proxsplit.api.study.Report;
import org.proxsplit.api.study.ResultTable;
import org.proxsplit.energy.model.PolicyGraph;
import org.proxsplit.energy.model.Zone;
import org.proxsplit.energy.policy.ComponentStages;
import org.proxsplit.energy.policy.Simulation;
import org.proxsplit.energy.policy.SimulationPaths;
import org.proxsplit.energy.policy.StageModel;
import org.proxsplit.energy.policy.WeightedSample;
import org.proxsplit.energy.read.EnergyInput;
import org.proxsplit.energy.staged.NodePrograms;

/** What a simulation gives the result: its facts, its tables, and the solution that states its cost. */
public final class SimulationTables {
    private static final String COMPONENTS = "component_simulation";
    private static final List<String> NAMES = List.of("path_costs", "storage_quantiles", "simulation");

    private static final double[] SHARES = {0.05, 0.25, 0.5, 0.75, 0.95};

    private final PolicyGraph futures;
    private final List<Zone> zones;
    private final Simulation simulation;
    private final WeightedSample cost;
    private final long violating;

    public SimulationTables(EnergyInput input, Simulation simulation) {
        this.futures = input.futures();
        this.zones = input.system().zones();
        this.simulation = simulation;
        cost = simulation.sample(Simulation.Totals::cost);
        violating = simulation.totals().stream()
                .filter(path -> path.violation() > 0)
                .count();
    }

    public static List<String> names(StageModel stages) {
        return stages instanceof ComponentStages
                ? Stream.concat(NAMES.stream(), Stream.of(COMPONENTS)).toList()
                : NAMES;
    }

    /** The primal residual is the probability that the policy breaks the model. */
    public Solution solution(
            Status status, double bound, double scale, Plan plan, long iterations, List<Progress> history) {
        int paths = simulation.totals().size();
        String message = violating == 0
                ? ""
                : "on %d of %s the policy could not keep to the model, and the cost leaves that out; see the column violation"
                        .formatted(violating, Wording.count(paths, "path"));
        return new Solution(
                status,
                message,
                new Certificate(
                        Estimate.UNKNOWN,
                        cost.mean(),
                        bound,
                        scale,
                        simulation.sample(path -> path.violation() > 0 ? 1 : 0).mean(),
                        Double.NaN),
                plan,
                iterations,
                history);
    }

    public Map<String, Object> facts() {
        Map<String, Object> facts = new LinkedHashMap<>();
        facts.put(Report.OBJECTIVE_ERROR, cost.halfWidth());
        facts.put("paths", simulation.totals().size());
        facts.put(
                "expected_unserved",
                simulation.sample(Simulation.Totals::unserved).mean());
        facts.put(
                "shortage_probability",
                simulation.sample(path -> path.unserved() > 0 ? 1 : 0).mean());
        return facts;
    }

    /** Takes the number of paths whose every decision is written. */
    public List<ResultTable> tables(int shown) {
        List<ResultTable> tables = new ArrayList<>(ofZones(shown));
        if (simulation.stages() instanceof ComponentStages stages) {
            tables.add(new ResultTable(
                    COMPONENTS,
                    List.of("path", "step", "component", "quantity", "value"),
                    () -> IntStream.range(0, Math.min(shown, simulation.totals().size()))
                            .boxed()
                            .flatMap(path -> quantities(path, stages.quantities()))));
        }
        return tables;
    }

    private Stream<List<?>> quantities(int path, List<NodePrograms.Column> columns) {
        List<double[]> steps = simulation.quantities(path);
        return IntStream.range(0, steps.size() * columns.size()).mapToObj(k -> {
            NodePrograms.Column column = columns.get(k % columns.size());
            return List.of(
                    simulation.paths().name(path),
                    futures.nameOfStep(k / columns.size()),
                    column.owner().name(),
                    column.quantity(),
                    steps.get(k / columns.size())[k % columns.size()]);
        });
    }

    private List<ResultTable> ofZones(int shown) {
        List<String> states = simulation.stages().stateNames();
        SimulationPaths paths = simulation.paths();
        double mass = Arrays.stream(cost.weights()).sum();
        return List.of(
                ResultTable.of(
                        NAMES.get(0),
                        List.of("path", "probability", "cost", "unserved", "violation"),
                        simulation.totals().size(),
                        path -> {
                            Simulation.Totals totals = simulation.totals().get(path);
                            return List.of(
                                    paths.name(path),
                                    paths.weight(path) / mass,
                                    totals.cost(),
                                    totals.unserved(),
                                    totals.violation());
                        }),
                ResultTable.of(
                        NAMES.get(1),
                        List.of("step", "zone", "mean", "p05", "p25", "p50", "p75", "p95"),
                        futures.stepCount() * states.size(),
                        k -> {
                            WeightedSample levels = simulation.storage(k / states.size(), k % states.size());
                            return Stream.concat(
                                            Stream.of(
                                                    futures.nameOfStep(k / states.size()),
                                                    states.get(k % states.size()),
                                                    levels.mean()),
                                            Arrays.stream(levels.quantiles(SHARES))
                                                    .boxed())
                                    .toList();
                        }),
                new ResultTable(
                        NAMES.get(2),
                        List.of(
                                "path",
                                "step",
                                "zone",
                                "demand",
                                "inflow",
                                "thermal",
                                "turbined",
                                "spilled",
                                "unserved",
                                "storage",
                                "price",
                                "water_value",
                                "surplus",
                                "violation"),
                        () -> IntStream.range(
                                        0, Math.min(shown, simulation.totals().size()))
                                .boxed()
                                .flatMap(this::decisions)));
    }

    private Stream<List<?>> decisions(int path) {
        int[] outcomes = simulation.paths().outcomes(path);
        return simulation.rows(path).stream()
                .map(row -> List.of(
                        simulation.paths().name(path),
                        futures.nameOfStep(row.step()),
                        zones.get(row.zone()).name(),
                        row.demand(),
                        futures.inflow(outcomes[row.step()], row.zone()),
                        row.thermal(),
                        row.turbined(),
                        row.spilled(),
                        row.unserved(),
                        row.storage(),
                        row.price(),
                        row.waterValue(),
                        row.surplus(),
                        row.violation()));
    }
}
