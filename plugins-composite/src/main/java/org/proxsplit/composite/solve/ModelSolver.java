package org.proxsplit.composite.solve;

import java.util.Optional;
import org.proxsplit.api.input.InvalidInputException;
import org.proxsplit.api.plugin.Internal;
import org.proxsplit.api.problem.Problem;
import org.proxsplit.api.solve.Run;
import org.proxsplit.api.solve.Solution;
import org.proxsplit.api.solve.Status;
import org.proxsplit.composite.model.Model;

/** Solves models. Each solve starts from the last one, and keeps its ordering and steps, if the model has the same structure. It serves one thread. */
@Internal
public final class ModelSolver {
    private Optional<ModelProblem.Earlier> earlier = Optional.empty();

    /** Returns a model as a problem, to be planned. */
    public static Problem problem(Model model) {
        return new ModelProblem(new Program(model, true), Optional.empty());
    }

    /**
     * Solves a model.
     *
     * @throws InvalidInputException if the run's settings do not fit it
     */
    public Answer solve(Model model, Run run) {
        ModelProblem problem = new ModelProblem(new Program(model, true), earlier);
        Solution solution = run.solve("", problem);
        if (solution.status() == Status.APPROXIMATE) {
            Solution first = solution;
            ModelProblem general = problem.inGeneral();
            Solution second = run.solve("the general route", general);
            boolean isBetter =
                    second.certificate().error() <= first.certificate().error() || second.status() == Status.OPTIMAL;
            Solution kept = isBetter ? second : first;
            problem = isBetter ? general : problem;
            solution = new Solution(
                    second.status(),
                    second.message(),
                    kept.certificate(),
                    kept.plan(),
                    first.iterations() + second.iterations(),
                    kept.history());
        }
        earlier = solution.status() == Status.OPTIMAL
                ? Optional.of(
                        new ModelProblem.Earlier(problem, solution.certificate().point()))
                : Optional.empty();
        if (solution.status() != Status.UNBOUNDED) {
            return new Answer(model, problem, solution, Optional.empty());
        }
        // A ray of descent says nothing unless there is a point to follow it from.
        ModelProblem feasibility = new ModelProblem(new Program(model, false), Optional.empty());
        Solution search = run.solve("a feasible point", feasibility);
        boolean isUnbounded = search.status() == Status.OPTIMAL;
        String message = isUnbounded
                ? solution.message()
                : search.status() == Status.INFEASIBLE
                        ? search.message()
                        : "the model is unbounded if it is feasible, but no feasible point was found";
        return new Answer(
                model,
                feasibility,
                new Solution(
                        isUnbounded ? Status.UNBOUNDED : search.status(),
                        message,
                        search.certificate(),
                        solution.plan(),
                        solution.iterations() + search.iterations(),
                        solution.history()),
                problem.certifier().descent().filter(ray -> isUnbounded));
    }
}
