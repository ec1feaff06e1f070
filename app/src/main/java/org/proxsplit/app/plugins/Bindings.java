package org.proxsplit.app.plugins;

import com.google.inject.Binder;
import com.google.inject.Scopes;
import com.google.inject.name.Names;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.proxsplit.api.input.Fault;
import org.proxsplit.api.input.InvalidInputException;
import org.proxsplit.api.input.Wording;
import org.proxsplit.api.plugin.Contribution;
import org.proxsplit.api.plugin.Plugin;
import org.proxsplit.api.plugin.Registry;

/** Collects what plugins register, as a Guice module. A binding's source is the name of its jar. */
final class Bindings implements com.google.inject.Module {
    private final Map<Class<?>, Map<String, String>> jars = new HashMap<>();
    private final List<Consumer<Binder>> bindings = new ArrayList<>();
    private final List<Fault> faults = new ArrayList<>();

    void register(Plugin plugin) {
        String jar = PluginJars.nameOf(plugin);
        try {
            plugin.register(new JarRegistry(jar));
        } catch (RuntimeException | LinkageError failure) {
            faults.add(new Fault("", "failed to register (" + failure + "); remove or rebuild this plugin", jar));
        }
    }

    void requireNoFaults() {
        if (!faults.isEmpty()) {
            throw new InvalidInputException(faults);
        }
    }

    /** Returns the jar of each name of one kind, sorted by name. */
    Map<String, String> jars(Class<?> kind) {
        return jars.getOrDefault(kind, Map.of());
    }

    @Override
    public void configure(Binder binder) {
        bindings.forEach(binding -> binding.accept(binder));
    }

    private final class JarRegistry implements Registry {
        private final String jar;

        JarRegistry(String jar) {
            this.jar = jar;
        }

        @Override
        public <T extends Contribution> void add(Class<T> kind, T contribution) {
            String name = contribution.description().name();
            claim(
                    kind,
                    name,
                    // Bound as an instance, it would be searched for members to inject, which slows every start.
                    binder -> binder.bind(kind)
                            .annotatedWith(Names.named(name))
                            .toProvider((com.google.inject.Provider<T>) () -> contribution));
        }

        @Override
        public <T extends Contribution> void add(Class<T> kind, String name, Class<? extends T> implementation) {
            claim(
                    kind,
                    name,
                    binder -> binder.bind(kind)
                            .annotatedWith(Names.named(name))
                            .to(implementation)
                            .in(Scopes.SINGLETON));
        }

        @Override
        public <T> void provide(Class<T> service, Class<? extends T> implementation) {
            claim(
                    service,
                    service.getName(),
                    binder -> binder.bind(service).to(implementation).in(Scopes.SINGLETON));
        }

        private void claim(Class<?> kind, String name, Consumer<Binder> binding) {
            String owner = jars.computeIfAbsent(kind, unused -> new TreeMap<>()).putIfAbsent(name, jar);
            if (owner == null) {
                bindings.add(binder -> binding.accept(binder.withSource(jar)));
            } else {
                faults.add(new Fault(
                        "",
                        "the %s %s is already taken by %s; rename it or remove one of the jars"
                                .formatted(kind.getSimpleName(), Wording.quote(name), owner),
                        jar));
            }
        }
    }
}
