package org.proxsplit.operators;

import java.util.List;
import java.util.function.IntFunction;
import org.proxsplit.api.input.Arguments;
import org.proxsplit.api.input.Fault;
import org.proxsplit.api.input.InvalidInputException;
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
        registry.add(
                LinearOperatorType.class,
                new Named(
                        "hadamard",
                        "The orthogonal Hadamard transform, for a length that is a power of two.",
                        "H x, with H[i, j] = (-1)^(bits that i and j share) / sqrt(n), counting from 0",
                        OperatorsPlugin::hadamard));
    }

    private static LinearOperator hadamard(int length) {
        if (Integer.bitCount(length) != 1) {
            throw new InvalidInputException(
                    Fault.at("", "hadamard needs a length that is a power of two, not " + length + "; pad the data"));
        }
        return LinearOperators.hadamard(length);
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
