package org.proxsplit.energy.network;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import org.proxsplit.api.input.Wording;
import org.proxsplit.api.power.StagedProgram;
import org.proxsplit.energy.component.Capacity;
import org.proxsplit.energy.component.Generator;
import org.proxsplit.energy.component.Levels;
import org.proxsplit.energy.staged.Assembly;
import org.proxsplit.energy.staged.Owner;

/** One row of {@code global_constraints.csv}. */
final class GlobalConstraint {
    static final String CO2 = "co2_emissions";
    static final String TYPE = "global_constraint";

    private final NetworkModel network;
    private final Assembly assembly;
    private final PypsaTable table;
    private final int row;
    private final Owner owner;
    private final String total;
    private final String attribute;

    /** The part of the sum that has no variable. */
    private double constant;

    GlobalConstraint(NetworkModel network, PypsaTable table, int row) {
        this.network = network;
        this.table = table;
        this.row = row;
        assembly = network.assembly;
        attribute = table.text(row, "carrier_attribute", CO2);
        String type = table.text(row, "type", "primary_energy");
        owner = new Owner(
                TYPE,
                table.name(row),
                type.equals("primary_energy") && attribute.equals(CO2) ? StagedProgram.EMISSIONS : "");
        total = owner.toString();
    }

    void add() {
        assembly.by(owner);
        String type = table.text(row, "type", "primary_energy");
        network.assets.forEach(asset -> count(type, asset));
        double bound = table.number(row, "constant", 0) - constant;
        String sense = table.text(row, "sense", "==");
        if (!List.of("<=", ">=", "==").contains(sense)) {
            throw table.fault(row, "sense", Wording.quote(sense) + " is no sense; write <=, >= or ==");
        }
        if (Double.isInfinite(bound) && !sense.equals(bound > 0 ? "<=" : ">=")) {
            throw table.fault(row, "constant", "no sum can be " + sense + " " + Wording.number(bound) + "; correct it");
        }
        if (assembly.hasTerms(total)) {
            assembly.limit(
                    total,
                    sense.equals("<=") ? Double.NEGATIVE_INFINITY : bound,
                    sense.equals(">=") ? Double.POSITIVE_INFINITY : bound,
                    true);
        } else {
            network.folder.warn(table.fault(
                            row,
                            "is skipped, as by PyPSA, since no component counts towards a constraint of the type "
                                    + Wording.quote(type) + " on " + Wording.quote(attribute))
                    .faults()
                    .get(0));
        }
    }

    private void count(String type, Asset asset) {
        String carrier = asset.owner().carrier();
        boolean isTransmission = (asset.kind() == Kind.LINE || asset.kind() == Kind.LINK)
                && Arrays.stream(attribute.split(",", -1))
                        .anyMatch(word -> word.replaceAll("^[ \\[\\]()]+|[ \\[\\]()]+$", "")
                                .equals(carrier));
        String bus = table.text(row, "bus");
        switch (type) {
            case "primary_energy" ->
                countEnergy(asset, network.rate(carrier, attribute), () -> network.perOutput(asset, attribute));
            case "operational_limit" -> countEnergy(asset, carrier.equals(attribute) ? 1 : 0, () -> node -> 1);
            case "transmission_volume_expansion_limit" ->
                countCapacity(asset, isTransmission, () -> asset.number("length", 0));
            case "transmission_expansion_cost_limit" ->
                countCapacity(asset, isTransmission, () -> asset.capitalCost(assembly.stages()));
            case "tech_capacity_expansion_limit" ->
                countCapacity(
                        asset,
                        asset.kind() != Kind.TRANSFORMER
                                && carrier.equals(attribute)
                                && (bus.isEmpty()
                                        || bus.equals(asset.table()
                                                .text(asset.row(), asset.kind().bus()))),
                        () -> 1);
            default -> {}
        }
    }

    /** A generator counts by its output, and storage that is not cyclic by what it has lost at the end. */
    private void countEnergy(Asset asset, double rate, Supplier<IntToDoubleFunction> perOutput) {
        if (rate != 0 && asset.kind() == Kind.GENERATOR) {
            Generator.countEnergy(assembly, total, variables(asset, Generator.POWER), perOutput.get());
        } else if (rate != 0 && !asset.kind().isBranch() && !asset.unit().get(Levels.CYCLIC)) {
            int[] levels = variables(asset, Levels.LEVEL);
            assembly.count(total, levels[levels.length - 1], -rate);
            constant += rate * asset.unit().get(Levels.INITIAL);
        }
    }

    private void countCapacity(Asset asset, boolean counts, DoubleSupplier factor) {
        if (counts && asset.isExtendable()) {
            assembly.count(total, variables(asset, Capacity.QUANTITY)[0], factor.getAsDouble());
        }
    }

    private int[] variables(Asset asset, String quantity) {
        return assembly.family(asset.owner(), quantity).orElseThrow().variables();
    }
}
