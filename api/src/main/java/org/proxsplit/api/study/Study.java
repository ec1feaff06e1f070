package org.proxsplit.api.study;

import java.util.List;
import java.util.Optional;
import org.proxsplit.api.input.Fault;
import org.proxsplit.api.problem.Problem;
import org.proxsplit.api.solve.Plan;
import org.proxsplit.api.solve.Run;

/** What one problem file asks for. That may take many solves. */
public interface Study {
    /** Returns a few lines on what was read and what will be done. */
    List<String> outline();

    /** Returns the problems that {@code check} plans: one of each shape that will be solved, the most typical first. */
    List<Problem> problems();

    /** Returns how a study goes that has no {@link #problems} for the solver. */
    default Optional<Plan> ownPlan() {
        return Optional.empty();
    }

    /** Returns the names of the tables that {@link #solve} will give, so that clashes are found before solving. */
    List<String> tableNames();

    /** Returns the names of its images, likewise. */
    default List<String> imageNames() {
        return List.of();
    }

    /** Solves, and turns the solutions into results. */
    Report solve(Run run);

    /** Does the work of one part of a team while the hub is in {@link #solve}, and returns this part's rows of the hub's tables. */
    default List<ResultTable> assist(Run run) {
        return solve(run).tables();
    }

    /** Returns the doubts about the input that do not stop it from being solved. */
    default List<Fault> warnings() {
        return List.of();
    }

    /** Returns the study as a linear programme, if it is one. */
    default Optional<LinearProgram> linearProgram() {
        return Optional.empty();
    }
}
