package org.proxsplit.api.operator;

import java.util.Optional;

/** The metric V + AᵀMA of a block that a constraint couples through A with penalty M. It serves one thread. */
public final class CoupledMetric implements Metric {
    private final Metric proximal;
    private final LinearOperator coupling;
    private final Metric penalty;
    private final double[] image;
    private final double[] penalised;
    private final double[] back;

    private CoupledMetric(Metric proximal, LinearOperator coupling, Metric penalty) {
        this.proximal = proximal;
        this.coupling = coupling;
        this.penalty = penalty;
        this.image = new double[coupling.rows()];
        this.penalised = new double[coupling.rows()];
        this.back = new double[coupling.columns()];
    }

    /** Returns V + AᵀMA, as a {@link DiagonalMetric} when it is known to be one. */
    public static Metric of(Metric proximal, LinearOperator coupling, Metric penalty) {
        if (proximal.dimension() != coupling.columns() || penalty.dimension() != coupling.rows()) {
            throw new IllegalArgumentException("V must match the columns of A, and M its rows");
        }
        if (proximal instanceof DiagonalMetric v && penalty instanceof DiagonalMetric m) {
            Optional<DiagonalMetric> gram = coupling.diagonalGram(m);
            if (gram.isPresent()) {
                return v.plus(gram.get());
            }
        }
        return new CoupledMetric(proximal, coupling, penalty);
    }

    /** Returns V. */
    public Metric proximal() {
        return proximal;
    }

    /** Returns A. */
    public LinearOperator coupling() {
        return coupling;
    }

    /** Returns M. */
    public Metric penalty() {
        return penalty;
    }

    @Override
    public int dimension() {
        return coupling.columns();
    }

    @Override
    public void apply(double[] x, double[] out) {
        coupling.apply(x, image);
        penalty.apply(image, penalised);
        coupling.applyAdjoint(penalised, back);
        proximal.apply(x, out);
        for (int i = 0; i < back.length; i++) {
            out[i] += back[i];
        }
    }

    @Override
    public Metric times(double factor) {
        return new CoupledMetric(proximal.times(factor), coupling, penalty.times(factor));
    }
}
