package org.proxsplit.lasso;

import java.util.ArrayList;
import java.util.List;
import org.proxsplit.api.problem.Estimate;
import org.proxsplit.api.solve.Run;
import org.proxsplit.api.solve.Solution;
import org.proxsplit.api.solve.Status;
import org.proxsplit.lasso.fit.Model;
import org.proxsplit.lasso.fit.Regression;
import org.proxsplit.lasso.fit.Weights;

/**
 * One solved point of a path.
 *
 * @param solution without its point, which the model holds more compactly
 */
record Fit(Weights weights, Model model, Solution solution) {
    /** Fits the weights in order, each from the solution before it. It ends early if the run is stopped. */
    static List<Fit> path(Regression regression, List<Weights> points, Run run, String label) {
        List<Fit> fits = new ArrayList<>();
        Estimate start = Estimate.UNKNOWN;
        for (Weights weights : points) {
            String step = points.size() == 1 ? "" : "point " + (fits.size() + 1) + "/" + points.size();
            Solution solution = run.solve(
                    label.isEmpty() || step.isEmpty() ? label + step : label + ", " + step,
                    regression.problem(weights, start));
            start = solution.certificate().point();
            Fit fit = new Fit(weights, regression.model(start), solution.at(Estimate.UNKNOWN));
            fits.add(fit);
            if (fit.wasCutShort()) {
                break;
            }
        }
        return fits;
    }

    /** Tells whether the whole run was stopped during this fit. */
    boolean wasCutShort() {
        return solution.status() == Status.TIME_LIMIT || solution.status() == Status.INTERRUPTED;
    }
}
