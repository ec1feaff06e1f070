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
    final StageModel stages;

    /** By situation. */
    final List<CostToGo> costsToGo;

    Policy(StageModel stages, BiFunction<Integer, Integer, WaterValues> values, IntFunction<List<Cut>> cuts) {
        this(
                stages,
                IntStream.range(0, stages.futures.situationCount())
                        .mapToObj(situation -> new CostToGo(
                                stages,
                                stages.futures.stepBefore(situation),
                                IntStream.range(0, stages.stateNames().size())
                                        .mapToObj(zone -> values.apply(situation, zone))
                                        .toList(),
                                cuts.apply(situation)))
                        .toList());
    }

    private Policy(StageModel stages, List<CostToGo> costsToGo) {
        this.stages = stages;
        this.costsToGo = costsToGo;
    }

    /** Returns a saved policy on futures with the same steps. It knows nothing of those futures. */
    public static Policy of(SavedPolicy saved, StageModel stages) {
        List<CostToGo> byStep = IntStream.range(0, saved.values().size())
                .mapToObj(step -> new CostToGo(
                        stages, step, saved.values().get(step), saved.cuts().get(step)))
                .toList();
        return new Policy(
                stages,
                IntStream.range(0, stages.futures.situationCount())
                        .mapToObj(situation -> byStep.get(Math.max(0, stages.futures.stepBefore(situation))))
                        .toList());
    }

    /** Returns the policy of the water values alone. */
    public Policy withoutCuts() {
        return new Policy(stages, this::waterValues, situation -> List.of());
    }

    /** Returns the best of some policies on paths that serve only this choice: the cheapest, with breaches of the model at a high cost. */
    public static Policy best(StageData stages, List<Policy> policies, int paths, Workers workers) {
        double[] costs = policies.stream()
                .mapToDouble(policy -> policies.size() == 1
                        ? 0
                        : new Simulation(
                                        policy,
                                        new SampledPaths(stages, paths, 0, SampledPaths.Purpose.CHOICE),
                                        workers,
                                        done -> true)
                                .sample(path -> path.cost() + stages.emergencyCost() * path.violation())
                                .mean())
                .toArray();
        return policies.get(IntStream.range(0, costs.length).reduce(0, (best, k) -> costs[k] < costs[best] ? k : best));
    }

    /** Returns the name of each entry of the state. */
    public List<String> stateNames() {
        return stages.stateNames();
    }

    public boolean hasCuts() {
        return costsToGo.stream().skip(1).anyMatch(costToGo -> !costToGo.cuts.isEmpty());
    }

    public WaterValues waterValues(int situation, int zone) {
        return costsToGo.get(situation).values.get(zone);
    }

    public List<Cut> cuts(int situation) {
        return Collections.unmodifiableList(costsToGo.get(situation).cuts);
    }
}
