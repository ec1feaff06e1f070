package org.proxsplit.energy.staged;

import org.proxsplit.api.input.Wording;

/** A unit, as results and messages name it. Its carrier is its kind of energy or technology. */
public record Owner(String type, String name, String carrier) {
    @Override
    public String toString() {
        return type.replace('_', ' ') + " " + Wording.quote(name);
    }
}
