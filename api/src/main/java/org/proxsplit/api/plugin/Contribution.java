package org.proxsplit.api.plugin;

/** Anything that users call by name. One instance serves all solves and threads, so it keeps no state. */
public interface Contribution {
    /** Returns its name, documentation and parameters. */
    Description description();
}
