package org.proxsplit.energy;

import org.proxsplit.api.plugin.Plugin;
import org.proxsplit.api.plugin.Registry;
import org.proxsplit.api.study.ProblemKind;

/** Registers the problem kind {@code energy}. */
public final class EnergyPlugin implements Plugin {
    @Override
    public void register(Registry registry) {
        registry.add(ProblemKind.class, new EnergyKind());
    }
}
