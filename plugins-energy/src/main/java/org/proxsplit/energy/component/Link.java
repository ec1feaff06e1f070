package org.proxsplit.energy.component;

import java.util.Map;
import org.proxsplit.api.plugin.Description;
import org.proxsplit.api.power.Attributes;
import org.proxsplit.api.power.Component;
import org.proxsplit.api.power.StagedProgram;

/** The component {@code link}: a controlled flow, which may convert one carrier to another. */
public final class Link implements Component {
    @Override
    public Description description() {
        return new Description(
                "link",
                "A controlled flow or a conversion, such as a DC cable or a heat pump.",
                "from gives power, and to gets efficiency * power",
                "Capacity and costs refer to what it takes. A minimum_share of -1 lets it flow both ways.",
                Columns.andBuilding(
                        Columns.FROM,
                        Columns.TO,
                        Columns.CAPACITY,
                        Output.EFFICIENCY,
                        Columns.AVAILABILITY,
                        Columns.MINIMUM_SHARE,
                        Columns.COST,
                        Columns.QUADRATIC_COST,
                        Output.DELAY,
                        Output.CYCLIC_DELAY,
                        Ramp.UP,
                        Ramp.DOWN,
                        Ramp.BEFORE,
                        Columns.SET_POINT));
    }

    @Override
    public Map<String, Object> example() {
        return Map.of("from", "A", "to", "B", "capacity", 5, "delay", 1);
    }

    @Override
    public void addTo(StagedProgram program, Attributes unit) {
        int[] powers = Generator.addPower(program, unit);
        program.inject(unit.get(Columns.FROM), powers, -1);
        Output.deliver(program, unit, powers);
    }
}
