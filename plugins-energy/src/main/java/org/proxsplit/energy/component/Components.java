package org.proxsplit.energy.component;

import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.proxsplit.api.input.Parameter;
import org.proxsplit.api.input.Range;
import org.proxsplit.api.plugin.Description;
import org.proxsplit.api.power.Attributes;
import org.proxsplit.api.power.Component;
import org.proxsplit.api.power.StagedProgram;

/** The bundled components. Those that take only a few lines are here. */
public final class Components {
    private static final Parameter<Double> POWER =
            Parameter.number("power", Range.ANY, "The MW that it draws.").required();
    private static final Parameter<Double> RATE =
            Parameter.number("rate", Range.ANY, "The tonnes for each MWh.").required();
    private static final Parameter<Double> CAP = Parameter.number(
                    "limit", Range.ANY, "The most tonnes over the horizon.")
            .required();
    private static final Parameter<Boolean> ON_AVERAGE = Parameter.flag(
                    "on_average", "Whether it limits only the mean over the paths, and not each of them.")
            .withDefault(false);

    private Components() {}

    private record Simple(
            Description description,
            Map<String, Object> example,
            BiConsumer<StagedProgram, Attributes> writer,
            boolean isBus)
            implements Component {
        @Override
        public void addTo(StagedProgram program, Attributes unit) {
            writer.accept(program, unit);
        }

        @Override
        public List<String> buses(Attributes unit) {
            return isBus ? List.of(unit.name()) : List.of();
        }
    }

    /** Returns one of each. */
    public static List<Component> all() {
        return List.of(
                StorageUnit.BATTERY,
                new StorageUnit(
                        "pumped_storage", "Pumped storage. It is modelled as a battery is, and may have an inflow."),
                new Store(),
                new Reservoir(),
                Generator.ANY,
                new Generator(
                        "wind", "Wind power: a generator whose availability varies, and whose surplus is curtailed."),
                new Generator(
                        "solar", "Solar power: a generator whose availability varies, and whose surplus is curtailed."),
                new Ramp(),
                new Line(),
                new Link(),
                new Output(),
                new Simple(
                        new Description(
                                "bus",
                                "A further bus, with the unit's name, as for hydrogen or heat. Nothing is shed there.",
                                "what enters = what leaves",
                                "",
                                List.of()),
                        Map.of(),
                        (program, unit) -> {},
                        true),
                new Simple(
                        new Description(
                                "load",
                                "A demand at a zone or bus, which must be met.",
                                "demand += power",
                                "",
                                List.of(Columns.ZONE, POWER)),
                        Map.of("zone", "A", "power", 1),
                        (program, unit) -> IntStream.range(0, program.stages().size())
                                .forEach(node -> program.addDemand(
                                        unit.get(Columns.ZONE),
                                        node,
                                        unit.series(POWER).applyAsDouble(node))),
                        false),
                new Simple(
                        new Description(
                                "emissions",
                                "What a thermal unit or a link emits.",
                                "emissions += rate * hours of the step * power",
                                "",
                                List.of(Ramp.UNIT, RATE)),
                        Map.of("unit", "coal", "rate", 0.9),
                        (program, unit) -> Generator.countEnergy(
                                program,
                                StagedProgram.EMISSIONS,
                                program.find(unit.get(Ramp.UNIT), Generator.POWER),
                                unit.series(RATE)),
                        false),
                new Simple(
                        new Description(
                                "emission_cap",
                                "A limit on all emissions over the horizon. The results give its price.",
                                "emissions <= limit",
                                "",
                                List.of(CAP, ON_AVERAGE)),
                        Map.of("limit", 100),
                        (program, unit) -> program.limit(
                                StagedProgram.EMISSIONS, -Columns.NONE, unit.get(CAP), !unit.get(ON_AVERAGE)),
                        false));
    }
}
