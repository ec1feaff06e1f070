package org.proxsplit.testkit;

import java.util.List;
import org.proxsplit.api.power.Component;

/** The tests of a power system's component. */
public abstract class ComponentContract extends Contract {
    /** For JUnit. */
    protected ComponentContract() {}

    /** Returns it. Its columns are those of its {@code example()}, or else their defaults. Every bus and unit that they name exists. */
    protected abstract Component component();

    @Override
    protected final List<Check> checks() {
        return Check.ofContribution(component());
    }
}
