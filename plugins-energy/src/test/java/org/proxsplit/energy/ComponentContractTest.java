package org.proxsplit.energy;

import java.util.List;
import org.proxsplit.energy.component.Components;
import org.proxsplit.testkit.Check;
import org.proxsplit.testkit.Contract;

class ComponentContractTest extends Contract {
    @Override
    protected List<Check> checks() {
        return Components.all().stream()
                .flatMap(component -> named(component.description().name(), Check.ofContribution(component)))
                .toList();
    }
}
