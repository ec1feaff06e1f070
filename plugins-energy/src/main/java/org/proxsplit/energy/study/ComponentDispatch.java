package org.proxsplit.energy.study;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.proxsplit.energy.component.Generator;
import org.proxsplit.energy.component.Reservoir;
import org.proxsplit.energy.model.PowerSystem;
import org.proxsplit.energy.model.ScenarioTree;
import org.proxsplit.energy.model.ThermalUnit;
import org.proxsplit.energy.model.Zone;
import org.proxsplit.energy.solve.Dispatch;
import org.proxsplit.energy.staged.Operation;
import org.proxsplit.energy.staged.Owner;
import org.proxsplit.energy.system.SystemComponents;
import org.proxsplit.operators.kernel.Vectors;

/** What the zones, units and lines do in a study with components. */
final class ComponentDispatch implements Dispatch {
    private final PowerSystem system;
    private final ScenarioTree tree;
    private final SystemComponents parts;
    private final Operation operation;
    private final List<int[]> unitsByZone;

    ComponentDispatch(PowerSystem system, ScenarioTree tree, SystemComponents parts, Operation operation) {
        this.system = system;
        this.tree = tree;
        this.parts = parts;
        this.operation = operation;
        unitsByZone = IntStream.range(0, system.zones().size())
                .mapToObj(zone -> IntStream.range(0, system.units().size())
                        .filter(k -> system.units().get(k).zone() == zone)
                        .toArray())
                .toList();
    }

    private double energy(Owner unit, String quantity, int node) {
        return system.hours().at(tree.step(node)) * operation.value(unit, quantity, node);
    }

    @Override
    public List<ThermalUnit> units(int zone) {
        return Arrays.stream(unitsByZone.get(zone))
                .mapToObj(system.units()::get)
                .toList();
    }

    @Override
    public Generation generation(int node, int zone) {
        return new Generation(
                Arrays.stream(unitsByZone.get(zone))
                        .mapToDouble(k -> energy(parts.thermal(k), Generator.POWER, node))
                        .toArray(),
                energy(parts.unserved(zone), Generator.POWER, node),
                energy(parts.surplus(zone), Generator.POWER, node));
    }

    @Override
    public double[] flows(int node) {
        return Vectors.tabulate(system.lines().size(), k -> energy(parts.line(k), Generator.POWER, node));
    }

    @Override
    public double turbined(int node, int zone) {
        return energy(parts.reservoir(zone), Reservoir.TURBINED, node);
    }

    @Override
    public double spilled(int node, int zone) {
        return energy(parts.reservoir(zone), Reservoir.SPILLED, node);
    }

    @Override
    public double storage(int node, int zone) {
        return operation.value(parts.reservoir(zone), Reservoir.STORAGE, node);
    }

    /** Demand could go unserved, which caps the equation's multiplier. */
    @Override
    public double price(int node, int zone) {
        Zone site = system.zones().get(zone);
        return Math.min(
                operation.price(site.name(), node),
                tree.demand(node, zone) > 0 ? site.failureCost() : Double.POSITIVE_INFINITY);
    }

    /** Where water could only be spilled, the multiplier is arbitrary and this is 0. */
    @Override
    public double waterValue(int node, int zone) {
        return system.spill() && system.zones().get(zone).hasNoUseForWater()
                ? 0
                : operation.price(parts.reservoir(zone).name(), node);
    }
}
