package org.proxsplit.energy.solve;

import java.util.Arrays;
import org.proxsplit.api.operator.Memory;
import org.proxsplit.api.operator.Workers;
import org.proxsplit.api.problem.Certificate;
import org.proxsplit.api.problem.Estimate;

/** Certifies by the risk of a repaired plan from above, and from below by the Lagrangian under the weights that the multiplier gives the paths. */
final class RiskCertifier extends ForwardingCertifier {
    private final Formulation study;
    private final PathRisk risk;
    private final BestMultiplier best;
    private final Workers workers;

    RiskCertifier(Formulation study, PathRisk risk, BestMultiplier best, Workers workers) {
        super(new EnergyCertifier(study, new BestMultiplier(), workers));
        this.best = best;
        this.study = study;
        this.risk = risk;
        this.workers = workers;
    }

    @Override
    public Certificate certify(Estimate estimate) {
        Estimate plain = Estimate.primalDual(
                Arrays.copyOf(estimate.x(), Math.min(estimate.x().length, study.layout.dimension())), estimate.y());
        if (!study.model.spill()) {
            usual.forecast(plain); // It looks for a ray that proves infeasibility.
        }
        double[] weights = risk.nodeWeights(estimate.y());
        Prices prices = risk.prices(estimate.y(), weights, workers);
        Certificate neutral = usual.certify(plain);
        if (infeasibility().isPresent()) {
            return neutral;
        }
        double own =
                Lagrangian.of(study, prices, weights, new double[0], workers).bound();
        best.offer(own, estimate.y());
        // CVaR is at least the mean, so a bound on the mean is one too.
        double bound = Math.max(neutral.lowerBound(), own);
        return EnergyCertifier.certificate(
                neutral.point(),
                risk.objective(neutral.point().x(), neutral.objective()),
                bound,
                neutral.scale(),
                neutral.primalResidual());
    }

    @Override
    public void keep(Memory memory) {
        super.keep(memory);
        best.keep(memory);
    }
}
