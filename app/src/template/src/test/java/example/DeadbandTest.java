package example;

import org.proxsplit.api.operator.Operator;
import org.proxsplit.testkit.FunctionContract;

class DeadbandTest extends FunctionContract {
    @Override
    protected Operator function() {
        return new Deadband(4, 0.5);
    }
}
