package org.proxsplit.energy.system;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.proxsplit.api.input.Fault;
import org.proxsplit.api.input.InvalidInputException;
import org.proxsplit.api.input.Wording;
import org.proxsplit.energy.component.Columns;
import org.proxsplit.energy.component.Generator;
import org.proxsplit.energy.component.Link;
import org.proxsplit.energy.component.Reservoir;
import org.proxsplit.energy.component.Unit;
import org.proxsplit.energy.model.PolicyGraph;
import org.proxsplit.energy.model.PowerSystem;
import org.proxsplit.energy.model.PricedRange;
import org.proxsplit.energy.model.ScenarioTree;
import org.proxsplit.energy.model.ThermalUnit;
import org.proxsplit.energy.model.TransmissionLine;
import org.proxsplit.energy.model.Zone;
import org.proxsplit.energy.read.Equipment;
import org.proxsplit.energy.staged.Assembly;
import org.proxsplit.energy.staged.Owner;
import org.proxsplit.energy.staged.Timeline;

/** A study's zones, thermal units, reservoirs and lines as bundled components, followed by its own. Powers are in MW. */
public final class SystemComponents {
    public static final String THERMAL = "thermal";
    public static final String TRANSMISSION = "transmission";
    public static final String FAILURE = "failure";
    public static final String SURPLUS = "surplus";
    public static final String FINAL_STORAGE = "final_storage";

    public final Assembly assembly;
    private final PowerSystem system;
    private final PolicyGraph futures;

    /**
     * Returns the study on a tree.
     *
     * @throws InvalidInputException if a component does not fit
     */
    public static SystemComponents onTree(PowerSystem system, ScenarioTree tree, List<Equipment> components) {
        return new SystemComponents(
                system, tree, new TreeTimeline(tree, system.hours(), system.discount()), components);
    }

    /**
     * Returns the study with one node for each outcome, and no discount.
     *
     * @param turn chooses among the outcomes that may come before one
     * @throws InvalidInputException if a component does not fit
     */
    public static SystemComponents onOutcomes(
            PowerSystem system, PolicyGraph futures, List<Equipment> components, int turn) {
        return new SystemComponents(system, futures, new OutcomeTimeline(futures, system.hours(), turn), components);
    }

    private SystemComponents(PowerSystem system, PolicyGraph futures, Timeline timeline, List<Equipment> given) {
        this.system = system;
        this.futures = futures;

        assembly = new Assembly(timeline);
        List<Equipment> components = given.stream().map(Equipment::copy).toList();
        system.zones().forEach(zone -> assembly.addBus(new Owner("zone", zone.name(), "power")));
        IntStream.range(0, system.zones().size())
                .forEach(zone ->
                        assembly.addBus(new Owner("reservoir", reservoir(zone).name(), Reservoir.WATER)));
        components.forEach(each -> each.series()
                .forEach((column, series) -> each.unit()
                        .varying(
                                column,
                                node -> series.isInDemand()
                                        ? futures.demand(node, series.column()) / hours(node)
                                        : futures.inflow(node, series.column()))));
        forEach(
                components,
                each -> each.type()
                        .buses(each.unit())
                        .forEach(bus -> assembly.addBus(new Owner(
                                each.owner().type(), bus, each.type() instanceof Reservoir ? Reservoir.WATER : bus))));
        connectCascades(components);
        IntStream.range(0, system.zones().size()).forEach(this::addZone);
        IntStream.range(0, system.units().size()).forEach(this::addThermal);
        IntStream.range(0, system.lines().size()).forEach(this::addLine);
        forEach(components, each -> each.type().addTo(assembly.by(each.owner()), each.unit()));
    }

    private static void forEach(List<Equipment> components, Consumer<Equipment> action) {
        List<Fault> faults = new ArrayList<>();
        for (Equipment each : components) {
            try {
                action.accept(each);
            } catch (IllegalArgumentException refusal) {
                faults.add(each.fault().apply(String.valueOf(refusal.getMessage())));
            }
        }
        if (!faults.isEmpty()) {
            throw new InvalidInputException(faults);
        }
    }

