package org.proxsplit.operators.linear;

import org.proxsplit.api.operator.LinearOperator;
import org.proxsplit.testkit.LinearOperatorContract;

class DifferencesContractTest extends LinearOperatorContract {
    @Override
    protected LinearOperator operator() {
        return LinearOperators.differences(9);
    }
}
