package org.proxsplit.runtime.plugins;

import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.Key;
import com.google.inject.Provider;
import com.google.inject.Scopes;
import com.google.inject.name.Names;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.proxsplit.api.algorithm.Algorithm;
import org.proxsplit.api.input.Fault;
import org.proxsplit.api.input.Wording;
import org.proxsplit.api.plugin.Catalog;
import org.proxsplit.api.plugin.Contribution;
import org.proxsplit.api.plugin.FunctionType;
import org.proxsplit.api.plugin.LinearOperatorType;
import org.proxsplit.api.plugin.MethodDeclaration;
import org.proxsplit.api.plugin.Plugin;
import org.proxsplit.api.plugin.Registry;
import org.proxsplit.api.solve.Solver;

/** What some plugins register, wired by Guice. Each class is built when it is first asked for. */
final class GuiceBindings {
    /** The bundled names that the first release left free. A plugin that has one keeps it, so that it still loads. */
    private static final Set<String> NEWER_NAMES = Set.of(
            "l0",
            "l_half",
            "mcp",
            "scad",
            "log_sum",
            "cardinality",
            "rank",
            "tseng",
            "forward_reflected_backward",
            "extragradient",
            "proximal_gradient",
            "interior_point",
            "sddp",
            "proximal_newton",
            "coordinate_descent",
            "network",
            "group_lasso",
            "slope",
            "trend_filter",
            "graph_fusion");

    /** A contribution or a service. Its maker is given the injector. */
    private record Entry<T>(Class<T> kind, String name, PluginSource pluginSource, Function<Injector, T> maker) {
        Key<T> key() {
            return Contribution.class.isAssignableFrom(kind) ? Key.get(kind, Names.named(name)) : Key.get(kind);
        }
    }

    /** A plugin that cannot be used, and why. */
    record Failure(PluginSource pluginSource, Fault fault) {}

    private final Map<Class<?>, Map<String, Entry<?>>> entries = new HashMap<>();
    private final List<Entry<?>> inOrder = new ArrayList<>();
    private final List<Failure> failures = new ArrayList<>();
    private final Injector injector;

    GuiceBindings(List<PluginSource> pluginSources, Catalog catalog) {
        pluginSources.forEach(this::register);
        injector = Guice.createInjector(binder -> {
            binder.disableCircularProxies();
            binder.bind(Catalog.class).toInstance(catalog);
            Provider<Injector> self = binder.getProvider(Injector.class);
            inOrder.forEach(entry -> bind(binder, entry, self));
        });
    }

    private static <T> void bind(com.google.inject.Binder binder, Entry<T> entry, Provider<Injector> injector) {
        binder.bind(entry.key())
                .toProvider((Provider<T>) () -> entry.maker().apply(injector.get()))
                .in(Scopes.SINGLETON);
    }

    private void register(PluginSource pluginSource) {
        try {
            pluginSource.plugins().forEach(plugin -> plugin.register(new SourceRegistry(pluginSource, plugin)));
        } catch (RuntimeException | LinkageError failure) {
            failures.add(
                    new Failure(pluginSource, PluginSource.fault(pluginSource.name(), "failed to register", failure)));
        }
    }

    /** Builds all that is not bundled, and returns the first thing that is wrong. */
    Optional<Failure> firstFailure() {
        return failures.stream()
                .findFirst()
                .or(() -> inOrder.stream()
                        .filter(entry -> !entry.pluginSource().isBundled())
                        .flatMap(entry -> test(entry).stream().map(fault -> new Failure(entry.pluginSource(), fault)))
                        .findFirst());
    }

    private Optional<Fault> test(Entry<?> entry) {
        try {
            return injector.getInstance(entry.key()) instanceof Contribution built
                            && Contribution.class.isAssignableFrom(entry.kind())
                            && !built.description().name().equals(entry.name())
                    ? Optional.of(new Fault(
                            "",
                            "registers " + Wording.quote(entry.name()) + ", which describes itself as "
                                    + Wording.quote(built.description().name()) + "; use one name",
                            entry.pluginSource().name()))
                    : Optional.empty();
        } catch (RuntimeException | LinkageError failure) {
            return Optional.of(PluginSource.fault(
                    entry.pluginSource().name(), "cannot build " + Wording.quote(entry.name()), failure));
        }
    }

