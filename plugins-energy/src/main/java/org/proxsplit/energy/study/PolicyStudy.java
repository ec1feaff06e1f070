package org.proxsplit.energy.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.proxsplit.api.input.Arguments;
import org.proxsplit.api.input.Fault;
import org.proxsplit.api.input.InvalidInputException;
import org.proxsplit.api.input.Wording;
import org.proxsplit.api.operator.Workers;
import org.proxsplit.api.problem.Certificate;
import org.proxsplit.api.problem.Estimate;
import org.proxsplit.api.problem.Problem;
import org.proxsplit.api.solve.Progress;
import org.proxsplit.api.solve.Run;
import org.proxsplit.api.solve.Solution;
import org.proxsplit.api.solve.SolverSettings;
import org.proxsplit.api.solve.Status;
import org.proxsplit.api.study.LinearProgram;
import org.proxsplit.api.study.Report;
import org.proxsplit.api.study.ResultTable;
import org.proxsplit.api.study.Study;
import org.proxsplit.energy.export.ExtensiveForm;
import org.proxsplit.energy.model.EnergyModel;
import org.proxsplit.energy.policy.ComponentStages;
import org.proxsplit.energy.policy.CutProblem;
import org.proxsplit.energy.policy.Policy;
import org.proxsplit.energy.policy.PriceDecomposition;
import org.proxsplit.energy.policy.PriceLagrangian;
import org.proxsplit.energy.policy.PriceProblem;
import org.proxsplit.energy.policy.Sddp;
import org.proxsplit.energy.policy.Simulation;
import org.proxsplit.energy.policy.SimulationPaths;
import org.proxsplit.energy.policy.StageData;
import org.proxsplit.energy.policy.StageModel;
import org.proxsplit.energy.read.EnergyInput;
import org.proxsplit.energy.read.EnergyKeys;
import org.proxsplit.energy.report.PolicyTables;
import org.proxsplit.energy.report.SimulationTables;
import org.proxsplit.energy.report.TreeTables;
import org.proxsplit.energy.report.WaterValueCharts;
import org.proxsplit.energy.report.ZoneCharts;
import org.proxsplit.energy.staged.StagedModel;
import org.proxsplit.energy.system.SystemComponents;

/** Makes a policy and simulates it. Cuts improve on a price decomposition, or stand alone where there are components. */
final class PolicyStudy implements Study {

    private static final int FEWEST_TRIAL_PATHS = 200;

    private final EnergyInput input;
    private final Arguments keys;
    private final SolverSettings settings;
    private final String reason;
    private final List<Fault> warnings;
    private final StageModel stages;
    private final PolicyBudget budget;

    PolicyStudy(
            EnergyInput input,
            StageModel stages,
            Arguments keys,
            SolverSettings settings,
            String reason,
            List<Fault> warnings) {
        this.input = input;
        this.keys = keys;
        this.settings = settings;
        this.reason = reason;
        this.warnings = warnings;
        this.stages = stages;
        budget = PolicyBudget.of(input, stages, keys);
    }

    @Override
    public List<String> outline() {
        String work = "a policy from %s, at most %s of cuts, and %s"
                .formatted(
                        stages instanceof StageData
                                ? Wording.count(budget.levels(), "storage level")
                                : Wording.count(stages.stateNames().size(), "state variable"),
                        Wording.count(budget.rounds(), "round"),
                        Wording.count(budget.paths(), "simulated path"));
        Optional<String> conflict = stages instanceof StageData zones
                ? new PriceProblem(zones, budget.levels(), reason).conflict()
                : ((ComponentStages) stages).conflict();
        return StudySummary.of(
                input.system(),
                input.futures(),
                conflict.map(found -> "infeasible: " + found).orElse(work));
    }

    @Override
    public List<Fault> warnings() {
        return warnings;
    }

    @Override
    public List<Problem> problems() {
        if (!(stages instanceof StageData zones)) {
            return List.of(CutProblem.from((ComponentStages) stages, budget.rounds(), reason));
        }
        PriceProblem prices = new PriceProblem(zones, budget.levels(), reason);
        boolean isOfCuts = asks(Sddp.NAME) || (settings.isOpen() && budget.rounds() > 0);
        return List.of(
                isOfCuts ? CutProblem.from(zones, prices.best(Workers.SERIAL), budget.rounds(), reason) : prices);
    }

