package traffic;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.proxsplit.api.input.Arguments;
import org.proxsplit.api.operator.Operator;
import org.proxsplit.api.operator.Shape;
import org.proxsplit.testkit.Formula;
import org.proxsplit.testkit.FunctionContract;

class CongestionTest extends FunctionContract {
    @Override
    protected Operator function() {
        return new Congestion().create(Shape.vector(3), Arguments.of(List.of(Congestion.POWER), Map.of()));
    }

    @Override
    protected Optional<Formula> formula() {
        return Optional.of(Formula.of(x ->
                Arrays.stream(x).map(v -> v > 0 ? Math.pow(v, 5) / 5 : 0).sum()));
    }
}