    /** Returns the names of one kind, sorted. */
    Set<String> names(Class<?> kind) {
        return entries.getOrDefault(kind, Map.of()).keySet();
    }

    PluginSource sourceOf(Class<?> kind, String name) {
        return Objects.requireNonNull(entries.getOrDefault(kind, Map.of()).get(name), name)
                .pluginSource();
    }

    <T> T get(Class<T> kind, String name) {
        return injector.getInstance(Key.get(kind, Names.named(name)));
    }

    <T> T service(Class<T> kind) {
        return injector.getInstance(kind);
    }

    private final class SourceRegistry implements Registry {
        private final PluginSource pluginSource;

        private final Plugin plugin;

        SourceRegistry(PluginSource pluginSource, Plugin plugin) {
            this.plugin = plugin;
            this.pluginSource = pluginSource;
        }

        @Override
        public <T extends Contribution> void add(Class<T> kind, T contribution) {
            claim(new Entry<>(kind, contribution.description().name(), pluginSource, unused -> contribution));
        }

        @Override
        public <T extends Contribution> void add(Class<T> kind, String name, Class<? extends T> implementation) {
            claim(new Entry<>(kind, name, pluginSource, injector -> injector.getInstance(implementation)));
        }

        @Override
        public void declare(MethodDeclaration method) {
            claim(new Entry<>(Algorithm.class, method.name(), pluginSource, injector -> {
                Solver solver = injector.getInstance(Solver.class);
                return plugin instanceof MethodFiles.Declared file ? file.compile(solver) : solver.compile(method);
            }));
        }

        @Override
        public <T> void provide(Class<T> service, Class<? extends T> implementation) {
            if (service.equals(implementation) || service.equals(Catalog.class)) {
                throw new IllegalArgumentException(service.getName() + " can be injected without being provided");
            }
            claim(new Entry<>(
                    service, service.getName(), pluginSource, injector -> injector.getInstance(implementation)));
        }

        private void claim(Entry<?> entry) {
            // A model calls functions and operators alike, so they share their names.
            boolean isCallable =
                    entry.kind().equals(FunctionType.class) || entry.kind().equals(LinearOperatorType.class);
            Optional<Class<?>> taken = (isCallable
                            ? Stream.<Class<?>>of(FunctionType.class, LinearOperatorType.class)
                            : Stream.<Class<?>>of(entry.kind()))
                    .filter(kind -> names(kind).contains(entry.name()))
                    .findFirst();
            if (isCallable
                    && (!entry.name().matches("[\\p{L}_][\\p{L}\\p{N}_]*")
                            || FunctionType.RESERVED_NAMES.contains(entry.name()))) {
                failures.add(new Failure(
                        pluginSource,
                        new Fault(
                                "",
                                "a model could not call %s; use letters, digits and _, and none of %s"
                                        .formatted(
                                                Wording.quote(entry.name()),
                                                String.join(", ", FunctionType.RESERVED_NAMES)),
                                pluginSource.name())));
            } else if (taken.isPresent()
                    && NEWER_NAMES.contains(entry.name())
                    && pluginSource.isBundled()
                            != sourceOf(taken.get(), entry.name()).isBundled()) {
                if (!pluginSource.isBundled()) {
                    inOrder.remove(
                            Objects.requireNonNull(entries.get(taken.get())).remove(entry.name()));
                    claim(entry);
                }
            } else if (taken.isPresent()) {
                String message = "the %s %s is already taken by %s; rename it or remove one of the jars"
                        .formatted(
                                taken.get().getSimpleName(),
                                Wording.quote(entry.name()),
                                sourceOf(taken.get(), entry.name()).name());
                failures.add(new Failure(pluginSource, new Fault("", message, pluginSource.name())));
            } else {
                entries.computeIfAbsent(entry.kind(), unused -> new TreeMap<>()).put(entry.name(), entry);
                inOrder.add(entry);
            }
        }
    }
}
