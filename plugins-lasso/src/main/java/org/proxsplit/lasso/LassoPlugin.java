package org.proxsplit.lasso;

import org.proxsplit.api.plugin.Plugin;
import org.proxsplit.api.plugin.Registry;
import org.proxsplit.api.study.ProblemKind;

/** Registers the problem kind {@code lasso}. */
public final class LassoPlugin implements Plugin {
    @Override
    public void register(Registry registry) {
        registry.add(ProblemKind.class, new LassoKind());
    }
}
