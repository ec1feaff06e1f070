package org.proxsplit.energy.solve;

import java.util.Arrays;
import java.util.List;
import org.proxsplit.energy.model.ThermalUnit;

/** A plan with its prices. Every quantity is an energy. */
public interface Dispatch {
    /**
     * How a zone's generation is made up.
     *
     * @param units the output of each of {@link #units}
     */
    record Generation(double[] units, double unserved, double surplus) {
        /** Takes the amounts of a zone's offers. */
        public static Generation of(double[] amounts) {
            return new Generation(
                    Arrays.copyOfRange(amounts, 1, amounts.length - 1),
                    amounts[amounts.length - 1],
                    Math.abs(amounts[0]));
        }

        /** Returns the output of all units. */
        public double thermal() {
            return Arrays.stream(units).sum();
        }
    }

    /** Returns a zone's units in file order. */
    List<ThermalUnit> units(int zone);

    Generation generation(int node, int zone);

    /** Returns the flow on each line, in file order. */
    double[] flows(int node);

    double turbined(int node, int zone);

    double spilled(int node, int zone);

    /** Returns the level at the end of the step. */
    double storage(int node, int zone);

    /** Returns the cost of more demand. */
    double price(int node, int zone);

    /** Returns what more inflow would save. */
    double waterValue(int node, int zone);
}
