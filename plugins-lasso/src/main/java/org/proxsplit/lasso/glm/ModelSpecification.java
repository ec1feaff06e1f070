package org.proxsplit.lasso.glm;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.proxsplit.api.input.Arguments;
import org.proxsplit.api.operator.Operator;
import org.proxsplit.api.regression.Loss;
import org.proxsplit.api.regression.LossType;
import org.proxsplit.api.regression.Observations;

/**
 * What a regression fits, beyond least squares under the elastic net.
 *
 * @param offset added to each row's predictors
 * @param lower the bounds on each feature's coefficients, in the user's units
 * @param penalty makes a new function of the coefficients, with a row for each feature, to stand in place of the l1 norm
 * @param turnsAtZero whether that function's monotonicity is sign-dependent
 */
public record ModelSpecification(
        LossType loss,
        Arguments lossArguments,
        Observations observations,
        double[] offset,
        double[] lower,
        double[] upper,
        Optional<Supplier<Operator>> penalty,
        boolean turnsAtZero) {
    private static final Loss NO_ROWS = new Loss() {
        @Override
        public double evaluate(double[] eta, double[] gradient) {
            return 0;
        }

        @Override
        public double floor() {
            return 0;
        }

        @Override
        public Hessian hessian(double[] eta) {
            return () -> eta;
        }
    };

    /** Returns the loss with other weights on the rows. A plugin is never asked for one without rows. */
    public Loss lossWith(double[] weights) {
        return weights.length == 0 ? NO_ROWS : loss.create(observations.withWeights(weights), lossArguments);
    }

    /** Returns the same for so many rows from one on. */
    public ModelSpecification slice(int first, int count) {
        UnaryOperator<double[]> own =
                all -> all.length == 0 || all.length == count ? all : Arrays.copyOfRange(all, first, first + count);
        Observations rows = new Observations(
                own.apply(observations.response()),
                own.apply(observations.weights()),
                own.apply(observations.events()),
                observations.outputs());
        return new ModelSpecification(loss, lossArguments, rows, own.apply(offset), lower, upper, penalty, turnsAtZero);
    }

    /** Tells whether adding one number to all predictors changes nothing. */
    public boolean isSurvival() {
        return loss.response() == LossType.Response.SURVIVAL;
    }
}
