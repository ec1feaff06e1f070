package traffic;

import java.util.List;
import java.util.Optional;
import org.proxsplit.api.algorithm.Algorithm;
import org.proxsplit.api.algorithm.IterationMap;
import org.proxsplit.api.algorithm.Tuning;
import org.proxsplit.api.operator.DiagonalMetric;
import org.proxsplit.api.operator.Proximable;
import org.proxsplit.api.operator.Zero;
import org.proxsplit.api.plugin.Description;
import org.proxsplit.api.problem.CompositeForm;
import org.proxsplit.api.problem.Form;
import org.proxsplit.operators.kernel.Vectors;

/** The primal-dual method with a step for each row and column, which needs no norm and no tuning. */
final class DiagonalPdhg implements Algorithm {
    @Override
    public Description description() {
        return new Description(
                "diagonal_pdhg",
                "Chambolle-Pock with diagonal steps.",
                """
                x+ = prox(T f)(x - T A'y)
                y+ = prox(S g*)(y + S (A (2x+ - x) - c))
                where 1 / T and 1 / S are the sums of |A| over each column and each row""",
                "f and g take a step for each entry. Averaged with alpha = 1/2.",
                List.of());
    }

    @Override
    public Optional<String> objection(Form form) {
        return form instanceof CompositeForm sum
                        && sum.h() instanceof Zero
                        && takesAnySteps(sum.f())
                        && takesAnySteps(sum.g())
                ? Optional.empty()
                : Optional.of("it needs f(x) + g(Ax - c), where f and g take a step for each entry");
    }

    private static boolean takesAnySteps(Proximable term) {
        return term.supports(DiagonalMetric.of(Vectors.tabulate(term.dimension(), j -> j + 1.0)));
    }

    @Override
    public IterationMap<?> build(Form form, Tuning tuning) {
        return new PdhgMap((CompositeForm) form);
    }
}
