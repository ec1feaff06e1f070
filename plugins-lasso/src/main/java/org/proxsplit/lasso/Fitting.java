package org.proxsplit.lasso;

import io.vavr.Lazy;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.proxsplit.api.input.Fault;
import org.proxsplit.api.input.InvalidInputException;
import org.proxsplit.api.regression.Loss;
import org.proxsplit.api.solve.SolverSettings;
import org.proxsplit.lasso.fit.Dataset;
import org.proxsplit.lasso.fit.Fitter;
import org.proxsplit.lasso.fit.Regression;
import org.proxsplit.lasso.glm.Columns;
import org.proxsplit.lasso.glm.GeneralRegression;
import org.proxsplit.lasso.glm.ModelSpecification;
import org.proxsplit.lasso.table.Imputation;

/** Prepares all rows, or those that a fold trains on, for the method that suits the model. */
final class Fitting {
    final Dataset data;
    final ModelSpecification model;
    final Sample sample;

    /** The same for the rows whose features are here. */
    final ModelSpecification own;

    private final boolean isSmooth;
    private final SolverSettings settings;
    private final Lazy<Columns> columns;
    private final Lazy<Fitter> whole;

    /** The features with the means of the training rows filled in, and their fitter. */
    record Fold(DMatrix features, Fitter fitter) {}

    Fitting(Dataset read, ModelSpecification model, Sample sample, boolean isLeastSquares, SolverSettings settings) {
        this.model = model;
        this.sample = sample;

        this.settings = settings;
        own = model.slice(sample.firstRow(), read.rows());
        Optional<Loss> loss = isLeastSquares ? Optional.empty() : Optional.of(model.lossWith(weights()));
        isSmooth = loss.map(Loss::isSmooth).orElse(true);
        if (!read.team().isAlone() && !loss.map(Loss::isSumOverRows).orElse(true)) {
            throw new InvalidInputException(Fault.at(
                    LassoKeys.LOSS,
                    model.loss().description().name()
                            + " is not a sum over rows, so they cannot be divided; solve on one machine"));
        }
        data = sample.hasGaps() ? read.withFeatures(filled(weights())) : read;
        columns = Lazy.of(() -> columnsOf(data));
        whole = Lazy.of(() ->
                isLeastSquares ? new Regression(data, settings.isOpen()) : general(data, columns.get(), weights()));
    }

    double[] weights() {
        return model.observations().weights();
    }

    private DMatrix filled(double[] weights) {
        DMatrixRMaj gaps = (DMatrixRMaj) sample.features();
        return Imputation.filled(gaps, Imputation.means(gaps, weights));
    }

    private Columns columnsOf(Dataset rows) {
        return Columns.of(rows.features(), rows.intercept() || model.isSurvival(), rows.team());
    }

    private Fitter general(Dataset rows, Columns held, double[] weights) {
        return new GeneralRegression(
                rows, own, held, sample.own(weights), isSmooth, settings.get(SolverSettings.TOLERANCE));
    }

    Fitter whole() {
        return whole.get();
    }

    /** Takes the weights with 0 on the rows that are held out. */
    Fold fold(double[] training) {
        double[] here = sample.own(training);
        boolean hasGaps = sample.hasGaps();
        Dataset rows = hasGaps ? data.withFeatures(filled(training)) : data;
        if (whole() instanceof Regression) {
            int[] kept =
                    IntStream.range(0, here.length).filter(i -> here[i] > 0).toArray();
            return new Fold(rows.features(), new Regression(rows, kept, settings.isOpen()));
        }
        return new Fold(rows.features(), general(rows, hasGaps ? columnsOf(rows) : columns.get(), training));
    }
}
