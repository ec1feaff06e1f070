package org.proxsplit.api.study;

import java.util.List;
import org.proxsplit.api.problem.Problem;
import org.proxsplit.api.solve.Run;

/** What one problem file asks for. That may take many solves. */
public interface Study {
    /** Returns a few lines on what was read and what will be done. */
    List<String> outline();

    /** Returns the problem whose plan {@code check} shows: the only one, or a typical one. */
    Problem problem();

    /** Returns the names of the tables that {@link #solve} will give, so that clashes are found before solving. */
    List<String> tableNames();

    /** Solves, and turns the solutions into results. */
    Report solve(Run run);
}
