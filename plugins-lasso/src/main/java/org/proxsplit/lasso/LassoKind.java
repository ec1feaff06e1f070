package org.proxsplit.lasso;

import io.vavr.collection.Seq;
import io.vavr.control.Validation;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.proxsplit.api.input.Arguments;
import org.proxsplit.api.input.Fault;
import org.proxsplit.api.plugin.Description;
import org.proxsplit.api.study.ProblemKind;
import org.proxsplit.api.study.Study;
import org.proxsplit.lasso.fit.Dataset;

/** The problem kind {@code lasso}. */
final class LassoKind implements ProblemKind {
    private static final Description DESCRIPTION = new Description(
            "lasso",
            "Lasso, elastic net and fused lasso regression, and signal segmentation.",
            "minimise ||Qx + c - b||^2 / 2 + l1 ||x||_1 + l2 ||x||^2 / 2 + fusion sum |x[j+1] - x[j]|",
            "The loss is a sum, not a mean. Every result is certified by a duality gap.",
            Keys.ALL);

    @Override
    public Description description() {
        return DESCRIPTION;
    }

    @Override
    public Validation<Seq<Fault>, Study> read(Arguments arguments) {
        List<Fault> faults = new ArrayList<>();
        Inputs inputs = new Inputs(arguments, faults);
        Optional<Dataset> data = inputs.dataset();
        Optional<NewRows> newRows = inputs.newRows();
        Optional<CrossValidation> validation = arguments
                .given(Keys.CROSS_VALIDATION)
                .flatMap(section -> CrossValidation.read(section, inputs.rows(), faults::add));
        WeightGrid.check(arguments, faults::add);
        return faults.isEmpty()
                ? Validation.valid(new LassoStudy(
                        data.orElseThrow(), inputs.names(), new WeightGrid(arguments), validation, newRows))
                : Validation.invalid(io.vavr.collection.List.ofAll(faults));
    }

    @Override
    public Map<String, String> starter() {
        return Starter.files();
    }
}
