package org.proxsplit.energy.staged;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.proxsplit.api.operator.Memory;
import org.proxsplit.api.problem.Advice;
import org.proxsplit.api.problem.Certificate;
import org.proxsplit.api.problem.Certifier;
import org.proxsplit.api.problem.CompositeForm;
import org.proxsplit.api.problem.ConicForm;
import org.proxsplit.api.problem.Estimate;
import org.proxsplit.api.problem.Form;
import org.proxsplit.api.problem.Problem;
import org.proxsplit.api.solve.SolverSettings;
import org.proxsplit.operators.calculus.Calculus;
import org.proxsplit.operators.certificate.ConvexProgram;
import org.proxsplit.operators.certificate.VerdictCertifier;
import org.proxsplit.operators.function.Box;
import org.proxsplit.operators.function.LeastSquares;
import org.proxsplit.operators.kernel.Vectors;
import org.proxsplit.operators.linear.LinearOperators;
import org.proxsplit.operators.linear.SparseMatrices;

/**
 * A conic form for any method: the interior-point method takes it as it is, and the others as bounds and costs under linear rows.
 *
 * @param conflict what is known to make it infeasible
 */
record StagedProblem(ConeLayout layout, Optional<String> conflict, VerdictCertifier verdicts) implements Problem {
    /** Returns one for a single solve. */
    static StagedProblem of(ConeLayout layout, SolverSettings settings, Optional<String> conflict) {
        return new StagedProblem(
                layout,
                conflict,
                new VerdictCertifier(ConvexProgram.of(layout.form()), settings.get(SolverSettings.TOLERANCE)));
    }

    @Override
    public List<Form> forms() {
        ConicForm form = layout.form();
        int m = form.offset().length;
        CompositeForm sum = CompositeForm.of(Calculus.tilted(new Box(form.lower(), form.upper()), form.costs()))
                .withSecond(
                        new Box(
                                new double[m],
                                Vectors.tabulate(m, i -> i < layout.equations() ? 0 : Double.POSITIVE_INFINITY)),
                        LinearOperators.of(form.matrix()),
                        Vectors.tabulate(m, i -> -form.offset()[i]));
        double[] roots = Arrays.stream(SparseMatrices.diagonalOf(form.hessian()))
                .map(Math::sqrt)
                .toArray();
        return List.of((form.hessian().nz_length == 0
                        ? sum
                        : sum.withSmooth(new LeastSquares(
                                LinearOperators.of(SparseMatrices.diagonal(roots)), new double[roots.length])))
                .describedAs("f = the bounds and linear costs, g = the rows"));
    }

    @Override
    public Optional<ConicForm> conicForm() {
        return Optional.of(layout.form());
    }

    @Override
    public Optional<Advice> advice() {
        return Optional.of(new Advice(
                layout.form(),
                "interior_point",
                "",
                "components make a general sparse programme, on which Newton steps are the fastest"));
    }

    @Override
    public Advice advice(Form form) {
        return Advice.on(form).withScheme("halpern");
    }

    @Override
    public Optional<Certifier> certifier(Form form) {

        return Optional.of(new Certifier() {
            @Override
            public Certificate certify(Estimate estimate) {
                return verdicts.certify(estimate);
            }

            @Override
            public int stepsPerCheck() {
                return form instanceof ConicForm ? 1 : 100;
            }

            @Override
            public Optional<String> infeasibility() {
                return conflict.or(verdicts::infeasibility);
            }

            @Override
            public Optional<String> unboundedness() {
                return verdicts.unboundedness();
            }

            @Override
            public void keep(Memory memory) {
                verdicts.keep(memory);
            }
        });
    }
}
