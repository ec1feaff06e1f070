package org.proxsplit.operators;

import java.util.List;
import java.util.stream.Stream;
import org.proxsplit.api.plugin.FunctionType;
import org.proxsplit.api.plugin.Internal;
import org.proxsplit.api.plugin.LinearOperatorType;
import org.proxsplit.api.plugin.Plugin;
import org.proxsplit.api.plugin.Registry;
import org.proxsplit.operators.function.Quadratics;
import org.proxsplit.operators.loss.Losses;
import org.proxsplit.operators.norm.Norms;
import org.proxsplit.operators.set.Sets;
import org.proxsplit.operators.spectral.MatrixFunctions;

/** Registers the bundled functions and linear operators. */
@Internal
public final class OperatorsPlugin implements Plugin {
    @Override
    public void register(Registry registry) {
        Stream.of(Norms.types(), Losses.types(), Quadratics.types(), Sets.types(), MatrixFunctions.types())
                .flatMap(List::stream)
                .forEach(function -> registry.add(FunctionType.class, function));
        Transforms.types().forEach(operator -> registry.add(LinearOperatorType.class, operator));
    }
}
