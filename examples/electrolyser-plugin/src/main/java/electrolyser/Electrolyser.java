package electrolyser;

import java.util.List;
import org.proxsplit.api.input.Parameter;
import org.proxsplit.api.input.Range;
import org.proxsplit.api.plugin.Description;
import org.proxsplit.api.plugin.Plugin;
import org.proxsplit.api.plugin.Registry;
import org.proxsplit.api.power.Attributes;
import org.proxsplit.api.power.Component;
import org.proxsplit.api.power.StagedProgram;

/** Turns power into hydrogen that is sold, under a contract for a least amount. It is also the entry point of the jar. */
public final class Electrolyser implements Component, Plugin {
    private static final Parameter<String> ZONE =
            Parameter.text("zone", "Where it draws power.").required();
    private static final Parameter<Double> POWER =
            Parameter.number("power", Range.atLeast(0), "The most MW.").required();
    private static final Parameter<Double> YIELD =
            Parameter.number("yield", Range.above(0), "The kg from one MWh.").withDefault(20.0);
    private static final Parameter<Double> PRICE =
            Parameter.number("price", Range.ANY, "What a kg sells for.").withDefault(0.0);
    private static final Parameter<Double> CONTRACT = Parameter.number(
                    "contract", Range.atLeast(0), "The least kg over the horizon, in every future.")
            .withDefault(0.0);

    @Override
    public void register(Registry registry) {
        registry.add(Component.class, this);
    }

    @Override
    public Description description() {
        return new Description(
                "electrolyser",
                "Makes hydrogen for sale.",
                "hydrogen = yield * hours * power",
                "",
                List.of(ZONE, POWER, YIELD, PRICE, CONTRACT));
    }

    @Override
    public void addTo(StagedProgram program, Attributes unit) {
        int[] power = program.variables("power", node -> 0, unit.series(POWER));
        program.inject(unit.get(ZONE), power, -1);
        program.addRunningCost(
                power, node -> -unit.get(YIELD) * unit.series(PRICE).applyAsDouble(node));
        String total = "hydrogen from " + unit.name();
        for (int node = 0; node < power.length; node++) {
            program.count(total, power[node], unit.get(YIELD) * program.stages().hours(node));
        }
        program.limit(total, unit.get(CONTRACT), Double.POSITIVE_INFINITY, true);
    }
}
