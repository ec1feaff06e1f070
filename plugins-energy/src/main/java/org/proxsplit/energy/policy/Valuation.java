package org.proxsplit.energy.policy;

import java.util.List;
import java.util.stream.IntStream;
import org.proxsplit.api.operator.Workers;
import org.proxsplit.energy.model.Cut;
import org.proxsplit.energy.model.FutureGraph;
import org.proxsplit.operators.kernel.Vectors;

/** The Lagrangian of the balance at some prices. It falls apart into the network at each outcome, and each reservoir. */
public final class Valuation {
    private final Setting setting;
    private final List<Reservoir> reservoirs;
    private final Workers workers;

    /** For each situation, the network's part of the bound from there on. */
    private final double[] networks;

    private double[] prices = {};

    Valuation(Setting setting, int levels, Workers workers) {
        this.setting = setting;
        this.workers = workers;
        reservoirs = IntStream.range(0, setting.zones)
                .mapToObj(zone -> new Reservoir(setting, zone, levels))
                .toList();
        networks = new double[setting.futures.situationCount()];
    }

    /** Moves to these prices, which lie zone by zone. */
    Valuation at(double[] next) {
        FutureGraph futures = setting.futures;
        prices = next;
        workers.run(
                setting.zones,
                zone -> reservoirs.get(zone).solve(Vectors.tabulate(futures.size(), outcome -> price(outcome, zone))));
        for (int situation = networks.length - 1; situation >= 0; situation--) {
            networks[situation] = IntStream.range(futures.firstOutcome(situation), futures.firstOutcome(situation + 1))
                    .mapToDouble(outcome -> setting.share(outcome)
                            * (setting.networkBound(outcome, zone -> price(outcome, zone))
                                    + networks[futures.after(outcome)]))
                    .sum();
        }
        return this;
    }

    public double price(int outcome, int zone) {
        return prices[zone * setting.futures.size() + outcome] + 0.0;
    }

    /** Returns the proven bound on the optimum. */
    public double bound() {
        return cut(0, setting.initialStorage()).at(setting.initialStorage());
    }

    /** Returns the tangent, at a storage, of the bound from a situation on. */
    Cut cut(int situation, double[] storage) {
        List<Cut> parts = IntStream.range(0, setting.zones)
                .mapToObj(zone -> reservoirs.get(zone).tangent(situation, storage[zone]))
                .toList();
        return new Cut(
                networks[situation] + parts.stream().mapToDouble(Cut::cost).sum(),
                parts.stream().mapToDouble(part -> part.values()[0]).toArray());
    }

    /** Returns the policy of each reservoir's own water values. */
    public Policy policy() {
        return new Policy(
                setting,
                (situation, zone) -> setting.futures.isEnd(situation)
                        ? setting.finalValues(situation, zone)
                        : reservoirs.get(zone).waterValues(situation),
                situation -> List.of());
    }
}
