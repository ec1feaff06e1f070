package org.proxsplit.lasso;

import org.proxsplit.api.algorithm.Algorithm;
import org.proxsplit.api.plugin.FunctionType;
import org.proxsplit.api.plugin.Plugin;
import org.proxsplit.api.plugin.Registry;
import org.proxsplit.api.regression.LossType;
import org.proxsplit.api.study.ProblemKind;
import org.proxsplit.lasso.fit.CyclicDescent;
import org.proxsplit.lasso.glm.ProximalNewton;
import org.proxsplit.lasso.loss.LossTypes;
import org.proxsplit.lasso.penalty.PenaltyTypes;

/** Registers the problem kind {@code lasso}, with its losses, its penalties and the methods for them. */
public final class LassoPlugin implements Plugin {
    @Override
    public void register(Registry registry) {
        registry.add(ProblemKind.class, "lasso", LassoKind.class);
        registry.add(Algorithm.class, new CyclicDescent());
        registry.add(Algorithm.class, new ProximalNewton());
        LossTypes.all().forEach(loss -> registry.add(LossType.class, loss));
        PenaltyTypes.all().forEach(penalty -> registry.add(FunctionType.class, penalty));
    }
}
