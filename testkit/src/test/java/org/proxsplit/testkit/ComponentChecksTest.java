package org.proxsplit.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;
import org.proxsplit.api.input.Parameter;
import org.proxsplit.api.plugin.Description;
import org.proxsplit.api.power.Attributes;
import org.proxsplit.api.power.Component;
import org.proxsplit.api.power.StagedProgram;

class ComponentChecksTest {
    private record Written(String column, BiConsumer<StagedProgram, int[]> writer) implements Component {
        @Override
        public Description description() {
            return new Description(
                    "written",
                    "A test.",
                    "",
                    "",
                    List.of(Parameter.text(column, "A bus.").required()));
        }

        @Override
        public void addTo(StagedProgram program, Attributes unit) {
            writer.accept(program, program.variables("power", node -> 0, node -> 1));
        }
    }

    private static List<String> broken(String column, BiConsumer<StagedProgram, int[]> writer) {
        return Check.ofContribution(new Written(column, writer)).stream()
                .filter(check ->
                        org.assertj.core.api.Assertions.catchThrowable(check.body()::run) instanceof AssertionError)
                .map(Check::promise)
                .toList();
    }

    @Test
    void aSoundComponentPasses() {
        assertThat(broken("zone", (program, power) -> {
                    program.inject("A", power, 1);
                    program.addRunningCost(power, node -> 3);
                    program.row("cap", 3, 0, 1).add(power[1], 1).add(program.decision("size", 0, 1), -1);
                    program.addBranch("A", "B", power, 1, node -> 0);
                    program.addDemand("A", 0, 1);
                    program.addFixedCost(1);
                    program.count("all", power[0], 1);
                    program.limit("all", 0, 1, true);
                }))
                .isEmpty();
    }

    @Test
    void eachMistakeBreaksItsPromise() {
        assertThat(broken("name", (program, power) -> {})).containsExactly("has columns that a table can hold");
        assertThat(broken("zone", (program, power) -> program.inject("A", 2, power[1], 1)))
                .contains("uses nothing before it is known")
                .doesNotContain("writes a convex programme on a single path");
        assertThat(broken("zone", (program, power) -> program.addCost(power[0], 0, -1)))
                .contains("writes a convex programme on a single path");
        int[] calls = {0};
        assertThat(broken("zone", (program, power) -> program.addFixedCost(calls[0]++)))
                .containsExactly("keeps no state");
    }
}
