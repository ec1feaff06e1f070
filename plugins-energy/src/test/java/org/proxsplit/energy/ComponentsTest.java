package org.proxsplit.energy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.proxsplit.fixtures.EnergyFixture;

/** Three zones on a tree of seven nodes, with steps of two hours. Only A has plant, and one-way lines lead from it to the others. */
class ComponentsTest extends EnergyFixture {
    private static final double NONE = ScenarioLp.NONE;
    private static final int[] PARENTS = ScenarioLp.PARENTS;
    private static final double[][] DEMAND = {
        {10, 45, 20, 70, 15, 55, 25}, {5, 25, 10, 30, 5, 20, 15}, {5, 5, 20, 10, 25, 5, 10}
    };
    private static final double[] WIND = {0.9, 0.1, 0.6, 0, 1, 0.3, 0.5};
    private static final double[] RAIN = {30, 0, 50, 5, 10, 0, 40};

    /** The system without components, in MW. */
    private static final class Study {
        final ScenarioLp lp = new ScenarioLp();
        final List<Map<Integer, Double>> balances = new ArrayList<>();
        final int[] coal;

        Study() {
            for (double[] demand : DEMAND) {
                Arrays.stream(demand).forEach(power -> balances.add(lp.row(power, power)));
            }
            IntStream.range(0, 3).forEach(zone -> plant(zone, node -> DEMAND[zone][node], 500));
            coal = plant(0, node -> 50, 20);
            plant(0, node -> 40, 90);
            IntStream.of(1, 2).forEach(zone -> inject(zone, plant(0, node -> 12, 1, -1), 1));
        }

        int[] plant(int zone, IntToDoubleFunction capacity, double cost, double... sign) {
            int[] power = lp.variables(0, capacity);
            IntStream.range(0, 7).forEach(node -> lp.cost(node, power[node], 2 * cost));
            inject(zone, power, sign.length == 0 ? 1 : sign[0]);
            return power;
        }

        void inject(int zone, int[] power, double factor) {
            IntStream.range(0, 7).forEach(node -> balances.get(7 * zone + node).put(power[node], factor));
        }

        /** Returns the balances of a stock, whose own terms are those of level − kept·the level before. */
        List<Map<Integer, Double>> stock(int[] level, double kept, IntToDoubleFunction arriving) {
            return IntStream.range(0, 7)
                    .mapToObj(node -> {
                        Map<Integer, Double> row = lp.row(arriving.applyAsDouble(node), arriving.applyAsDouble(node));
                        row.putAll(
                                node == 0
                                        ? Map.of(level[0], 1.0)
                                        : Map.of(level[node], 1.0, level[PARENTS[node]], -kept));
                        return row;
                    })
                    .toList();
        }

        List<Map<Integer, Double>> battery(
                int[] level, double in, double out, double kept, IntToDoubleFunction arriving) {
            int[] charge = plant(0, node -> 10, 0, -1);
            int[] discharge = plant(0, node -> 10, 0);
            List<Map<Integer, Double>> rows = stock(level, kept, arriving);
            IntStream.range(0, 7)
                    .forEach(node -> rows.get(node).putAll(Map.of(charge[node], -2 * in, discharge[node], 2 / out)));
            return rows;
        }
    }

