package org.proxsplit.energy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.proxsplit.api.input.Arguments;
import org.proxsplit.api.input.Fault;
import org.proxsplit.api.input.InvalidInputException;
import org.proxsplit.api.input.Wording;
import org.proxsplit.api.problem.Certificate;
import org.proxsplit.api.problem.Estimate;
import org.proxsplit.api.problem.Problem;
import org.proxsplit.api.solve.Progress;
import org.proxsplit.api.solve.Run;
import org.proxsplit.api.solve.Solution;
import org.proxsplit.api.solve.Status;
import org.proxsplit.api.study.LinearProgram;
import org.proxsplit.api.study.Report;
import org.proxsplit.api.study.Study;
import org.proxsplit.energy.model.EnergyModel;
import org.proxsplit.energy.policy.CutRounds;
import org.proxsplit.energy.policy.Paths;
import org.proxsplit.energy.policy.Policy;
import org.proxsplit.energy.policy.PriceProblem;
import org.proxsplit.energy.policy.Setting;
import org.proxsplit.energy.policy.Simulation;
import org.proxsplit.energy.policy.Valuation;
import org.proxsplit.energy.read.Input;
import org.proxsplit.energy.read.Keys;

/** Makes a policy by price decomposition and cuts, and simulates it. */
final class PolicyStudy implements Study {

    private static final int FEWEST_TRIAL_PATHS = 200;

    private final Input input;
    private final Arguments keys;
    private final String reason;
    private final List<Fault> warnings;
    private final Setting setting;
    private final Effort effort;

    PolicyStudy(Input input, Arguments keys, String reason, List<Fault> warnings) {
        this.input = input;
        this.keys = keys;
        this.reason = reason;
        this.warnings = warnings;
        setting = new Setting(input.system(), input.futures());
        effort = Effort.of(input, keys);
    }

    @Override
    public List<String> outline() {
        String work = "a policy from %s, at most %s of cuts, and %s"
                .formatted(
                        Wording.count(effort.levels(), "storage level"),
                        Wording.count(effort.rounds(), "round"),
                        Wording.count(effort.paths(), "simulated path"));
        return Outline.of(
                input.system(),
                input.futures(),
                new PriceProblem(setting, effort.levels(), reason)
                        .conflict()
                        .map(conflict -> "infeasible: " + conflict)
                        .orElse(work));
    }

    @Override
    public List<Fault> warnings() {
        return warnings;
    }

    @Override
    public List<Problem> problems() {
        return List.of(new PriceProblem(setting, effort.levels(), reason));
    }

    @Override
    public List<String> tableNames() {
        return Stream.of(PolicyTables.NAMES, SimulationTables.NAMES, TreeTables.names(input))
                .flatMap(List::stream)
                .toList();
    }

    @Override
    public Report solve(Run run) {
        PriceProblem problem = new PriceProblem(setting, effort.levels(), reason);
        Solution priced = run.solve("prices", problem);
        if (priced.status() == Status.INFEASIBLE) {
            return new Report(priced, Map.of(), List.of());
        }
        Valuation prices = problem.best(run.workers());
        CutRounds cuts = new CutRounds(setting, prices, run.workers());
        List<Progress> history = new ArrayList<>(priced.history());
        while (cuts.rounds() < effort.rounds()
                && !cuts.hasStalled()
                && run.halt().isEmpty()) {
            cuts.advance();
            history.add(run.report("cuts", priced.iterations() + cuts.rounds(), interim(cuts.bound())));
        }
        Policy policy = Policy.best(
                candidates(prices, cuts),
                Math.min(
                        effort.paths(), Math.max(FEWEST_TRIAL_PATHS, run.halt().isPresent() ? 0 : effort.paths() / 10)),
                run.workers());
        Certificate bounded = interim(cuts.bound());
        Simulation simulation = simulate(policy, bounded, run);
        SimulationTables results = new SimulationTables(input, simulation);
        Status status = run.halt().orElse(priced.status() == Status.OPTIMAL ? Status.APPROXIMATE : priced.status());
        Solution solution = results.solution(
                status, cuts.bound(), setting.negligibleCost(), priced.plan(), priced.iterations(), history);
        history.add(run.report("simulation", priced.iterations() + cuts.rounds() + 1, solution.certificate()));
        Map<String, Object> facts = results.facts();
        facts.put("seed", keys.get(Keys.SEED));
        facts.put("price_bound", prices.bound());
        facts.put("cut_rounds", cuts.rounds());
        facts.put("policy", policy.hasCuts() ? "water_cuts" : "water_values");
        if (policy.hasCuts() && run.halt().isEmpty()) {
            facts.put(
                    "cost_without_cuts",
                    simulate(policy.withoutCuts(), bounded, run)
                            .sample(Simulation.Totals::cost)
                            .mean());
        }
        return new Report(
                        solution,
                        facts,
                        Stream.of(
                                        new PolicyTables(input, policy).with(prices),
                                        results.tables(Effort.SHOWN_PATHS),
                                        TreeTables.of(input))
                                .flatMap(List::stream)
                                .toList())
                .showing(() -> Stream.concat(
                                ZoneCharts.ofSimulation(input, simulation).stream(),
                                WaterValueCharts.of(input, policy).stream())
                        .toList());
    }

    /** With many reservoirs, a few rounds of cuts may make a worse policy than the prices do. */
    private static List<Policy> candidates(Valuation prices, CutRounds cuts) {
        if (cuts.rounds() == 0) {
            return List.of(prices.policy());
        }
        Policy joint = cuts.policy();
        return List.of(joint.withoutCuts(), prices.policy(), joint);
    }

    private Simulation simulate(Policy policy, Certificate bounded, Run run) {
        return new Simulation(
                policy, Paths.drawn(setting, effort.paths(), keys.get(Keys.SEED)), run.workers(), done -> {
                    run.report("simulation", done, bounded);
                    return run.halt().isEmpty();
                });
    }

    private Certificate interim(double bound) {
        return new Certificate(Estimate.UNKNOWN, Double.NaN, bound, setting.negligibleCost(), 0, Double.NaN);
    }

    @Override
    public Optional<LinearProgram> linearProgram() {
        if (input.futures().nodeCount() > Router.MOST_NODES) {
            throw new InvalidInputException(Fault.at(
                    input.futureKey(),
                    "the tree has " + Wording.number(input.futures().nodeCount())
                            + " nodes, which is too many to write out; use fewer outcomes or steps"));
        }
        EnergyModel model = input.system().over(input.futures().tree());
        return Optional.of(new ExtensiveForm(model, model.weights()));
    }
}
