package org.proxsplit.energy.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.proxsplit.api.operator.Workers;
import org.proxsplit.energy.model.EnergyModel;
import org.proxsplit.energy.model.PricedRange;
import org.proxsplit.energy.model.RangesByStep;
import org.proxsplit.energy.model.ScenarioTree;
import org.proxsplit.energy.model.ThermalUnit;
import org.proxsplit.energy.model.TransmissionLine;
import org.proxsplit.energy.model.Zone;

/** One node with four zones, at prices of zero. */
class NodeRepairTest {
    private static final int ZONES = 4;

    private static RangesByStep terms(double cost, double low, double high) {
        return new RangesByStep(new PricedRange(cost, low, high), Map.of());
    }

    /** No zone has water, or takes a surplus. */
    private static Formulation study(double[] demand, List<ThermalUnit> units, List<TransmissionLine> lines) {
        List<Zone> zones = IntStream.range(0, ZONES)
                .mapToObj(z -> new Zone("z" + z, 900, 0, terms(0, 0, 0), terms(0, 0, 0), 0, Double.POSITIVE_INFINITY))
                .toList();
        ScenarioTree tree = new ScenarioTree(
                List.of(new ScenarioTree.Node("n", -1, 1, 0, 0)),
                List.of(),
                ZONES,
                (row, zone) -> demand[zone],
                (row, zone) -> 0);
        return new Formulation(new EnergyModel(zones, units, lines, tree, true, 1));
    }

    private static NodeRepair repair(Formulation study, double[] plan) {
        NodeRepair repair = new NodeRepair(study);
        repair.repair(0, plan, new Prices(study, new double[0], Workers.SERIAL), new StorageWindow(study));
        return repair;
    }

    private static double left(NodeRepair repair) {
        return IntStream.range(0, ZONES).mapToDouble(repair::leftAtBus).sum();
    }

    /** By the max-flow min-cut theorem, what cannot be placed is the most by which some zones' must-run exceeds their demand and their lines out. */
    @Test
    void whatIsLeftOverIsTheWorstCutAndNoMore() {
        Random random = new Random(1);
        int stuck = 0;
        for (int trial = 0; trial < 400; trial++) {
            double[] demand = random.doubles(ZONES, 0, 20).toArray();
            double[] mustRun = random.doubles(ZONES, 0, 14).toArray();
            List<TransmissionLine> lines = IntStream.range(0, 6)
                    .mapToObj(k -> new TransmissionLine(
                            k % ZONES,
                            (k + 1 + random.nextInt(ZONES - 1)) % ZONES,
                            terms(1, 0, 9 * random.nextDouble())))
                    .toList();
            double worst = 0;
            for (int set = 1; set < 1 << ZONES; set++) {
                BitSet inside = BitSet.valueOf(new long[] {set});
                worst = Math.max(
                        worst,
                        inside.stream().mapToDouble(z -> mustRun[z] - demand[z]).sum()
                                - lines.stream()
                                        .filter(line -> inside.get(line.from()) && !inside.get(line.to()))
                                        .mapToDouble(line -> line.terms().at(0).high())
                                        .sum());
            }
            Formulation study = study(
                    demand,
                    IntStream.range(0, ZONES)
                            .mapToObj(z -> new ThermalUnit("u", z, terms(10, mustRun[z], 30)))
                            .toList(),
                    lines);
            NodeRepair repair = repair(
                    study, random.doubles(study.layout.dimension(), -40, 40).toArray());
            assertThat(left(repair)).isCloseTo(worst, within(1e-10));
            assertThat(repair.relativeViolation() > 0).isEqualTo(worst > 0);
            repair.balanceWithoutWater(0);
            assertThat(left(repair)).isCloseTo(worst, within(1e-10));
            stuck += worst > 0 ? 1 : 0;
        }
        assertThat(stuck).isBetween(50, 350);
    }

    /** Zone 0 needs 20. Coal two lines away costs 10 + 1 + 1, for the 5 that the narrower line takes; then come 12 of its own gas, and 3 go unserved. */
    @Test
    void aShortfallIsFilledAlongTheCheapestPathsAndThenLeftAlone() {
        Formulation study = study(
                new double[] {20, 0, 0, 0},
                List.of(
                        new ThermalUnit("gas", 0, terms(50, 0, 12)),
                        new ThermalUnit("coal", 2, terms(10, 0, 30)),
                        new ThermalUnit("far", 3, terms(1, 0, 30))),
                List.of(
                        new TransmissionLine(2, 1, terms(1, 0, 8)),
                        new TransmissionLine(1, 0, terms(1, 0, 5)),
                        new TransmissionLine(3, 0, terms(950, 0, 9))));
        double[] plan = new double[study.layout.dimension()];
        assertThat(repair(study, plan).relativeViolation()).isZero();
        assertThat(new DispatchCostTerm(study, Workers.SERIAL).value(plan))
                .isCloseTo(5 * 12 + 12 * 50 + 3 * 900, within(1e-9));
        double[] again = plan.clone();
        repair(study, again);
        assertThat(again).containsExactly(plan);
    }
}
