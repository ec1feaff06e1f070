package org.proxsplit.energy.report;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.proxsplit.api.study.ResultTable;
import org.proxsplit.energy.model.Cut;
import org.proxsplit.energy.model.PolicyGraph;
import org.proxsplit.energy.model.WaterValues;
import org.proxsplit.energy.policy.Policy;
import org.proxsplit.energy.policy.PriceLagrangian;
import org.proxsplit.energy.read.EnergyInput;

/** A policy and its prices as tables. Where the past matters, a column says after which node a row holds. */
public final class PolicyTables {
    public static final List<String> NAMES = List.of("water_values", "water_cuts", "prices");

    private final PolicyGraph futures;
    private final List<String> zones;
    private final Policy policy;

    public PolicyTables(EnergyInput input, Policy policy) {
        this.futures = input.futures();
        this.zones = policy.stateNames();
        this.policy = policy;
    }

    /** The table of cuts is written even when it is empty, so that none is left over from an earlier policy. */
    public List<ResultTable> valuesAndCuts() {
        return List.of(
                bySituation(NAMES.get(0), this::values, "zone", "storage", "water_value"),
                bySituation(NAMES.get(1), this::cuts, "cut", "zone", "water_value", "cost"));
    }

    public ResultTable of(PriceLagrangian prices) {
        return ResultTable.of(
                NAMES.get(2), List.of("step", "outcome", "zone", "price"), futures.size() * zones.size(), k -> {
                    int outcome = k / zones.size();
                    return List.of(
                            futures.nameOfStep(futures.step(outcome)),
                            futures.name(outcome),
                            zones.get(k % zones.size()),
                            prices.price(outcome, k % zones.size()));
                });
    }

    private ResultTable bySituation(String name, IntFunction<Stream<List<?>>> rows, String... columns) {
        int keys = futures.isMemoryless() ? 1 : 2;
        return new ResultTable(
                name,
                Stream.concat(Stream.of("step", "node").limit(keys), Stream.of(columns))
                        .toList(),
                () -> IntStream.range(1, futures.situationCount())
                        .boxed()
                        .flatMap(situation -> rows.apply(situation)
                                .map(row -> Stream.concat(
                                                Stream.of(
                                                                futures.nameOfStep(futures.stepBefore(situation)),
                                                                futures.name(situation - 1))
                                                        .limit(keys),
                                                row.stream())
                                        .toList())));
    }

    private Stream<List<?>> values(int situation) {
        return IntStream.range(0, zones.size()).boxed().flatMap(zone -> {
            WaterValues curve = policy.waterValues(situation, zone);
            return IntStream.range(0, curve.levels().length)
                    .mapToObj(k -> List.of(zones.get(zone), curve.levels()[k], curve.values()[k]));
        });
    }

    private Stream<List<?>> cuts(int situation) {
        List<Cut> cuts = policy.cuts(situation);
        return IntStream.range(0, cuts.size() * zones.size()).mapToObj(k -> {
            Cut cut = cuts.get(k / zones.size());
            return List.of(
                    k / zones.size() + 1,
                    zones.get(k % zones.size()),
                    cut.values()[k % zones.size()] + 0.0,
                    cut.cost());
        });
    }
}
