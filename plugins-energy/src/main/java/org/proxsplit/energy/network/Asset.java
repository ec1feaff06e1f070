package org.proxsplit.energy.network;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.proxsplit.api.input.Parameter;
import org.proxsplit.api.power.Stages;
import org.proxsplit.energy.component.Columns;
import org.proxsplit.energy.component.Output;
import org.proxsplit.energy.component.Unit;
import org.proxsplit.energy.staged.Owner;

/** One active component of a network, with the columns that it has as one of ours. */
record Asset(Kind kind, PypsaTable table, int row, Owner owner, Unit unit) {
    boolean isExtendable() {
        return kind.isExtendable(table, row);
    }

    double number(String column, double fallback) {
        return table.number(row, column, fallback);
    }

    IntToDoubleFunction series(String attribute, double fallback) {
        return table.series(row, attribute, fallback);
    }

    /** Gives one of our columns the values of an attribute. */
    Asset map(Parameter<Double> column, String attribute, double fallback) {
        unit.varying(column, series(attribute, fallback));
        return this;
    }

    /** Returns the cost of capacity for the snapshots' share of a year, without the fixed cost of operation. */
    double capitalCost(Stages stages) {
        double overnight = number("overnight_cost", Double.NaN);
        if (Double.isNaN(overnight)) {
            return number("capital_cost", 0);
        }
        double rate = number("discount_rate", Double.NaN);
        if (Double.isNaN(rate)) {
            throw table.fault(row, "has an overnight_cost, which needs a discount_rate; add one");
        }
        double life = number("lifetime", Double.POSITIVE_INFINITY);
        double annuity = rate == 0 ? 1 / life : rate / (1 - Math.pow(1 + rate, -life));
        return overnight
                * annuity
                * IntStream.range(0, stages.size())
                        .mapToDouble(stages::costHours)
                        .sum()
                / 8760;
    }

    /** Returns the numbers of a link's outputs that have a bus. */
    List<String> ports() {
        return table.records.names().stream()
                .filter(name ->
                        name.matches("bus[1-9]\\d*") && !table.text(row, name).isEmpty())
                .map(name -> name.substring(3))
                .toList();
    }

    /** Returns the columns of a link's output, added to some others. */
    Unit withPort(Unit output, String port) {
        String suffix = port.equals("1") ? "" : port;
        return output.with(Columns.TO, table.text(row, "bus" + port))
                .varying(Output.EFFICIENCY, series("efficiency" + suffix, 1))
                .with(Output.DELAY, Math.floor(Math.max(0, number("delay" + suffix, 0))))
                .with(Output.CYCLIC_DELAY, table.flag(row, "cyclic_delay" + suffix, true));
    }
}
