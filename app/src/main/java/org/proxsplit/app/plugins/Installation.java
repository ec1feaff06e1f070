package org.proxsplit.app.plugins;

import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.Key;
import com.google.inject.name.Names;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.proxsplit.api.input.Fault;
import org.proxsplit.api.input.InvalidInputException;
import org.proxsplit.api.input.Wording;
import org.proxsplit.api.plugin.Catalog;
import org.proxsplit.api.plugin.Contribution;
import org.proxsplit.api.plugin.Plugin;
import org.proxsplit.api.solve.Solver;

/** Every plugin's contributions, bound by kind and name. Each is built when it is first asked for. */
public final class Installation implements Catalog {
    private final Bindings bindings = new Bindings();
    private final Injector injector;

    private Installation(List<Plugin> plugins) {
        plugins.forEach(bindings::register);
        bindings.requireNoFaults();
        try {
            injector = Guice.createInjector(
                    bindings, binder -> binder.bind(Catalog.class).toInstance(this));
        } catch (com.google.inject.CreationException failure) {
            throw new InvalidInputException(failure.getErrorMessages().stream()
                    .map(error -> new Fault("", "cannot be wired: " + error.getMessage(), error.getSource()))
                    .toList());
        }
    }

    /**
     * Loads the plugins on the class path, and those in these jars or folders of jars.
     *
     * @throws InvalidInputException naming each jar that cannot be used
     */
    public static Installation load(List<Path> jarsOrFolders) {
        return new Installation(PluginJars.load(jarsOrFolders));
    }

    /** Returns the driver. */
    public Solver solver() {
        return injector.getInstance(Solver.class);
    }

    /** Returns the file name of the jar that brought a contribution. */
    public String jarOf(Class<? extends Contribution> kind, String name) {
        return Objects.requireNonNull(bindings.jars(kind).get(name), name);
    }

    @Override
    public List<String> names(Class<? extends Contribution> kind) {
        return List.copyOf(bindings.jars(kind).keySet());
    }

    @Override
    public <T extends Contribution> Optional<T> find(Class<T> kind, String name) {
        if (!bindings.jars(kind).containsKey(name)) {
            return Optional.empty();
        }
        try {
            return Optional.of(injector.getInstance(Key.get(kind, Names.named(name))));
        } catch (com.google.inject.ProvisionException failure) {
            Object cause = Objects.requireNonNullElse(failure.getCause(), failure);
            throw new InvalidInputException(
                    new Fault("", Wording.quote(name) + " cannot be built: " + cause, jarOf(kind, name)));
        }
    }
}
