package org.proxsplit.lasso.fit;

import java.util.Optional;
import org.proxsplit.api.operator.Memory;
import org.proxsplit.api.problem.Certificate;
import org.proxsplit.api.problem.Estimate;
import org.proxsplit.api.problem.WorkingSets;

/** Solves a regression on working sets of features or, with fusion, of segments. */
final class LassoWorkingSets implements WorkingSets {
    /** The fewest variables that a set adds to those in use. */
    static final int FIRST_SIZE = 10;

    /** The share of the whole problem's gap to which a set is solved, while there is reason to expect another. */
    private static final double GAP_SHARE = 0.5;

    /** The sweeps that a set is expected to take while many of its variables are new, and later. */
    private static final int FEW_SWEEPS = 15;

    private static final int MANY_SWEEPS = 150;

    /**
     * A working set.
     *
     * @param newcomers how many of its variables the current point neither uses nor is content to leave alone
     */
    record Selection(Segments segments, int newcomers) {}

    private final LassoData lasso;
    private final LassoCertifier whole;

    LassoWorkingSets(LassoData lasso) {
        this.lasso = lasso;
        whole = new LassoCertifier(lasso, 2 * lasso.design().productCost(), false);
    }

    @Override
    public Certificate certify(Estimate estimate) {
        return whole.certify(estimate);
    }

    @Override
    public Optional<Certificate> polish(Certificate certificate, long steps) {
        return whole.polish(certificate, steps);
    }

    @Override
    public Restriction restrict(Certificate certificate) {
        DualityGap.Evaluation at = whole.evaluate(certificate.point().x());
        Selection selection;
        if (lasso.penalty().fuses()) {
            selection = SegmentWorkingSet.select(lasso, at);
        } else {
            whole.discard(FeatureWorkingSet.provenZero(lasso, at));
            selection = FeatureWorkingSet.select(lasso, at, whole.candidates());
        }
        Segments segments = selection.segments().count() > 0 ? selection.segments() : Segments.all(lasso.features());
        return new Restriction(
                new RestrictedProblem(
                        lasso.restrict(segments),
                        segments.compress(at.x()),
                        selection.newcomers() > segments.count() / 20 ? FEW_SWEEPS : MANY_SWEEPS,
                        lasso.penalty().fuses()),
                selection.newcomers() == 0 ? 0 : GAP_SHARE * certificate.gap(),
                part -> Estimate.primal(segments.expand(part.x(), lasso.features())));
    }

    @Override
    public void keep(Memory memory) {
        whole.keep(memory);
    }
}
