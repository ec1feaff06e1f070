package org.proxsplit.testkit;

import java.util.List;
import org.proxsplit.api.operator.LinearOperator;

/** The tests of a linear operator. */
public abstract class LinearOperatorContract extends Contract {
    /** For JUnit. */
    protected LinearOperatorContract() {}

    /** Returns an instance. */
    protected abstract LinearOperator operator();

    @Override
    protected final List<Check> checks() {
        return Check.ofLinearOperator(operator());
    }
}