    private boolean asks(String algorithm) {
        return settings.get(SolverSettings.ALGORITHM).equals(algorithm);
    }

    /** The user's settings are for the method that they name. Under {@code auto}, the iteration limit holds for both. */
    private SolverSettings settingsOfCuts() {
        SolverSettings own = asks(PriceDecomposition.NAME)
                ? SolverSettings.DEFAULTS
                : SolverSettings.DEFAULTS.with(
                        SolverSettings.MAX_ITERATIONS, settings.get(SolverSettings.MAX_ITERATIONS));
        return (asks(Sddp.NAME) ? settings : own).with(SolverSettings.CHECK_EVERY, 1L);
    }

    @Override
    public List<String> tableNames() {
        return Stream.of(
                        PolicyTables.NAMES.subList(0, stages instanceof StageData ? 3 : 2),
                        SimulationTables.names(stages),
                        TreeTables.names(input))
                .flatMap(List::stream)
                .toList();
    }

    @Override
    public Report solve(Run run) {
        return stages instanceof StageData zones ? fromPrices(zones, run) : fromCuts((ComponentStages) stages, run);
    }

    private Report fromCuts(ComponentStages model, Run run) {
        CutProblem cuts = CutProblem.from(model, budget.rounds(), reason);
        Solution cut = run.solve("cuts", cuts, settingsOfCuts());
        if (cut.status() == Status.INFEASIBLE) {
            return new Report(cut, Map.of(), List.of());
        }
        Policy policy = cuts.policy(run.workers());
        Simulation simulation = simulate(policy, interim(cuts.bound()), run);
        SimulationTables results = new SimulationTables(input, simulation);
        List<Progress> history = new ArrayList<>(
                cut.history().stream().map(round -> after(0, round)).toList());
        Solution solution = results.solution(
                run.halt().orElse(cut.status()),
                cuts.bound(),
                stages.negligibleCost(),
                cut.plan(),
                cut.iterations(),
                history);
        history.add(run.report("simulation", cut.iterations() + 1, solution.certificate()));
        Map<String, Object> facts = results.facts();
        facts.put("seed", keys.get(EnergyKeys.SEED));
        facts.put("cut_rounds", (int) cut.iterations());
        facts.put("policy", "water_cuts");
        return report(solution, facts, policy, simulation, List.of());
    }