    static Stream<Object[]> cases() {
        Map<String, Consumer<Study>> cases = new LinkedHashMap<>();
        cases.put(
                "{type: battery, zone: A, power: 10, energy: 25, charge_efficiency: 0.8}",
                s -> s.battery(s.lp.variables(0, node -> 25), 0.8, 1, 1, node -> 0));
        cases.put(
                "{type: pumped_storage, zone: A, power: 10, hours: 3, discharge_efficiency: 0.9, initial: 8, standing_loss: 0.1}",
                s -> s.battery(s.lp.variables(0, node -> 30), 1, 0.9, 0.81, node -> node == 0 ? 8 : 0));
        cases.put("{type: battery, zone: A, power: 10, energy: 25, cyclic: true}", s -> {
            int[] level = s.lp.variables(0, node -> 25);
            s.battery(level, 1, 1, 1, node -> 0).get(0).put(level[3], -1.0);
            IntStream.range(4, 7).forEach(leaf -> s.lp.row(0, 0).putAll(Map.of(level[leaf], 1.0, level[3], -1.0)));
        });
        cases.put(
                "{type: pumped_storage, zone: A, power: 10, energy: 100, inflow: rain}",
                s -> s.battery(s.lp.variables(0, node -> 100), 1, 1, 1, node -> RAIN[node]));
        cases.put(
                "{type: wind, zone: B, capacity: 30, availability: breeze}",
                s -> s.plant(1, node -> 30 * WIND[node], 0));
        cases.put("{type: solar, zone: C, capacity: 4, availability: breeze, build_cost: 150}", s -> {
            int added = s.lp.variable(0, NONE);
            s.lp.cost(-1, added, 150);
            int[] power = s.plant(2, node -> NONE, 0);
            IntStream.range(0, 7)
                    .forEach(node ->
                            s.lp.row(-NONE, 4 * WIND[node]).putAll(Map.of(power[node], 1.0, added, -WIND[node])));
        });
        cases.put("{type: ramp, unit: coal, up: 8, down: 5, power_before: 10}", s -> {
            s.lp.row(5, 18).put(s.coal[0], 1.0);
            IntStream.range(1, 7)
                    .forEach(node -> s.lp.row(-5, 8).putAll(Map.of(s.coal[node], 1.0, s.coal[PARENTS[node]], -1.0)));
        });
        cases.put(
                "{type: emission_cap, limit: 150}, {type: emissions, unit: A.coal, rate: 0.9}",
                s -> IntStream.range(3, 7)
                        .forEach(leaf -> s.lp.row(-NONE, 150)
                                .putAll(ScenarioLp.path(leaf)
                                        .boxed()
                                        .collect(Collectors.toMap(node -> s.coal[node], node -> 1.8)))));
        cases.put(
                "{type: emission_cap, limit: 150, on_average: true}, {type: emissions, unit: coal, rate: 0.9}",
                s -> s.lp.row(-NONE, 150)
                        .putAll(IntStream.range(0, 7)
                                .boxed()
                                .collect(Collectors.toMap(
                                        node -> s.coal[node], node -> 1.8 * ScenarioLp.PROBABILITIES[node]))));
        cases.put(
                "{type: line, from: A, to: B, capacity: 6, reactance: 1}, {type: line, from: C, to: B, capacity: 9, reactance: 2}, {type: line, from: A, to: C, capacity: 9, reactance: 4}",
                s -> {
                    List<int[]> angles = Stream.of(0.0, NONE, NONE)
                            .map(range -> s.lp.variables(-range, node -> range))
                            .toList();
                    for (int[] line : new int[][] {{0, 1, 6, 1}, {2, 1, 9, 2}, {0, 2, 9, 4}}) {
                        int[] flow = s.lp.variables(-line[2], node -> line[2]);
                        s.inject(line[0], flow, -1);
                        s.inject(line[1], flow, 1);
                        IntStream.range(0, 7)
                                .forEach(node -> s.lp.row(0, 0)
                                        .putAll(Map.of(
                                                flow[node],
                                                (double) line[3],
                                                angles.get(line[0])[node],
                                                -1.0,
                                                angles.get(line[1])[node],
                                                1.0)));
                    }
                });
        cases.put(
                "{type: reservoir, name: up, zone: B, storage_max: 40, storage_initial: 20, inflow: rain, turbine_max: 9, yield: 0.5, downstream: low, delay: 2, final_cost: 30},"
                        + " {type: reservoir, name: low, zone: C, storage_max: 10, turbine_max: 12}",
                s -> {
                    int[] upper = s.lp.variables(0, node -> 40);
                    List<Map<Integer, Double>> up = s.stock(upper, 1, node -> RAIN[node] + (node == 0 ? 20 : 0));
                    List<Map<Integer, Double>> low = s.stock(s.lp.variables(0, node -> 10), 1, node -> 0);
                    int[] first = s.plant(1, node -> 9, 0);
                    int[] second = s.plant(2, node -> 12, 0);
                    int[] spill = s.lp.variables(0, node -> NONE);
                    for (int node = 0; node < 7; node++) {
                        up.get(node).putAll(Map.of(first[node], 4.0, spill[node], 1.0));
                        low.get(node).putAll(Map.of(second[node], 2.0, s.lp.variable(0, NONE), 1.0));
                        low.get(node)
                                .putAll(
                                        node == 0
                                                ? Map.of()
                                                : Map.of(first[PARENTS[node]], -4.0, spill[PARENTS[node]], -1.0));
                        int shortfall = s.lp.variable(0, NONE);
                        s.lp.cost(node, shortfall, node < 3 ? 0 : 30);
                        s.lp.row(20, NONE).putAll(Map.of(upper[node], 1.0, shortfall, 1.0));
                    }
                });
        cases.put(
                "{type: bus, name: gas}, {type: link, name: maker, from: A, to: gas, capacity: 15, efficiency: 0.6}, {type: output, unit: maker, to: B, efficiency: 0.1},"
                        + " {type: store, zone: gas, energy: 9}, {type: load, zone: gas, power: 3}",
                s -> {
                    int[] taken = s.plant(0, node -> 15, 0, -1);
                    s.inject(1, taken, 0.1);
                    List<Map<Integer, Double>> tank = s.stock(s.lp.variables(0, node -> 9), 1, node -> -6);
                    IntStream.range(0, 7).forEach(node -> tank.get(node).put(taken[node], -1.2));
                });
        return cases.entrySet().stream()
                .flatMap(each ->
                        Stream.of(0.0, 0.6).map(weight -> new Object[] {each.getKey(), weight, each.getValue()}));
    }

