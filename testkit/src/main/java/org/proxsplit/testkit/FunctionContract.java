package org.proxsplit.testkit;

import java.util.List;
import java.util.Optional;
import org.proxsplit.api.operator.Operator;

/** The tests of a function or monotone operator. */
public abstract class FunctionContract extends Contract {
    /** For JUnit. */
    protected FunctionContract() {}

    /** Returns an instance with a few entries, and parameters near 1 but not equal to it. */
    protected abstract Operator function();

    /** Returns its definition, against which its value and prox are then checked too. */
    protected Optional<Formula> formula() {
        return Optional.empty();
    }

    @Override
    protected final List<Check> checks() {
        return Check.ofFunction(function(), formula());
    }
}
