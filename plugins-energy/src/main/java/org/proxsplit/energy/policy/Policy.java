package org.proxsplit.energy.policy;

import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.proxsplit.api.operator.Workers;
import org.proxsplit.energy.model.Cut;
import org.proxsplit.energy.model.SavedPolicy;
import org.proxsplit.energy.model.WaterValues;

/** At each step, the whole network is dispatched against the worth of the storage that it leaves. */
public final class Policy {
    final Setting setting;

    /** By situation. */
    final List<Outlook> outlooks;

    Policy(Setting setting, BiFunction<Integer, Integer, WaterValues> values, IntFunction<List<Cut>> cuts) {
        this(
                setting,
                IntStream.range(0, setting.futures.situationCount())
                        .mapToObj(situation -> new Outlook(
                                setting,
                                setting.futures.stepBefore(situation),
                                IntStream.range(0, setting.zones)
                                        .mapToObj(zone -> values.apply(situation, zone))
                                        .toList(),
                                cuts.apply(situation)))
                        .toList());
    }

    private Policy(Setting setting, List<Outlook> outlooks) {
        this.setting = setting;
        this.outlooks = outlooks;
    }

    /** Returns a saved policy on futures with the same steps. It knows nothing of those futures. */
    public static Policy of(SavedPolicy saved, Setting setting) {
        List<Outlook> byStep = IntStream.range(0, saved.values().size())
                .mapToObj(step -> new Outlook(
                        setting, step, saved.values().get(step), saved.cuts().get(step)))
                .toList();
        return new Policy(
                setting,
                IntStream.range(0, setting.futures.situationCount())
                        .mapToObj(situation -> byStep.get(Math.max(0, setting.futures.stepBefore(situation))))
                        .toList());
    }

    /** Returns the policy of the water values alone. */
    public Policy withoutCuts() {
        return new Policy(setting, this::waterValues, situation -> List.of());
    }

    /** Returns the best of some policies on paths that serve only this choice: the cheapest, with breaches of the model at a high cost. */
    public static Policy best(List<Policy> policies, int paths, Workers workers) {
        Setting setting = policies.get(0).setting;
        double[] costs = policies.stream()
                .mapToDouble(policy -> policies.size() == 1
                        ? 0
                        : new Simulation(
                                        policy,
                                        new DrawnPaths(setting, paths, 0, DrawnPaths.Purpose.CHOICE),
                                        workers,
                                        done -> true)
                                .sample(path -> path.cost() + setting.emergencyCost() * path.violation())
                                .mean())
                .toArray();
        return policies.get(IntStream.range(0, costs.length).reduce(0, (best, k) -> costs[k] < costs[best] ? k : best));
    }

    public boolean hasCuts() {
        return outlooks.stream().skip(1).anyMatch(outlook -> !outlook.cuts.isEmpty());
    }

    public WaterValues waterValues(int situation, int zone) {
        return outlooks.get(situation).values.get(zone);
    }

    public List<Cut> cuts(int situation) {
        return Collections.unmodifiableList(outlooks.get(situation).cuts);
    }
}
