package org.proxsplit.lasso.glm;

import java.util.List;
import org.proxsplit.api.operator.OperatorAt;
import org.proxsplit.api.problem.Certificate;
import org.proxsplit.api.problem.Certifier;
import org.proxsplit.api.problem.Estimate;

/**
 * Judges a fit by the bound of a {@link Tangent}. A smoothed loss is never above the loss itself, so its bound holds too. A penalty that offers no
 * bound is judged by its residuals, each of which must be the tolerance times {@link Regulariser#UNIT_SHARE} of its force.
 */
record RegressionCertifier(RegressionForm form) implements Certifier {
    @Override
    public Certificate certify(Estimate given) {
        Estimate estimate = form.completed(given);
        Regulariser regulariser = form.regulariser;
        Predictors.Seen seen = form.predictors.at(estimate, regulariser);
        Tangent tangent = seen.tangent();
        double[] x = estimate.x();
        double loss = seen.point().summary().unsmoothed();
        double objective = loss + regulariser.value(x);
        double scale = tangent.ending() == Tangent.Ending.UNATTAINED ? 0 : form.predictors.leastExcess;
        double[] residuals = regulariser.residuals(x, tangent.gradient(), tangent.curvatures());
        double worst = 0;
        double doubt = Math.abs(loss - tangent.point().value());
        for (int j = 0; j < x.length; j++) {
            worst = residuals[j] == 0
                    ? worst
                    : Math.max(worst, Math.abs(residuals[j]) / (Regulariser.UNIT_SHARE * tangent.force(j)));
            doubt += Math.abs(residuals[j] * x[j]);
        }
        boolean isLevel = tangent.ending() == Tangent.Ending.LEVEL;
        double bound = isLevel ? regulariser.bound(tangent) : Double.NEGATIVE_INFINITY;
        bound = regulariser instanceof BoundedElasticNet ? Math.max(bound, form.predictors.floor) : bound;
        // The bound and the objective are sums of different terms, so rounding may put either above the other.
        double noise = Tangent.ROUNDING
                * (Math.abs(tangent.height())
                        + Math.abs(tangent.point().value())
                        + Math.abs(tangent.floor())
                        + tangent.terms() * Math.sqrt(tangent.excess()));
        bound = bound > objective && bound <= objective + noise ? objective : bound;
        Certificate bounded = new Certificate(estimate, objective, bound, scale, 0, worst, Double.POSITIVE_INFINITY);
        if (regulariser.provesOptimality() || bounded.error() <= form.tolerance) {
            return bounded;
        }
        double gap = isLevel ? doubt / Math.max(Math.abs(objective), scale) : Double.POSITIVE_INFINITY;
        return new Certificate(estimate, objective, Double.NEGATIVE_INFINITY, scale, 0, worst, gap);
    }

    @Override
    public int stepsPerCheck() {
        return 1;
    }

    @Override
    public List<OperatorAt> termsAt(Estimate certified) {
        return form.regulariser.termsAt(form.completed(certified).x());
    }
}
