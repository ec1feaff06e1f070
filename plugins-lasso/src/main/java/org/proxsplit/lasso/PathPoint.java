package org.proxsplit.lasso;

import java.util.ArrayList;
import java.util.List;
import org.proxsplit.api.problem.Estimate;
import org.proxsplit.api.solve.Run;
import org.proxsplit.api.solve.Solution;
import org.proxsplit.api.solve.Status;
import org.proxsplit.api.team.Team;
import org.proxsplit.lasso.fit.FittedModel;
import org.proxsplit.lasso.fit.Fitter;
import org.proxsplit.lasso.fit.PenaltyWeights;

/**
 * One solved point of a path.
 *
 * @param solution without its point, which the model holds more compactly
 */
record PathPoint(PenaltyWeights weights, FittedModel model, Solution solution) {
    /** Fits the weights in order, each from the solution before it. It ends early if the run is stopped. A part of a team only helps, and gets none. */
    static List<PathPoint> path(Fitter regression, List<PenaltyWeights> points, Run run, String label, Team team) {
        if (!team.isHub()) {
            regression.serve();
            return List.of();
        }
        List<PathPoint> fits = new ArrayList<>();
        Estimate start = Estimate.UNKNOWN;
        for (PenaltyWeights weights : points) {
            String step = points.size() == 1 ? "" : "point " + (fits.size() + 1) + "/" + points.size();
            Solution solution = run.solve(
                    label.isEmpty() || step.isEmpty() ? label + step : label + ", " + step,
                    regression.problem(weights, start));
            start = solution.certificate().point();
            PathPoint fit = new PathPoint(weights, regression.model(start), solution.at(Estimate.UNKNOWN));
            fits.add(fit);
            if (fit.wasCutShort()) {
                break;
            }
        }
        regression.dismiss();
        return fits;
    }

    /** Tells whether the whole run was stopped during this fit. */
    boolean wasCutShort() {
        return solution.status() == Status.TIME_LIMIT || solution.status() == Status.INTERRUPTED;
    }
}