    @BeforeEach
    void writeSystem() {
        table("zones", ZONES + "|A,500,0,0,0,0,0|B,500,0,0,0,0,0|C,500,0,0,0,0,0");
        table("thermal", "zone,unit,cost,capacity|A,coal,20,50|A,oil,90,40");
        table("lines", "from,to,capacity,cost|A,B,12,1|A,C,12,1");
        table("tree", "node,parent,probability|0,,1|1,0,0.3|2,0,0.7|3,1,0.5|4,1,0.5|5,2,0.2|6,2,0.8");
        key("hours_per_step", 2);
        key("discount_rate", 0.25);
    }

    private Outcome solveWith(String components, double moreAtNode3) {
        table(
                "demand",
                "node,A,B,C" + (components.contains("breeze") ? ",breeze" : "")
                        + IntStream.range(0, 7)
                                .mapToObj(n -> "|" + n + "," + (DEMAND[0][n] + (n == 3 ? moreAtNode3 : 0)) + ","
                                        + DEMAND[1][n] + "," + DEMAND[2][n]
                                        + (components.contains("breeze") ? "," + WIND[n] : ""))
                                .collect(Collectors.joining()));
        if (components.contains("rain")) {
            table(
                    "inflow",
                    "node,rain"
                            + IntStream.range(0, 7)
                                    .mapToObj(n -> "|" + n + "," + RAIN[n])
                                    .collect(Collectors.joining()));
        }
        key("components", "[" + components + "]");
        return solve(file());
    }

    @ParameterizedTest
    @MethodSource("cases")
    void eachAgreesWithAnExtensiveForm(String components, double riskWeight, Consumer<Study> writer) {
        Study study = new Study();
        writer.accept(study);
        double optimum = study.lp.optimum(riskWeight, INSTALLED.solver());
        key("risk", "{level: 0.6, weight: " + riskWeight + "}");

        Outcome outcome = solveWith(components, 0);

        assertOptimal(outcome, optimum, 2e-6);
        assertThat(Math.abs(optimum / new Study().lp.optimum(riskWeight, INSTALLED.solver()) - 1))
                .as("the component matters")
                .isGreaterThan(1e-3);
        double mean = StreamSupport.stream(outcome.json().get("expected_cost").spliterator(), false)
                .mapToDouble(cost -> cost.asDouble())
                .sum();
        assertThat((1 - riskWeight) * mean
                        + riskWeight * outcome.json().path("cvar").asDouble())
                .isCloseTo(optimum, within(2e-6 * optimum));
    }