    /** Water flows only to a reservoir, which may be that of a zone, and never back to where it was. */
    private void connectCascades(List<Equipment> components) {
        List<Equipment> reservoirs = components.stream()
                .filter(each -> each.type() instanceof Reservoir)
                .toList();
        Map<String, Unit> byName =
                reservoirs.stream().collect(Collectors.toMap(each -> each.unit().name(), Equipment::unit));
        List<String> zones = system.zones().stream().map(Zone::name).toList();
        forEach(
                reservoirs.stream()
                        .filter(each -> each.unit().has(Reservoir.DOWNSTREAM))
                        .toList(),
                each -> {
                    String next = each.unit().get(Reservoir.DOWNSTREAM);
                    if (zones.contains(next)) {
                        each.unit()
                                .with(
                                        Reservoir.DOWNSTREAM,
                                        reservoir(zones.indexOf(next)).name());
                    } else if (!byName.containsKey(next)) {
                        throw new IllegalArgumentException("there is no reservoir or zone " + Wording.quote(next) + "; "
                                + Wording.suggestion(
                                        next,
                                        Stream.concat(byName.keySet().stream().sorted(), zones.stream())
                                                .toList()));
                    }
                    Set<String> passed = new HashSet<>();
                    for (Unit at = each.unit();
                            at != null && at.has(Reservoir.DOWNSTREAM);
                            at = byName.get(at.get(Reservoir.DOWNSTREAM))) {
                        if (!passed.add(at.name())) {
                            throw new IllegalArgumentException("its water would flow in a circle through "
                                    + Wording.quote(at.name()) + "; correct `downstream`");
                        }
                    }
                });
    }

    private double hours(int node) {
        return assembly.stages().hours(node);
    }

    private String zoneName(int zone) {
        return system.zones().get(zone).name();
    }

    public Owner reservoir(int zone) {
        return new Owner(FINAL_STORAGE, zoneName(zone) + ".reservoir", "hydro");
    }

    public Owner unserved(int zone) {
        return new Owner(FAILURE, zoneName(zone) + ".unserved", "unserved");
    }

    public Owner surplus(int zone) {
        return new Owner(SURPLUS, zoneName(zone) + ".surplus", SURPLUS);
    }

    /** Names need not be unique, so a unit and a line have their number in theirs. */
    public Owner thermal(int k) {
        return new Owner(THERMAL, system.units().get(k).name() + " #" + (k + 1), THERMAL);
    }

    public Owner line(int k) {
        return new Owner(TRANSMISSION, "line #" + (k + 1), TRANSMISSION);
    }

    /** A capacity of 1 makes the shares powers. */
    private Unit ranged(Owner owner, IntFunction<PricedRange> terms) {
        assembly.by(owner);
        return new Unit(owner.name())
                .with(Columns.CAPACITY, 1.0)
                .varying(Columns.MINIMUM_SHARE, node -> terms.apply(node).low() / hours(node))
                .varying(Columns.AVAILABILITY, node -> terms.apply(node).high() / hours(node))
                .varying(Columns.COST, node -> terms.apply(node).cost());
    }

    private void addZone(int k) {
        Zone zone = system.zones().get(k);
        IntStream.range(0, futures.size())
                .forEach(node -> assembly.addDemand(zone.name(), node, futures.demand(node, k) / hours(node)));
        Generator.ANY.addTo(
                assembly,
                ranged(
                                unserved(k),
                                node -> new PricedRange(zone.failureCost(), 0, Math.max(0, futures.demand(node, k))))
                        .with(Columns.ZONE, zone.name()));
        if (zone.allowsSurplus()) {
            Generator.ANY.addTo(
                    assembly,
                    ranged(surplus(k), node -> new PricedRange(zone.surplusCost(), 0, Double.POSITIVE_INFINITY))
                            .with(Columns.ZONE, zone.name())
                            .with(Columns.SIGN, -1.0));
        }
        new Reservoir()
                .addTo(
                        assembly.by(reservoir(k)),
                        new Unit(reservoir(k).name())
                                .with(Columns.ZONE, zone.name())
                                .varying(
                                        Reservoir.MIN,
                                        node -> zone.storage()
                                                .at(futures.step(node))
                                                .low())
                                .varying(
                                        Reservoir.MAX,
                                        node -> zone.storage()
                                                .at(futures.step(node))
                                                .high())
                                .varying(Reservoir.INFLOW, node -> futures.inflow(node, k))
                                .with(Reservoir.INITIAL, zone.initialStorage())
                                .varying(
                                        Reservoir.TURBINE_MAX,
                                        node -> zone.turbineMax(futures.step(node)) / hours(node))
                                .with(Reservoir.FINAL_COST, zone.finalCost())
                                .with(Reservoir.SPILL, system.spill()));
    }

    private void addThermal(int k) {
        ThermalUnit unit = system.units().get(k);
        Generator.ANY.addTo(
                assembly,
                ranged(thermal(k), node -> unit.terms().at(futures.step(node)))
                        .with(Columns.ZONE, zoneName(unit.zone())));
        assembly.alias(unit.name());
        assembly.alias(zoneName(unit.zone()) + "." + unit.name());
    }

    private void addLine(int k) {
        TransmissionLine line = system.lines().get(k);
        new Link()
                .addTo(
                        assembly,
                        ranged(line(k), node -> line.terms().at(futures.step(node)))
                                .with(Columns.FROM, zoneName(line.from()))
                                .with(Columns.TO, zoneName(line.to())));
    }
}
