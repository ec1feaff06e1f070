package org.proxsplit.energy;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.proxsplit.api.input.Fault;
import org.proxsplit.api.input.Wording;
import org.proxsplit.api.operator.Workers;
import org.proxsplit.api.problem.Problem;
import org.proxsplit.api.solve.Run;
import org.proxsplit.api.solve.Solution;
import org.proxsplit.api.solve.Status;
import org.proxsplit.api.study.LinearProgram;
import org.proxsplit.api.study.Report;
import org.proxsplit.api.study.Study;
import org.proxsplit.energy.model.EnergyModel;
import org.proxsplit.energy.model.ScenarioTree;
import org.proxsplit.energy.solve.Dispatch;
import org.proxsplit.energy.solve.EnergyProblem;

/** Solves one model, and reports its plan. An infeasible study has no tables. */
final class EnergyStudy implements Study {
    private final EnergyModel model;
    private final boolean writesUnits;
    private final List<Fault> warnings;

    EnergyStudy(EnergyModel model, boolean writesUnits, List<Fault> warnings) {
        this.model = model;
        this.writesUnits = writesUnits;
        this.warnings = warnings;
    }

    @Override
    public List<String> outline() {
        ScenarioTree tree = model.tree();
        List<String> lines = new ArrayList<>();
        lines.add(String.join(
                ", ",
                Wording.count(model.zones().size(), "zone"),
                Wording.count(model.units().size(), "thermal unit"),
                Wording.count(model.lines().size(), "line")));
        lines.add(String.join(
                ", ",
                Wording.count(tree.stepCount(), "step"),
                Wording.count(tree.size(), "node"),
                Wording.count(
                        IntStream.range(0, tree.size()).filter(tree::isLeaf).count(), "path")));
        new EnergyProblem(model, Workers.SERIAL).conflict().ifPresent(conflict -> lines.add("infeasible: " + conflict));
        return lines;
    }

    @Override
    public List<Fault> warnings() {
        return warnings;
    }

    @Override
    public List<Problem> problems() {
        return List.of(new EnergyProblem(model, Workers.SERIAL));
    }

    @Override
    public List<String> tableNames() {
        return PlanTables.names(writesUnits);
    }

    @Override
    public Optional<LinearProgram> linearProgram() {
        return Optional.of(new ExtensiveForm(model));
    }

    @Override
    public Report solve(Run run) {
        EnergyProblem problem = new EnergyProblem(model, run.workers());
        Solution solution = run.solve("", problem);
        Map<String, Object> facts = new LinkedHashMap<>();
        facts.put("nodes", model.tree().size());
        if (solution.status() == Status.INFEASIBLE) {
            return new Report(solution, facts, List.of());
        }
        Dispatch dispatch = problem.dispatch(solution.certificate().point());
        facts.putAll(Expectations.of(model, dispatch, run.workers()));
        return new Report(solution, facts, new PlanTables(model, dispatch).all(writesUnits));
    }
}
