package org.proxsplit.energy;

import org.proxsplit.api.algorithm.Algorithm;
import org.proxsplit.api.plugin.Plugin;
import org.proxsplit.api.plugin.Registry;
import org.proxsplit.api.power.Component;
import org.proxsplit.api.study.ProblemKind;
import org.proxsplit.energy.component.Components;
import org.proxsplit.energy.network.NetworkKind;
import org.proxsplit.energy.policy.PriceDecomposition;
import org.proxsplit.energy.policy.Sddp;

/** Registers the problem kinds {@code energy} and {@code network}, their components, and the algorithms {@code price_decomposition} and {@code sddp}. */
public final class EnergyPlugin implements Plugin {
    @Override
    public void register(Registry registry) {
        registry.add(ProblemKind.class, "energy", EnergyKind.class);
        registry.add(ProblemKind.class, new NetworkKind());
        Components.all().forEach(component -> registry.add(Component.class, component));
        registry.add(Algorithm.class, new PriceDecomposition());
        registry.add(Algorithm.class, new Sddp());
    }
}