    private Report fromPrices(StageData zones, Run run) {
        PriceProblem problem = new PriceProblem(zones, budget.levels(), reason);
        Solution priced = run.solve("prices", problem, asks(Sddp.NAME) ? SolverSettings.DEFAULTS : settings);
        if (priced.status() == Status.INFEASIBLE) {
            return new Report(priced, Map.of(), List.of());
        }
        PriceLagrangian prices = problem.best(run.workers());
        CutProblem cuts = CutProblem.from(zones, prices, budget.rounds(), reason);
        // Cuts that began from unfinished prices are not those of a resumed run, so a checkpoint holds them under
        // another name.
        boolean isFinished = priced.status() == Status.OPTIMAL || priced.status() == Status.APPROXIMATE;
        String label = isFinished ? "cuts" : "cuts from the prices of iteration " + priced.iterations();
        Optional<Solution> cut = budget.rounds() > 0 && run.halt().isEmpty()
                ? Optional.of(run.solve(label, cuts, settingsOfCuts()))
                : Optional.empty();
        long rounds = cut.map(Solution::iterations).orElse(0L);
        List<Progress> history = new ArrayList<>(priced.history());
        cut.ifPresent(solved -> solved.history().forEach(round -> history.add(after(priced.iterations(), round))));
        Policy policy = Policy.best(
                zones,
                rounds == 0 ? List.of(prices.policy()) : candidates(prices, cuts.policy(run.workers())),
                Math.min(
                        budget.paths(), Math.max(FEWEST_TRIAL_PATHS, run.halt().isPresent() ? 0 : budget.paths() / 10)),
                run.workers());
        Certificate bounded = interim(cuts.bound());
        Simulation simulation = simulate(policy, bounded, run);
        SimulationTables results = new SimulationTables(input, simulation);
        Status ending = cut.map(Solution::status).filter(any -> isFinished).orElse(priced.status());
        Status status = run.halt().orElse(ending == Status.OPTIMAL ? Status.APPROXIMATE : ending);
        Solution reported = cut.filter(any -> !asks(PriceDecomposition.NAME)).orElse(priced);
        Solution solution = results.solution(
                status, cuts.bound(), stages.negligibleCost(), reported.plan(), reported.iterations(), history);
        history.add(run.report("simulation", priced.iterations() + rounds + 1, solution.certificate()));
        Map<String, Object> facts = results.facts();
        facts.put("seed", keys.get(EnergyKeys.SEED));
        facts.put("price_bound", prices.bound());
        facts.put("price_iterations", priced.iterations());
        facts.put("cut_rounds", (int) rounds);
        facts.put("policy", policy.hasCuts() ? "water_cuts" : "water_values");
        if (policy.hasCuts() && run.halt().isEmpty()) {
            facts.put(
                    "cost_without_cuts",
                    simulate(policy.withoutCuts(), bounded, run)
                            .sample(Simulation.Totals::cost)
                            .mean());
        }
        return report(solution, facts, policy, simulation, List.of(new PolicyTables(input, policy).of(prices)));
    }

    private Report report(
            Solution solution,
            Map<String, Object> facts,
            Policy policy,
            Simulation simulation,
            List<ResultTable> prices) {
        return new Report(
                        solution,
                        facts,
                        Stream.of(
                                        new PolicyTables(input, policy).valuesAndCuts(),
                                        prices,
                                        new SimulationTables(input, simulation).tables(PolicyBudget.SHOWN_PATHS),
                                        TreeTables.of(input))
                                .flatMap(List::stream)
                                .toList())
                .showing(() -> Stream.concat(
                                ZoneCharts.ofSimulation(input, simulation).stream(),
                                WaterValueCharts.of(input, policy).stream())
                        .toList());
    }

    /** With many reservoirs, a few rounds of cuts may make a worse policy than the prices do. */
    private static List<Policy> candidates(PriceLagrangian prices, Policy joint) {
        return List.of(joint.withoutCuts(), prices.policy(), joint);
    }

    /** Returns a round of cuts as a row of the whole history. It has a bound and no objective. */
    private static Progress after(long steps, Progress round) {
        return new Progress(
                steps + round.iteration(),
                round.seconds(),
                Double.NaN,
                round.lowerBound(),
                0,
                Double.NaN,
                Double.NaN,
                Double.NaN);
    }

    private Simulation simulate(Policy policy, Certificate bounded, Run run) {
        return new Simulation(
                policy,
                SimulationPaths.drawn(stages, budget.paths(), keys.get(EnergyKeys.SEED)),
                run.workers(),
                done -> {
                    run.report("simulation", done, bounded);
                    return run.halt().isEmpty();
                });
    }

    private Certificate interim(double bound) {
        return new Certificate(Estimate.UNKNOWN, Double.NaN, bound, stages.negligibleCost(), 0, Double.NaN);
    }

    @Override
    public Optional<LinearProgram> linearProgram() {
        if (input.futures().nodeCount() > StudySelector.MOST_NODES) {
            throw new InvalidInputException(Fault.at(
                    input.futureKey(),
                    "the tree has " + Wording.number(input.futures().nodeCount())
                            + " nodes, which is too many to write out; use fewer outcomes or steps"));
        }
        if (stages instanceof ComponentStages) {
            return Optional.of(new StagedModel(
                            SystemComponents.onTree(
                                            input.system(), input.futures().tree(), input.components())
                                    .assembly,
                            Optional.empty())
                    .exported());
        }
        EnergyModel model = input.system().over(input.futures().tree());
        return Optional.of(new ExtensiveForm(model, model.weights()));
    }
}
