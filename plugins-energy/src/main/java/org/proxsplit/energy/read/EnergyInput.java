package org.proxsplit.energy.read;

import java.util.List;
import java.util.Optional;
import org.proxsplit.api.input.Parameter;
import org.proxsplit.energy.model.PolicyGraph;
import org.proxsplit.energy.model.PowerSystem;
import org.proxsplit.energy.model.SavedPolicy;

/**
 * What the tables of a study say.
 *
 * @param futureKey the key that describes the futures, for messages
 * @param members for a tree that was clustered from paths, the paths through each node; otherwise empty
 * @param saved the policy to replay
 */
public record EnergyInput(
        PowerSystem system,
        PolicyGraph futures,
        Parameter<?> futureKey,
        List<List<String>> members,
        Optional<SavedPolicy> saved,
        List<Equipment> components) {
    EnergyInput with(List<Equipment> others) {
        return new EnergyInput(system, futures, futureKey, members, saved, others);
    }
}
