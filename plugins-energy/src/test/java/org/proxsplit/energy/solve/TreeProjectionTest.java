package org.proxsplit.energy.solve;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.proxsplit.api.operator.DiagonalMetric;
import org.proxsplit.api.operator.ProximalResolvent;
import org.proxsplit.api.operator.Workers;
import org.proxsplit.energy.model.EnergyModel;
import org.proxsplit.energy.model.PricedRange;
import org.proxsplit.energy.model.RangesByStep;
import org.proxsplit.energy.model.ScenarioTree;
import org.proxsplit.energy.model.ThermalUnit;
import org.proxsplit.energy.model.TransmissionLine;
import org.proxsplit.energy.model.Zone;
import org.proxsplit.operators.kernel.Vectors;

/** Both projections and the repair, against the equations as the model states them. */
class TreeProjectionTest {
    private final Random random = new Random(1);

    /** Returns a ragged forest of 400 nodes, which spans several blocks and shards, over a meshed network. */
    private EnergyModel model(int zones) {
        List<ScenarioTree.Node> nodes = IntStream.range(0, 400)
                .mapToObj(n -> new ScenarioTree.Node("n" + n, n < 2 ? -1 : random.nextInt(n), 0.5, n, n))
                .toList();
        ScenarioTree tree = new ScenarioTree(
                nodes,
                List.of(),
                zones,
                (row, zone) -> 50 * random.nextDouble(),
                (row, zone) -> 30 * random.nextDouble());
        Function<PricedRange, RangesByStep> always = terms -> new RangesByStep(terms, Map.of());
        return new EnergyModel(
                IntStream.range(0, zones)
                        .mapToObj(z -> new Zone(
                                "z" + z,
                                900,
                                20,
                                always.apply(new PricedRange(0, 5, 60)),
                                always.apply(new PricedRange(0, 0, 25)),
                                40,
                                Double.POSITIVE_INFINITY))
                        .toList(),
                IntStream.range(0, 2 * zones)
                        .mapToObj(k -> new ThermalUnit("u" + k, k / 2, always.apply(new PricedRange(10 + k, 0, 12))))
                        .toList(),
                IntStream.range(0, zones == 1 ? 0 : 3 * zones)
                        .mapToObj(k -> new TransmissionLine(
                                k % zones,
                                (k + 1 + random.nextInt(zones - 1)) % zones,
                                always.apply(new PricedRange(1, 0, 9))))
                        .toList(),
                tree,
                true,
                1);
    }

    private static double worstImbalance(Formulation study, double[] v) {
        Layout layout = study.layout;
        double worst = 0;
        for (int node = 0; node < layout.nodes; node++) {
            for (int zone = 0; zone < layout.zones; zone++) {
                double supply =
                        v[layout.index(node, layout.generation(zone))] + v[layout.index(node, layout.turbined(zone))];
                for (int c = 0; c < layout.corridors.size(); c++) {
                    Network.Corridor corridor = layout.corridors.get(c);
                    supply += v[layout.index(node, layout.flow(c))]
                            * (corridor.to() == zone ? 1 : corridor.from() == zone ? -1 : 0);
                }
                int parent = study.tree.parent(node);
                double level = (parent < 0 ? 20 : v[layout.index(parent, layout.storage(zone))])
                        + study.tree.inflow(node, zone)
                        - v[layout.index(node, layout.released(zone))]
                        - v[layout.index(node, layout.spilled(zone))];
                worst = Math.max(
                        worst,
                        Math.max(
                                Math.abs(supply - study.tree.demand(node, zone)),
                                Math.abs(level - v[layout.index(node, layout.storage(zone))])));
            }
        }
        return worst;
    }

    private double[] point(int n) {
        return Vectors.tabulate(n, i -> 40 * random.nextGaussian());
    }

    /** A projection lands on the set, and its move is orthogonal in the metric to every direction within the set. */
    @ParameterizedTest
    @CsvSource({"1,true", "3,true", "9,true", "1,false", "9,false"})
    void theProjectionIsExactInAnyDiagonalMetric(int zones, boolean coupled) {
        Formulation study = new Formulation(model(zones), coupled);
        int n = study.layout.dimension();
        DiagonalMetric metric = DiagonalMetric.of(Vectors.tabulate(n, i -> Math.pow(10, 4 * random.nextDouble() - 2)));
        ProximalResolvent projection = (ProximalResolvent) new TreeProjection(study, Workers.SERIAL).resolvent(metric);
        double[] v = point(n);
        double[] projected = Vectors.filled(n, Double.NaN);
        projection.prox(v, projected);
        assertThat(worstImbalance(study, projected)).isLessThan(1e-8);

        double[] subgradient = Vectors.filled(n, Double.NaN);
        projection.writeSubgradient(subgradient);
        assertThat(IntStream.range(0, n)
                        .mapToDouble(i -> Math.abs(subgradient[i] / metric.weight(i) - (v[i] - projected[i])))
                        .max()
                        .orElseThrow())
                .isLessThan(1e-8);

        double[] other = point(n);
        projection.prox(other, other);
        assertThat(worstImbalance(study, other)).isLessThan(1e-8);
        double[] move = Vectors.tabulate(n, i -> metric.weight(i) * (v[i] - projected[i]));
        Vectors.addScaled(-1, projected, other);
        assertThat(Math.abs(Vectors.dot(move, other))).isLessThan(1e-12 * Vectors.norm(move) * Vectors.norm(other));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void anyPointIsRepairedWhateverThePrices(boolean coupled) {
        Formulation study = new Formulation(model(5), coupled);
        double[] plan = point(study.layout.dimension());
        Prices prices = new Prices(study, point(plan.length), Workers.SERIAL);
        assertThat(new PlanRepair(study, plan, prices, new StorageWindow(study), Workers.SERIAL).relativeViolation())
                .isZero();
        assertThat(worstImbalance(study, plan)).isLessThan(1e-11);
        assertThat(new DispatchCostTerm(study, Workers.SERIAL).value(plan)).isFinite();
    }
}
