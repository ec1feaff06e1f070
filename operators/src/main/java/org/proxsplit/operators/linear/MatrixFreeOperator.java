package org.proxsplit.operators.linear;

/** An operator given by its two products. */
final class MatrixFreeOperator extends EstimatedOperator {
    private final LinearOperators.Product forward;
    private final LinearOperators.Product adjoint;

    MatrixFreeOperator(int rows, int columns, LinearOperators.Product forward, LinearOperators.Product adjoint) {
        super(rows, columns);
        this.forward = forward;
        this.adjoint = adjoint;
    }

    @Override
    public void apply(double[] x, double[] out) {
        forward.apply(x, out);
    }

    @Override
    public void applyAdjoint(double[] y, double[] out) {
        adjoint.apply(y, out);
    }
}
