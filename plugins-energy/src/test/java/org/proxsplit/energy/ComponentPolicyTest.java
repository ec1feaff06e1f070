package org.proxsplit.energy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.proxsplit.api.input.Fault;
import org.proxsplit.api.input.Parameter;
import org.proxsplit.api.input.Range;
import org.proxsplit.api.plugin.Description;
import org.proxsplit.api.power.Attributes;
import org.proxsplit.api.power.Component;
import org.proxsplit.api.power.StagedProgram;
import org.proxsplit.energy.component.Unit;
import org.proxsplit.energy.model.PowerSystem;
import org.proxsplit.energy.model.PricedRange;
import org.proxsplit.energy.model.RangesByStep;
import org.proxsplit.energy.model.StagewiseIndependent;
import org.proxsplit.energy.model.StepHours;
import org.proxsplit.energy.model.Zone;
import org.proxsplit.energy.policy.ComponentStages;
import org.proxsplit.energy.read.Equipment;
import org.proxsplit.energy.staged.Owner;
import org.proxsplit.fixtures.EnergyFixture;

/**
 * Four independent steps with a demand of 10. Fuel costs 10 until the last step, in which it costs 100. In the first step, 0 or 8 units reach a reservoir
 * that stores and yields nothing, and three steps later they reach the zone's turbines. A battery holds 3, and loses half of what it draws.
 */
class ComponentPolicyTest extends EnergyFixture {
    private static final String CASCADE =
            "{type: reservoir, name: top, zone: A, storage_max: 0, turbine_max: 0, inflow: rain, downstream: A, delay: 3}";
    private static final String BATTERY =
            "{type: battery, name: cell, zone: A, power: 9, energy: 3, charge_efficiency: 0.5}";

    /** When dry, the battery draws 6 and gives 3. When wet, it draws 4 and gives 2. */
    private static final double DRY = 300 + 60 + 700;

    private static final double WET = 300 + 40;

    @BeforeEach
    void writeStudy() {
        table("zones", ZONES + "|A,1000,0,0,0,50,0");
        table("thermal", "zone,unit,cost,capacity,step|A,gas,10,100,|A,gas,100,100,4");
        table("demand", "step,A|1,10|2,10|3,10|4,10");
        table("inflow", "step,outcome,rain|1,dry,0|1,wet,8|2,any,0|3,any,0|4,any,0");
        key("components", "[" + CASCADE + ", " + BATTERY + "]");
        key("solver", "{algorithm: sddp}");
        key("policy", "{paths: 40}");
    }

    private List<String[]> rows(String table) throws IOException {
        return Files.readAllLines(folder.resolve("out").resolve(table + ".csv")).stream()
                .skip(1)
                .map(line -> line.split(","))
                .toList();
    }

    private void saveThePolicy() throws IOException {
        assertThat(solve(file(), "--out", folder.resolve("out")).exit()).isZero();
        for (String name : List.of("water_values.csv", "water_cuts.csv")) {
            Files.copy(folder.resolve("out").resolve(name), folder.resolve(name));
        }
        key("policy", "{water_values: water_values.csv, water_cuts: water_cuts.csv}");
    }

    @Test
    void theWaterOnItsWayIsPartOfTheState() throws IOException {
        Outcome outcome = solve(file(), "--out", folder.resolve("out"));
        assertThat(outcome.number("lower_bound")).isCloseTo((DRY + WET) / 2, within(1e-5));
        assertThat(rows("path_costs").stream()
                        .map(row -> (double) Math.round(1e4 * Double.parseDouble(row[2])) / 1e4)
                        .distinct())
                .containsExactlyInAnyOrder(DRY, WET);
        assertThat(rows("water_cuts").stream().map(row -> row[2]).distinct())
                .contains("A", "top.spilled", "top.spilled-1", "top.spilled-2", "cell.level");
        assertThat(rows("component_simulation").stream()
                        .filter(row -> row[1].equals("3") && row[3].equals("level"))
                        .map(row -> Math.round(1e6 * Double.parseDouble(row[4])))
                        .distinct())
                .containsExactlyInAnyOrder(2_000_000L, 3_000_000L);
    }

