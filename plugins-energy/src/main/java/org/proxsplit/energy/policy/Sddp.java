package org.proxsplit.energy.policy;

import java.util.List;
import java.util.Optional;
import org.proxsplit.api.algorithm.Algorithm;
import org.proxsplit.api.algorithm.IterationMap;
import org.proxsplit.api.algorithm.Tuning;
import org.proxsplit.api.input.Arguments;
import org.proxsplit.api.plugin.Description;
import org.proxsplit.api.problem.Form;

/** Stochastic dual dynamic programming (Pereira and Pinto, 1991). Prices that ignore the storage cannot know that a dry system is a dear one; cuts do. */
public final class Sddp implements Algorithm {
    public static final String NAME = "sddp";

    private static final Description DESCRIPTION = new Description(
            NAME,
            "For energy: stochastic dual dynamic programming, with cuts on all reservoirs together.",
            """
            forward:  dispatch a few sampled paths against the cuts so far, and note the storage x after each step
            backward: from the last step to the first, dispatch every outcome from each such x, and add the cut
                      cost(x') >= the mean over the outcomes of cost + water values' (x - x')""",
            """
            Every cut is a proven bound. Without components, the first cuts come from price_decomposition.
            An iteration is one round of both passes. The rounds end at policy.cut_rounds, or when the bound stalls. It is not an averaged map.
            The answer is a policy, with the status approximate.""",
            List.of());

    @Override
    public Description description() {
        return DESCRIPTION;
    }

    @Override
    public Optional<String> objection(Form form) {
        return form instanceof CutProblem
                ? Optional.empty()
                : Optional.of("it solves only problems of the kind energy");
    }

    @Override
    public boolean isAveraged(Arguments arguments) {
        return false;
    }

    @Override
    public IterationMap<?> build(Form form, Tuning tuning) {
        return new SddpMap(((CutProblem) form).cuts, tuning.workers());
    }
}
