package org.proxsplit.api.power;

import java.util.List;
import org.proxsplit.api.plugin.Contribution;

/**
 * A kind of equipment or rule in a power system, which a study names as the {@code type} of one of its {@code components}. The parameters of its
 * description are its columns. They are numbers, texts, choices or flags, and none is called {@code type}, {@code name}, {@code carrier} or {@code table}.
 */
public interface Component extends Contribution {
    /**
     * Writes the variables, costs and rows of one unit.
     *
     * @throws IllegalArgumentException if its columns do not go together, with a message that says what to do
     */
    void addTo(StagedProgram program, Attributes unit);

    /** Returns the names of the buses that a unit brings with it, such as one for water or hydrogen. They exist before any unit is added. */
    default List<String> buses(Attributes unit) {
        return List.of();
    }
}
