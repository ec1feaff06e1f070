package org.proxsplit.operators.prox;

import org.proxsplit.api.operator.ConvexFunction;
import org.proxsplit.api.operator.DiagonalMetric;
import org.proxsplit.api.operator.Metric;
import org.proxsplit.api.operator.Proximable;
import org.proxsplit.api.operator.Resolvent;

/** A function whose proximal operator takes one step for all entries, and needs no preparation. */
public abstract class StepProximable implements Proximable, ConvexFunction {
    private final String name;
    private final int dimension;

    /** Takes what messages call it, and the length of its argument. */
    protected StepProximable(String name, int dimension) {
        this.name = name;
        this.dimension = dimension;
    }

    /** Replaces v with argmin f(x) + ‖x − v‖²/2t. */
    protected abstract void prox(double[] v, double step);

    @Override
    public final int dimension() {
        return dimension;
    }

    @Override
    public final String name() {
        return name;
    }

    @Override
    public boolean hasConjugate() {
        return true;
    }

    @Override
    public final Resolvent resolvent(Metric metric) {
        if (!supports(metric)) {
            throw new IllegalArgumentException(name + " needs one step for all entries");
        }
        DiagonalMetric weights = (DiagonalMetric) metric;
        return (b, out) -> {
            weights.solve(b, out);
            prox(out, 1 / weights.weight(0));
        };
    }
}
