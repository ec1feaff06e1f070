package org.proxsplit.algorithms;

import org.proxsplit.algorithms.driver.CatalogSolver;
import org.proxsplit.algorithms.method.Methods;
import org.proxsplit.algorithms.scheme.Schemes;
import org.proxsplit.api.algorithm.Algorithm;
import org.proxsplit.api.algorithm.Scheme;
import org.proxsplit.api.plugin.Plugin;
import org.proxsplit.api.plugin.Registry;
import org.proxsplit.api.solve.Solver;

/** Registers the bundled methods and schemes, and offers the driver as the {@link Solver}. */
public final class AlgorithmsPlugin implements Plugin {
    @Override
    public void register(Registry registry) {
        Methods.all().forEach(method -> registry.add(Algorithm.class, method));
        Schemes.all().forEach(scheme -> registry.add(Scheme.class, scheme));
        registry.provide(Solver.class, CatalogSolver.class);
    }
}
