package org.proxsplit.energy.study;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.proxsplit.api.input.Arguments;
import org.proxsplit.api.input.Fault;
import org.proxsplit.api.input.Wording;
import org.proxsplit.api.problem.Problem;
import org.proxsplit.api.solve.Plan;
import org.proxsplit.api.solve.Run;
import org.proxsplit.api.solve.Status;
import org.proxsplit.api.study.Report;
import org.proxsplit.api.study.Study;
import org.proxsplit.energy.model.SavedPolicy;
import org.proxsplit.energy.model.StagewiseIndependent;
import org.proxsplit.energy.policy.Policy;
import org.proxsplit.energy.policy.Simulation;
import org.proxsplit.energy.policy.SimulationPaths;
import org.proxsplit.energy.policy.StageModel;
import org.proxsplit.energy.read.EnergyInput;
import org.proxsplit.energy.read.EnergyKeys;
import org.proxsplit.energy.report.SimulationTables;
import org.proxsplit.energy.report.ZoneCharts;
import org.proxsplit.operators.kernel.Vectors;

/** Follows a saved policy on every path of the study, or on drawn ones where its steps are independent. It solves no problem. */
final class ReplayStudy implements Study {
    private static final Plan PLAN = new Plan(
            "simulation",
            "",
            "",
            "each step is dispatched against the saved water values",
            "water values were given",
            Map.of(),
            List.of(),
            Vectors.lanes());

    private final EnergyInput input;
    private final StageModel stages;
    private final SavedPolicy saved;
    private final SimulationPaths paths;
    private final boolean draws;
    private final List<Fault> warnings;

    ReplayStudy(EnergyInput input, StageModel stages, SavedPolicy saved, Arguments keys, List<Fault> warnings) {
        this.input = input;
        this.warnings = warnings;
        this.stages = stages;
        this.saved = saved;
        draws = input.futures() instanceof StagewiseIndependent;
        paths = draws
                ? SimulationPaths.drawn(
                        stages, PolicyBudget.of(input, stages, keys).paths(), keys.get(EnergyKeys.SEED))
                : SimulationPaths.of(input.futures().tree());
    }

    @Override
    public List<String> outline() {
        return StudySummary.of(
                input.system(),
                input.futures(),
                "a saved policy, on " + Wording.count(paths.count(), draws ? "drawn path" : "path"));
    }

    @Override
    public List<Fault> warnings() {
        return warnings;
    }

    @Override
    public List<Problem> problems() {
        return List.of();
    }

    @Override
    public Optional<Plan> ownPlan() {
        return Optional.of(PLAN);
    }

    @Override
    public List<String> tableNames() {
        return SimulationTables.names(stages);
    }

    @Override
    public Report solve(Run run) {
        Simulation simulation = new Simulation(
                Policy.of(saved, stages),
                paths,
                run.workers(),
                done -> run.halt().isEmpty());
        SimulationTables results = new SimulationTables(input, simulation);
        Status status =
                simulation.totals().size() < paths.count() ? run.halt().orElse(Status.INTERRUPTED) : Status.APPROXIMATE;
        return new Report(
                        results.solution(status, Double.NEGATIVE_INFINITY, stages.negligibleCost(), PLAN, 0, List.of()),
                        results.facts(),
                        results.tables(draws ? PolicyBudget.SHOWN_PATHS : paths.count()))
                .showing(() -> ZoneCharts.ofSimulation(input, simulation));
    }
}
