package org.proxsplit.energy.decompose;

import java.util.Optional;
import org.proxsplit.api.operator.CoupledMetric;
import org.proxsplit.api.operator.DiagonalMetric;
import org.proxsplit.api.operator.LinearOperator;
import org.proxsplit.api.operator.Metric;

/** A metric D + AᵀMA, with both D and M diagonal. */
record SplitMetric(DiagonalMetric diagonal, DiagonalMetric penalty) {
    /** Returns the parts of a metric, if it is of this kind for this very A. */
    static Optional<SplitMetric> of(Metric metric, LinearOperator coupling) {
        if (metric instanceof CoupledMetric coupled
                && coupled.coupling().equals(coupling)
                && coupled.proximal() instanceof DiagonalMetric diagonal
                && coupled.penalty() instanceof DiagonalMetric penalty) {
            return Optional.of(new SplitMetric(diagonal, penalty));
        }
        return metric instanceof DiagonalMetric diagonal
                ? Optional.of(new SplitMetric(diagonal, DiagonalMetric.scalar(coupling.rows(), 0)))
                : Optional.empty();
    }
}
