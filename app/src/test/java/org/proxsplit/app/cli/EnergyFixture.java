package org.proxsplit.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes small energy studies. In a table, "|" ends a line. */
abstract class EnergyFixture extends CommandLineFixture {
    static final String ZONES = "zone,failure_cost,storage_initial,storage_min,storage_max,turbine_max,final_cost";

    private final Map<String, String> keys = new LinkedHashMap<>();

    void table(String key, String rows) {
        write(key + ".csv", rows.replace('|', '\n') + "\n");
        key(key, key + ".csv");
    }

    void key(String key, Object value) {
        keys.put(key, value.toString());
    }

    /**
     * Two steps with a demand of 50, and 40 in store. Fuel costs 10 and then 30, and the second inflow is 0 with
     * probability ¼ or else 60. A unit of water saves 10 now, or 30 with probability ¼ later; so all 40 are used now, and
     * the optimum is 10·10 + ¼·50·30 = 475. With foresight it would be 275, and at equal odds 650.
     */
    void twoSteps() {
        table("zones", ZONES + "|A,1000,40,0,100,100,0");
        table("thermal", "zone,unit,cost,capacity,step|A,gas,10,100,|A,gas,30,100,2");
        table("demand", "step,A|1,50|2,50");
        table("inflow", "node,A|now,0|dry,0|wet,60");
        table("tree", "node,parent,probability|dry,now,0.25|now,,1|wet,now,0.75");
    }

    void without(String key) {
        keys.remove(key);
    }

    Path file() {
        return write(
                "energy.yaml",
                "problem: energy\n"
                        + keys.entrySet().stream()
                                .map(entry -> entry.getKey() + ": " + entry.getValue() + "\n")
                                .collect(Collectors.joining()));
    }

    Outcome assertOptimum(double optimum) {
        Outcome outcome = solve(file(), "--tolerance", 1e-9, "--max-iterations", 5000);
        assertThat(outcome.exit()).as(outcome.out() + outcome.err()).isZero();
        assertThat(outcome.number("objective")).isCloseTo(optimum, within(2e-9 * Math.abs(optimum)));
        assertThat(outcome.number("lower_bound")).isLessThanOrEqualTo(optimum + 1e-12 * Math.abs(optimum));
        assertThat(outcome.number("primal_residual")).isZero();
        double[] byKind = Stream.of("thermal", "transmission", "failure", "surplus", "final_storage")
                .mapToDouble(
                        kind -> outcome.json().get("expected_cost").get(kind).asDouble())
                .toArray();
        assertThat(Arrays.stream(byKind).sum()).isCloseTo(optimum, within(2e-9 * Math.abs(optimum)));
        return outcome;
    }
}
