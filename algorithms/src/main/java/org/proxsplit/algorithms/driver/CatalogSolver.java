package org.proxsplit.algorithms.driver;

import jakarta.inject.Inject;
import java.util.List;
import org.proxsplit.api.input.Fault;
import org.proxsplit.api.operator.Workers;
import org.proxsplit.api.plugin.Catalog;
import org.proxsplit.api.problem.Estimate;
import org.proxsplit.api.problem.Problem;
import org.proxsplit.api.solve.Monitor;
import org.proxsplit.api.solve.Plan;
import org.proxsplit.api.solve.Run;
import org.proxsplit.api.solve.Solver;
import org.proxsplit.api.solve.SolverSettings;

/** The solver that takes its methods and schemes from a catalog. */
public final class CatalogSolver implements Solver {
    private final Catalog catalog;

    /** Takes the catalog, which is not asked before the first solve. */
    @Inject
    public CatalogSolver(Catalog catalog) {
        this.catalog = catalog;
    }

    @Override
    public List<Fault> check(SolverSettings settings) {
        return new Recipe(catalog, settings).faults();
    }

    @Override
    public Plan plan(Problem problem, SolverSettings settings) {
        Choice choice = new Chooser(new Recipe(catalog, settings), Workers.SERIAL).choose(problem);
        boolean onWorkingSets = choice.workingSets(problem).isPresent();
        if (!onWorkingSets) {
            choice.launch(Estimate.UNKNOWN);
        }
        return choice.plan(onWorkingSets, choice.failures());
    }

    @Override
    public Run start(SolverSettings settings, Monitor monitor) {
        return new TimedRun(new Recipe(catalog, settings), monitor);
    }
}
