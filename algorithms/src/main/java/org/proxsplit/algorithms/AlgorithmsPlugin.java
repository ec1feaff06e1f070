package org.proxsplit.algorithms;

import org.proxsplit.algorithms.driver.CatalogSolver;
import org.proxsplit.algorithms.driver.ThreadExecutor;
import org.proxsplit.algorithms.method.Methods;
import org.proxsplit.algorithms.scaling.ScalingRules;
import org.proxsplit.algorithms.scheme.Schemes;
import org.proxsplit.algorithms.stopping.StoppingRules;
import org.proxsplit.api.algorithm.Algorithm;
import org.proxsplit.api.algorithm.ScalingRule;
import org.proxsplit.api.algorithm.Scheme;
import org.proxsplit.api.algorithm.StoppingRule;
import org.proxsplit.api.plugin.Plugin;
import org.proxsplit.api.plugin.Registry;
import org.proxsplit.api.solve.BlockExecutor;
import org.proxsplit.api.solve.Solver;

/** Registers the bundled methods, schemes and rules, and offers the driver as the {@link Solver}. */
public final class AlgorithmsPlugin implements Plugin {
    @Override
    public void register(Registry registry) {
        Methods.all().forEach(method -> registry.add(Algorithm.class, method));
        Schemes.all().forEach(scheme -> registry.add(Scheme.class, scheme));
        ScalingRules.all().forEach(rule -> registry.add(ScalingRule.class, rule));
        StoppingRules.simple().forEach(rule -> registry.add(StoppingRule.class, rule));
        registry.add(StoppingRule.class, StoppingRules.Distance.NAME, StoppingRules.Distance.class);
        registry.add(BlockExecutor.class, new ThreadExecutor());
        registry.provide(Solver.class, CatalogSolver.class);
    }
}
