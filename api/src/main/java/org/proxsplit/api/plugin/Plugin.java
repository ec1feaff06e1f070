package org.proxsplit.api.plugin;

import java.util.ServiceLoader;

/**
 * The entry point of a jar, found by {@link ServiceLoader}: name the implementation in
 * {@code META-INF/services/org.proxsplit.api.plugin.Plugin}. It is the only class of a plugin that must be public.
 */
public interface Plugin {
    /** Registers everything that this plugin brings. */
    void register(Registry registry);
}
