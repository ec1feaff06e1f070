package org.proxsplit.energy.staged;

import java.util.Optional;
import org.proxsplit.api.problem.Certificate;
import org.proxsplit.api.problem.Estimate;
import org.proxsplit.api.solve.Run;
import org.proxsplit.api.solve.Solution;
import org.proxsplit.api.solve.SolverSettings;
import org.proxsplit.api.solve.Status;
import org.proxsplit.operators.kernel.Vectors;

/** Solves a model, and explains one that has no optimum. */
public final class StagedSolver {
    /** The ending, and the operation unless there is none to show. */
    public record Outcome(Solution solution, Optional<Operation> operation) {}

    private StagedSolver() {}

    public static Outcome solve(StagedModel model, Run run) {
        ConeLayout layout = ConeLayout.of(model);
        Optional<String> plain = Conflicts.ofSingleRows(model);
        StagedProblem problem = StagedProblem.of(layout, run.settings(), plain);
        Solution solution = run.solve("", problem);
        if (solution.status() == Status.UNBOUNDED) {
            // A ray of descent says nothing unless there is a point to follow it from.
            StagedProblem search = StagedProblem.of(layout.withoutCosts(), run.settings(), plain);
            Status found = run.solve("a feasible point", search).status();
            solution = switch (found) {
                case OPTIMAL ->
                    solution.endedAs(
                            Status.UNBOUNDED,
                            Conflicts.ofRay(model, problem.verdicts().descent().orElseThrow()));
                case INFEASIBLE -> explained(solution.endedAs(found, ""), model, search, run);
                default ->
                    solution.endedAs(
                            found, "the study is unbounded if it is feasible, but no feasible point was found");
            };
            return new Outcome(solution, Optional.empty());
        }
        boolean hasStalled = solution.status() == Status.ITERATION_LIMIT
                && !solution.message().isEmpty()
                && solution.certificate().primalResidual() > run.settings().get(SolverSettings.TOLERANCE);
        if (hasStalled || (solution.status() == Status.INFEASIBLE && plain.isEmpty())) {
            solution = explained(solution, model, problem, run);
        }
        Estimate point = solution.certificate().point();
        return new Outcome(
                solution,
                solution.status() == Status.INFEASIBLE || point.x().length != model.costs.length
                        ? Optional.empty()
                        : Optional.of(
                                new Operation(model, point.x(), layout.shadowPrices(point.y(), model.rows.size()))));
    }

    /** An interior point's proof involves every row that it can. That of the least violation involves only those that matter, and may succeed after a stall. */
    private static Solution explained(Solution solution, StagedModel model, StagedProblem problem, Run run) {
        Optional<Estimate> first = problem.verdicts().conflict();
        Solution elastic = run.solve(
                "the least violation",
                StagedProblem.of(problem.layout().elastic(), SolverSettings.DEFAULTS, Optional.empty()),
                SolverSettings.DEFAULTS);
        double[] weights = elastic.certificate().point().y();
        boolean isSharp = elastic.status() == Status.OPTIMAL && Vectors.maxAbs(weights) > 0.5;
        if (first.isEmpty() && !(isSharp && problem.verdicts().tryConflict(weights, Estimate.UNKNOWN))) {
            return solution;
        }
        double[] proof = problem.layout()
                .shadowPrices(isSharp ? weights : first.orElseThrow().y(), model.rows.size());
        String conflict = Conflicts.ofProof(
                model,
                isSharp
                        ? Conflicts.around(
                                model,
                                proof,
                                problem.layout()
                                        .violated(elastic.certificate().point().x()))
                        : proof);
        Certificate at = solution.certificate();
        return new Solution(
                Status.INFEASIBLE,
                conflict,
                new Certificate(
                        at.point(),
                        Double.NaN,
                        Double.NEGATIVE_INFINITY,
                        at.scale(),
                        at.primalResidual(),
                        at.dualResidual()),
                solution.plan(),
                solution.iterations(),
                solution.history());
    }
}