    @Test
    void aSavedPolicyIsReplayedWhateverTheOrderOfTheComponents() throws IOException {
        saveThePolicy();
        key("components", "[" + BATTERY + ", " + CASCADE + "]");
        table("inflow", "step,rain|1,8|2,0|3,0|4,0");
        assertThat(solve(file()).number("objective")).isCloseTo(WET, within(1e-4));
    }

    @Test
    void aReplayNeedsTheCutsOfTheSameComponents() throws IOException {
        saveThePolicy();
        key("components", "[" + CASCADE + "]");
        assertThat(refusal(solve(file())).get(0)).contains("cell.level", "make a new policy");
        key("policy", "{water_values: water_values.csv}");
        assertThat(refusal(solve(file())).get(0)).contains("water_cuts", "missing");
    }

    @Test
    void autoMakesAPolicyWhereTheTreeIsTooLarge() {
        without("solver");
        table(
                "demand",
                "step,A"
                        + IntStream.rangeClosed(1, 30)
                                .mapToObj(step -> "|" + step + ",10")
                                .collect(Collectors.joining()));
        table(
                "inflow",
                "step,outcome,rain"
                        + IntStream.rangeClosed(1, 30)
                                .mapToObj(step -> "|" + step + ",dry,0|" + step + ",wet,8")
                                .collect(Collectors.joining()));
        // The battery serves step 4 as before, and the rain of the steps 2 to 27 saves 4 · 10 each.
        assertThat(solve(file()).number("lower_bound")).isCloseTo((DRY + WET) / 2 + 26 * (100 - 40), within(1e-3));
    }

    @Test
    void aDemandThatNothingCanMeetIsInfeasible() {
        key("components", "[" + CASCADE + ", {type: load, zone: A, power: 500}]");
        Outcome outcome = solve(file());
        assertThat(outcome.exit()).isEqualTo(4);
        assertThat(outcome.json().get("message").asText()).contains("zone 'A'", "falls short");
    }

    /** A tank that is never filled runs dry in the third step. */
    @Test
    void aShortageThatOnlyTheStateCausesIsAViolation() throws IOException {
        key(
                "components",
                "[" + CASCADE
                        + ", {type: bus, name: h}, {type: store, zone: h, energy: 5, initial: 5}, {type: load, zone: h, power: 2}]");
        assertThat(solve(file(), "--out", folder.resolve("out")).number("primal_residual"))
                .isOne();
        assertThat(Double.parseDouble(rows("path_costs").get(0)[4])).isCloseTo(3, within(1e-6));
    }

    @Test
    void numbersThatDependOnAnEarlierOutcomeAreRefused() {
        Parameter<Double> size = Parameter.number("size", Range.ANY, "Any number.");
        Component lagging = new Component() {
            @Override
            public Description description() {
                return new Description("lagging", "Bounded by the step before.", "", "", List.of(size));
            }

            @Override
            public void addTo(StagedProgram program, Attributes unit) {
                program.variables(
                        "x",
                        node -> 0,
                        node -> unit.series(size)
                                .applyAsDouble(Math.max(0, program.stages().parent(node))));
            }
        };
        RangesByStep none = new RangesByStep(new PricedRange(0, 0, 0), Map.of());
        Zone zone = new Zone("A", 1, 0, none, none, 0, 0);
        StagewiseIndependent futures = new StagewiseIndependent(
                List.of(
                        new StagewiseIndependent.Outcome("a", 0, 0, 1),
                        new StagewiseIndependent.Outcome("b", 0, 0, 2),
                        new StagewiseIndependent.Outcome("c", 1, 0, 0)),
                List.of("1", "2"),
                2,
                (row, column) -> 1,
                (row, column) -> row);
        Equipment unit = new Equipment(
                lagging,
                new Owner("lagging", "u", ""),
                new Unit("u"),
                Map.of(size, new Equipment.Series(1, false)),
                message -> Fault.at("", message));
        assertThatThrownBy(() -> new ComponentStages(
                        new PowerSystem(List.of(zone), List.of(), List.of(), true, 1, StepHours.of(1)),
                        futures,
                        List.of(unit),
                        (owner, why) -> Fault.at("", owner + ": " + why)))
                .hasMessageContaining("lagging 'u': its numbers depend on the outcome of an earlier step");
    }
}
