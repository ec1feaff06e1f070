package example;

import java.util.List;
import org.proxsplit.api.input.Arguments;
import org.proxsplit.api.input.Parameter;
import org.proxsplit.api.input.Range;
import org.proxsplit.api.operator.Operator;
import org.proxsplit.api.operator.Shape;
import org.proxsplit.api.plugin.Description;
import org.proxsplit.api.plugin.FunctionType;
import org.proxsplit.api.plugin.Plugin;
import org.proxsplit.api.plugin.Registry;

/** The class that the file in META-INF/services names. */
public final class ExamplePlugin implements Plugin {
    @Override
    public void register(Registry registry) {
        registry.add(FunctionType.class, new DeadbandType());
    }

    private static final class DeadbandType implements FunctionType {
        private static final Parameter<Double> WIDTH = Parameter.number(
                        "width", Range.atLeast(0), "The error that costs nothing.")
                .required();

        @Override
        public Description description() {
            return new Description(
                    "deadband",
                    "A squared loss that ignores small errors.",
                    "sum max(0, |x| - width)^2 / 2",
                    "",
                    List.of(WIDTH));
        }

        @Override
        public Operator create(Shape shape, Arguments arguments) {
            return new Deadband(shape.size(), arguments.get(WIDTH));
        }
    }
}
