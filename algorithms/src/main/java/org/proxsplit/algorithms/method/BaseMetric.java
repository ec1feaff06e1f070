package org.proxsplit.algorithms.method;

import org.proxsplit.api.operator.DiagonalMetric;
import org.proxsplit.api.problem.CompositeForm;

/**
 * The metric P of a method that steps in P/τ, and the constant L of the smooth term in it. P is the problem's
 * preconditioner if it has one, the resolvents take it and the user gave no τ; otherwise it is the identity.
 */
record BaseMetric(DiagonalMetric metric, double lipschitz) {
    static BaseMetric of(CompositeForm form, boolean stepIsGiven) {
        return form.scaling()
                .preconditioner()
                .filter(p -> !stepIsGiven && form.f().supports(p) && form.g().supports(p))
                .map(p -> new BaseMetric(p, form.h().lipschitz(p)))
                .orElseGet(() -> new BaseMetric(
                        DiagonalMetric.scalar(form.dimension(), 1), form.h().lipschitz()));
    }

    DiagonalMetric over(double tau) {
        return metric.times(1 / tau);
    }
}
