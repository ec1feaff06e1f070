package org.proxsplit.lasso.fit;

import java.util.function.UnaryOperator;
import org.proxsplit.api.problem.Advice;
import org.proxsplit.api.problem.Form;
import org.proxsplit.lasso.descent.CoordinateDescent;
import org.proxsplit.lasso.descent.QuadraticModel;
import org.proxsplit.operators.kernel.Vectors;

/**
 * Least squares under an elastic net, one coefficient at a time.
 *
 * @param usesGram whether to work on QᵀQ, and not on the columns
 */
record CoordinateForm(LassoData lasso, boolean usesGram) implements Form {
    @Override
    public String description() {
        return "least squares under an elastic net, one coefficient at a time";
    }

    Advice advice() {
        return new Advice(
                this,
                CyclicDescent.NAME,
                "",
                "without fusion, each coefficient has an exact and cheap step of its own");
    }

    /** Returns the multiplications in one step. */
    double stepCost() {
        double k = lasso.features();
        return (CoordinateDescent.WINDOW + 2)
                * (usesGram ? k * k / 2 : lasso.design().productCost());
    }

    /** Returns what takes a point through one window of sweeps. */
    UnaryOperator<double[]> sweeper() {
        DesignMatrix design = lasso.design();
        double[] none = new double[lasso.features()];
        QuadraticModel model = usesGram ? new QuadraticModel.Gram(lasso.grams().keep(lasso)) : design.byColumns();
        double[] slopes = design.correlate(lasso.response());
        Vectors.scale(-1, slopes);
        return x -> new CoordinateDescent(lasso.penalty(), model, none, none, slopes).runWindowFrom(x);
    }
}
