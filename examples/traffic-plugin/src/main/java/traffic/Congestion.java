package traffic;

import java.util.List;
import org.proxsplit.api.input.Arguments;
import org.proxsplit.api.input.Parameter;
import org.proxsplit.api.input.Range;
import org.proxsplit.api.operator.Operator;
import org.proxsplit.api.operator.Shape;
import org.proxsplit.api.plugin.Description;
import org.proxsplit.api.plugin.FunctionType;
import org.proxsplit.operators.scalar.Elementwise;
import org.proxsplit.operators.scalar.ScalarFunction;

/** The integral of the delay v^power over the flow v on each link. */
final class Congestion implements FunctionType {
    static final Parameter<Double> POWER = Parameter.number(
                    "power", Range.atLeast(1).atMost(10), "How sharply the delay grows with the flow.")
            .withDefault(4.0);

    @Override
    public Description description() {
        return new Description(
                "congestion",
                "Beckmann's cost of the delays on roads.",
                "sum max(0, v)^(power + 1) / (power + 1)",
                "",
                List.of(POWER));
    }

    @Override
    public Operator create(Shape shape, Arguments arguments) {
        return Elementwise.of("congestion", shape.size(), new Delay(1, arguments.get(POWER)));
    }

    /** Its slope is the delay. The prox comes from that, by a search for a root. */
    static final class Delay extends ScalarFunction.Smooth {
        private final double factor;
        private final double power;

        Delay(double factor, double power) {
            this.factor = factor;
            this.power = power;
        }

        @Override
        public double slope(double flow) {
            return factor * Math.pow(Math.max(0, flow), power);
        }

        @Override
        public double value(double flow) {
            return slope(flow) * flow / (power + 1);
        }

        @Override
        public double conjugate(double delay) {
            return delay < 0
                    ? Double.POSITIVE_INFINITY
                    : delay * Math.pow(delay / factor, 1 / power) * power / (power + 1);
        }
    }
}