    /** Oil is the marginal plant at node 3, which has the probability 0.15 and is two steps away. */
    @Test
    void aPriceIsTheSlopeOfTheCostInDemand() throws IOException {
        String components =
                "{type: battery, zone: A, power: 10, energy: 25, charge_efficiency: 0.8}, {type: generator, zone: A, capacity: 5, emissions: 1}, {type: emission_cap, limit: 12, on_average: true}";
        double more = solveWith(components, 0.5).number("objective");
        double looser =
                solveWith(components.replace("limit: 12", "limit: 12.01"), 0).number("objective");
        Outcome outcome = solveWith(components, 0);

        assertThat(column("dispatch", "price")[9])
                .isCloseTo((more - outcome.number("objective")) / (0.15 * 0.64), within(1e-3));
        assertThat(outcome.number("emission_price"))
                .isCloseTo((outcome.number("objective") - looser) / 0.01, within(1e-3));
        assertThat(outcome.number("emissions")).isCloseTo(12, within(1e-6));
        assertThat(lines("components")).hasSize(1 + 7 * 4);
        assertPageShows("By carrier", "battery", "Emissions");
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "chambolle_pock"})
    void anIdleComponentLeavesTheOptimumOfTheSystem(String algorithm) {
        key("hours_per_step", 1);
        threeZones();
        key("components", "[{type: battery, zone: A, power: 0, energy: 5}]");
        assertOptimal(solve(file(), "--algorithm", algorithm), THREE_ZONES, 2e-6);
    }

    /** Zone A has no turbines, and a ramp of 0 holds even an unlimited plant. */
    @Test
    void neitherSpilledWaterNorAHeldPlantGivesPower() {
        Outcome outcome = solveWith(
                "{type: reservoir, zone: A, storage_max: 0, turbine_max: 0, inflow: rain, downstream: A},"
                        + " {type: generator, zone: A, capacity: .inf, ramp_up: 0, power_before: 0}, {type: emission_cap, limit: 1}",
                0);
        assertOptimal(outcome, new Study().lp.optimum(0, INSTALLED.solver()), 2e-6);
        assertThat(outcome.err()).contains("nothing counts");
    }

    @Test
    void aTableStandsForItsRows() {
        write("batteries.csv", "zone;power;energy;charge_efficiency\nA;6;15;0,8\nA;4;10;0,8\n");
        Study study = new Study();
        study.battery(study.lp.variables(0, node -> 25), 0.8, 1, 1, node -> 0);
        assertOptimal(
                solveWith("{type: battery, table: batteries.csv}", 0), study.lp.optimum(0, INSTALLED.solver()), 2e-6);
    }

    @Test
    void aConflictNamesItsLimitAndBus() {
        Outcome outcome = solveWith(
                "{type: bus, name: heat}, {type: load, zone: heat, power: 1}, {type: generator, zone: heat, capacity: 5, emissions: 1}, {type: emission_cap, limit: 5}",
                0);
        assertThat(outcome.exit()).isEqualTo(4);
        assertThat(outcome.json().get("message").asText())
                .contains("emission cap 'emission_cap_1'", "bus 'heat'")
                .doesNotContain("zone");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            quoteCharacter = '"',
            value = {
                "{type: batery, zone: A}; did you mean 'battery'",
                "{type: battery, zone: D, power: 1, energy: 1}; no zone or bus 'D'",
                "{type: battery, zone: A, power: 1}; either `energy` or `hours`",
                "{type: battery, zone: A, energy: 1}; add `power`",
                "{type: battery, zone: A, power: 1, energy: 1, charge_efficiency: 80}; <= 1",
                "{type: battery, zone: A, power: 1, energy: 1, standing_loss: rain}; <= 1",
                "{type: wind, zone: A, capacity: breeze}; cannot vary",
                "{type: wind, zone: A, capacity: 1, availability: gale}; 'gale' is none",
                "{type: wind, zone: A, capacity: 1, availability: rain}; <= 1",
                "{type: battery, zone: A, power: 1, energy: 1, initial: 2}; more than its `energy`",
                "{type: store, zone: A, energy: 3, initial: 2, cyclic: true}; remove `initial`",
                "{type: reservoir, name: r, zone: A, storage_max: 1, turbine_max: 1, downstream: r}; in a circle",
                "{type: reservoir, zone: A, storage_max: 1, turbine_max: 1, downstream: h}, {type: bus, name: h}; no reservoir or zone 'h'",
                "{type: reservoir, zone: A, storage_max: 1, turbine_max: 1, delay: 2}; add `downstream`",
                "{type: ramp, unit: cola, up: 1}; did you mean 'coal'"
            })
    void aFaultSaysWhereAndWhatToDo(String component, String advice) {
        assertThat(refusal(solveWith(component, 0)).get(0)).contains("energy.yaml:", "components", advice);
    }

    @ParameterizedTest
    @MethodSource("cases")
    void aPolicyReachesTheOptimumOrRefusesTheComponentByName(
            String components, double riskWeight, Consumer<Study> writer) {
        key("solver", "{algorithm: sddp}");
        key("risk", "{level: 0.6, weight: " + riskWeight + "}");
        key("policy", "{paths: 300}");
        Outcome outcome = solveWith(components, 0);
        if (riskWeight > 0) {
            assertThat(refusal(outcome).get(0)).contains("risk", "needs a plan on the whole tree");
        } else if (components.matches(".*(cyclic|build_cost|emission_cap).*")) {
            assertThat(refusal(outcome).get(0))
                    .contains(
                            "energy.yaml:",
                            "a policy cannot take the " + components.split("[ ,]", -1)[1].replace('_', ' '),
                            "because");
        } else {
            Study study = new Study();
            writer.accept(study);
            double optimum = study.lp.optimum(0, INSTALLED.solver());
            assertThat(outcome.number("lower_bound")).isCloseTo(optimum, within(1e-6 * optimum));
            assertThat(outcome.number("objective")).isCloseTo(optimum, within(2 * outcome.number("objective_error")));
            assertThat(outcome.number("primal_residual")).isZero();
        }
    }
}
