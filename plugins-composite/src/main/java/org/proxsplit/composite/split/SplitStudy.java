package org.proxsplit.composite.split;

import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.proxsplit.api.input.Wording;
import org.proxsplit.api.problem.Estimate;
import org.proxsplit.api.problem.Form;
import org.proxsplit.api.problem.Problem;
import org.proxsplit.api.problem.ScenarioForm;
import org.proxsplit.api.solve.Run;
import org.proxsplit.api.solve.Solution;
import org.proxsplit.api.study.Report;
import org.proxsplit.api.study.ResultTable;
import org.proxsplit.api.study.Study;
import org.proxsplit.api.team.Team;

/**
 * One solve of the user's own form, or of one party's piece of it.
 *
 * @param variables the parts of x or, for scenarios, of the decisions
 * @param constraints the parts of y
 */
record SplitStudy(Form form, Estimate start, List<Part> variables, List<Part> constraints, Team team)
        implements Study, Problem {
    /** Consecutive entries under one name. Those that only stand for the hub's are not shown. */
    record Part(String name, int length, boolean isShown) {}

    private static final String SOLUTION = "solution";
    private static final String MULTIPLIERS = "multipliers";

    @Override
    public List<Form> forms() {
        return List.of(form);
    }

    @Override
    public List<String> outline() {
        return List.of(Wording.count(variables.stream().mapToInt(Part::length).sum(), "variable"));
    }

    @Override
    public List<Problem> problems() {
        return List.of(this);
    }

    @Override
    public List<String> tableNames() {
        return List.of(SOLUTION, MULTIPLIERS);
    }

    @Override
    public Report solve(Run run) {
        Solution solution = run.solve("", this);
        Estimate point = solution.certificate().point();
        return new Report(
                solution,
                Map.of(),
                List.of(
                        table(SOLUTION, variables, form instanceof ScenarioForm ? point.z() : point.x()),
                        table(MULTIPLIERS, constraints, point.y())));
    }

    private static ResultTable table(String name, List<Part> parts, double[] values) {
        return new ResultTable(name, List.of("part", "index", "value"), () -> {
            AtomicInteger position = new AtomicInteger();
            return parts.stream().flatMap(part -> {
                int start = position.getAndAdd(part.length());
                return IntStream.range(0, part.isShown() && start < values.length ? part.length() : 0)
                        .mapToObj(i -> List.of(part.name(), i + 1, values[start + i]));
            });
        });
    }
}
