package org.proxsplit.api.plugin;

import java.util.Map;

/** Anything that users call by name. One instance serves all solves and threads, so it keeps no state. */
public interface Contribution {
    /** Returns its name, documentation and parameters. */
    Description description();

    /** Returns parameters, by name, with which to test it. Those that it leaves out take their defaults, or are guessed. */
    default Map<String, Object> example() {
        return Map.of();
    }
}
