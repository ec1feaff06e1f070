package org.proxsplit.testkit;

import java.util.List;
import java.util.Optional;
import org.proxsplit.api.operator.LinearOperator;
import org.proxsplit.api.operator.Operator;

/**
 * One promise of a contract.
 *
 * @param promise what holds, in a few words
 * @param body throws an {@link AssertionError} that says how it was broken
 */
public record Check(String promise, Runnable body) {
    /** Returns the contract of a function or monotone operator, as far as its types go. A formula gives it an independent twin. */
    public static List<Check> ofFunction(Operator function, Optional<Formula> formula) {
        return FunctionChecks.of(function, formula);
    }

    /** Returns the contract of a linear operator. */
    public static List<Check> ofLinearOperator(LinearOperator operator) {
        return new LinearOperatorChecks(operator).all();
    }
}
