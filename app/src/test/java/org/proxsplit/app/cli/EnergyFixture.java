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

    static final double THREE_ZONES = 8468.675736961448;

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

    /**
     * Three zones on a tree of nine nodes with unequal probabilities, with a cycle of lines, must-run plant, surplus, spill and discounting.
     * HiGHS gives {@link #THREE_ZONES} for its extensive form.
     */
    void threeZones() {
        table("zones", ZONES + ",surplus_cost|A,900,60,10,120,70,25,|B,700,20,0,40,25,40,|C,800,0,0,0,0,0,3");
        table(
                "thermal",
                "zone,unit,cost,capacity,minimum|A,a,20,15,0|A,b,75,20,0|B,c,35,25,5|B,d,140,10,0|C,e,12,30,20");
        table("lines", "from,to,capacity,cost|A,B,30,1|B,A,20,2|B,C,15,0.5|C,A,12,1|C,B,6,1.5");
        table("demand", "step,A,B,C|1,60,45,10|2,70,55,25|3,80,60,-5");
        table(
                "tree",
                "node,parent,probability|r,,1|d,r,0.2|m,r,0.5|w,r,0.3|dd,d,0.7|dw,d,0.3|md,m,0.1|mw,m,0.9|ww,w,1");
        table("inflow", "node,A,B|r,30,10|d,5,0|m,35,12|w,140,50|dd,0,2|dw,40,9|md,3,1|mw,45,20|ww,90,30");
        key("discount_rate", 0.05);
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
