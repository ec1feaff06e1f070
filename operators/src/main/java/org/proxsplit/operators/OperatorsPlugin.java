package org.proxsplit.operators;

import java.util.List;
import java.util.function.IntFunction;
import org.proxsplit.api.input.Arguments;
import org.proxsplit.api.operator.LinearOperator;
import org.proxsplit.api.operator.ScaledIdentity;
import org.proxsplit.api.plugin.Description;
import org.proxsplit.api.plugin.FunctionType;
import org.proxsplit.api.plugin.LinearOperatorType;
import org.proxsplit.api.plugin.Plugin;
import org.proxsplit.api.plugin.Registry;
import org.proxsplit.operators.linear.LinearOperators;

/** Registers the bundled functions and linear operators. */
public final class OperatorsPlugin implements Plugin {
    @Override
    public void register(Registry registry) {
        Functions.all().forEach(function -> registry.add(FunctionType.class, function));
        registry.add(
                LinearOperatorType.class, new Named("identity", "The identity.", "x", n -> new ScaledIdentity(n, 1)));
        registry.add(
                LinearOperatorType.class,
                new Named("diff", "First differences.", "x[j+1] - x[j]", LinearOperators::differences));
    }

    private record Named(String name, String summary, String formula, IntFunction<LinearOperator> factory)
            implements LinearOperatorType {
        @Override
        public Description description() {
            return new Description(name, summary, formula, "", List.of());
        }

        @Override
        public LinearOperator create(int columns, Arguments arguments) {
            return factory.apply(columns);
        }
    }
}
