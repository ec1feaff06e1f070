package org.proxsplit.testkit;

import java.util.List;
import org.proxsplit.api.algorithm.Algorithm;
import org.proxsplit.api.plugin.Contribution;

/** The tests of an algorithm: on each problem that it accepts, it converges, and its map is as averaged as it says. */
public abstract class AlgorithmContract extends Contract {
    /** For JUnit. */
    protected AlgorithmContract() {}

    /** Returns the algorithm. It runs with the parameters of its {@link Contribution#example}. */
    protected abstract Algorithm algorithm();

    /** Returns the problems to try. Override it if the algorithm needs a form of its own. */
    protected List<KnownProblem> problems() {
        return KnownProblem.standard();
    }

    /** Returns how near x must come to the solution. */
    protected double accuracy() {
        return Check.ACCURACY;
    }

    @Override
    protected final List<Check> checks() {
        return Check.ofAlgorithm(algorithm(), problems(), accuracy());
    }
}
