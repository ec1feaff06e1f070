package org.proxsplit.energy.read;

import java.util.Map;
import java.util.function.Function;
import org.proxsplit.api.input.Fault;
import org.proxsplit.api.input.Parameter;
import org.proxsplit.api.power.Component;
import org.proxsplit.energy.component.Unit;
import org.proxsplit.energy.staged.Owner;

/**
 * One of a study's components.
 *
 * @param series the columns that vary
 * @param fault puts a message at the row that it was read from
 */
public record Equipment(
        Component type, Owner owner, Unit unit, Map<Parameter<?>, Series> series, Function<String, Fault> fault) {
    /** A further column of the demand or the inflow. */
    public record Series(int column, boolean isInDemand) {}

    /** Returns one whose columns may be changed without changing these. */
    public Equipment copy() {
        return new Equipment(type, owner, unit.copy(), series, fault);
    }
}
