package org.proxsplit.energy.study;

import org.proxsplit.api.input.Arguments;
import org.proxsplit.api.input.Parameter;
import org.proxsplit.energy.model.PolicyGraph;
import org.proxsplit.energy.policy.ComponentStages;
import org.proxsplit.energy.policy.StageModel;
import org.proxsplit.energy.read.EnergyInput;
import org.proxsplit.energy.read.EnergyKeys;

/** How much work goes into a policy. What the user leaves open follows from the size of the study, never from the clock. */
record PolicyBudget(int levels, int rounds, int paths) {
    /** Of drawn paths, this many are written in full. */
    static final int SHOWN_PATHS = 20;

    static PolicyBudget of(EnergyInput input, StageModel stages, Arguments keys) {
        PolicyGraph futures = input.futures();
        int zones = input.system().zones().size();
        // The work of one dispatch, where that of five zones is about 1.
        double dispatch = 0.5
                + Math.pow(
                                stages instanceof ComponentStages model
                                        ? Math.max(zones, model.rowCount() / 2.0)
                                        : zones,
                                2.5)
                        / 100;
        return new PolicyBudget(
                given(
                        keys,
                        EnergyKeys.STORAGE_LEVELS,
                        2.5e5 / futures.size() / zones,
                        futures.isMemoryless() ? 101 : 21,
                        1001),
                given(
                        keys,
                        EnergyKeys.CUT_ROUNDS,
                        4e5 / dispatch / (futures.isMemoryless() ? futures.size() : 4 * futures.stepCount()),
                        10,
                        500),
                futures.nodeCount() == futures.stepCount()
                        ? 1
                        : given(keys, EnergyKeys.PATHS, 5e5 / dispatch / futures.stepCount(), 200, 20_000));
    }

    private static int given(Arguments keys, Parameter<Long> key, double affordable, int least, int most) {
        return keys.given(key).map(Long::intValue).orElse((int) Math.max(least, Math.min(most, affordable)));
    }
}
