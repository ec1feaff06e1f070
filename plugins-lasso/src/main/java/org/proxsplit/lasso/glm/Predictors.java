package org.proxsplit.lasso.glm;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.proxsplit.api.input.Fault;
import org.proxsplit.api.input.InvalidInputException;
import org.proxsplit.api.problem.Estimate;

/** A loss as a function of the variables, with what one fit of a path leaves for the next. It serves one thread. */
final class Predictors {
    /** An objective within this share of that of the empty model from its floor counts as an exact fit. */
    private static final double EXACT = 1e-12;

    final Design design;
    final LossRows rows;

    /** The least that the loss can be. */
    final double floor;

    /** How far above its floor an exact fit may be. */
    final double leastExcess;

    private @Nullable Seen last;

    /** An estimate with its smooth loss, and the tangent that is near. */
    record Seen(Estimate estimate, LossPoint point, Tangent tangent, List<Direction> free, double[] levels) {}

    Predictors(Design design, LossRows rows) {
        this.design = design;
        this.rows = rows;
        LossPoint empty = unsmoothed(new double[design.size()]);
        floor = empty.summary().floor();
        if (rows.isSmooth() && Double.isFinite(empty.value())) {
            List<Direction> intercepts = IntStream.range(design.coefficients(), design.size())
                    .mapToObj(Direction::of)
                    .toList();
            empty = Tangent.levelled(new double[design.size()], empty, intercepts)
                    .point();
        }
        if (!Double.isFinite(empty.value())) {
            throw new InvalidInputException(
                    Fault.at(
                            "offset",
                            "makes the loss overflow; for counts it is the logarithm of the exposure, and not the exposure itself"));
        }
        leastExcess = Math.max(EXACT * (empty.value() - floor), 1e-200);
    }

    private LossPoint unsmoothed(double[] x) {
        return rows.at(x, new double[0], 0);
    }

    /** Returns the mean loss of a row, or a part of it if the multipliers of a fit nearby are known. */
    double firstWidth(double[] x, boolean isWarm) {
        return (isWarm ? 0.05 : 1) * Math.max(unsmoothed(x).value() - floor, leastExcess) / design.totalWeight;
    }

    /** Returns the tangent for a complete estimate. It takes a pass over all features, unless it is that of the last call. */
    Seen at(Estimate estimate, Regulariser regulariser) {
        return at(estimate, regulariser, design.screens() ? regulariser.levels(estimate.x()) : new double[0]);
    }

    /** Returns the same with every slope exact. */
    Tangent exactlyAt(Estimate estimate, Regulariser regulariser) {
        return at(estimate, regulariser, new double[0]).tangent();
    }

    private Seen at(Estimate estimate, Regulariser regulariser, double[] levels) {
        Seen known = last;
        List<Direction> free = regulariser.free(estimate.x(), j -> known == null ? 0 : known.tangent.force(j));
        if (known != null
                && Arrays.equals(known.levels, levels)
                && Arrays.equals(known.estimate.x(), estimate.x())
                && Arrays.equals(known.estimate.y(), estimate.y())
                && Arrays.equals(known.estimate.z(), estimate.z())
                && free.size() == known.free.size()
                && IntStream.range(0, free.size())
                        .allMatch(k -> Arrays.equals(
                                free.get(k).variables(), known.free.get(k).variables()))) {
            return known;
        }
        LossPoint point = rows.at(estimate.x(), estimate.y(), rows.isSmooth() ? 0 : estimate.z()[0]);
        last = new Seen(
                estimate, point, Tangent.near(estimate.x(), point, design, free, leastExcess, levels), free, levels);
        return last;
    }
}
