package org.proxsplit.app.plugins;

import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import org.proxsplit.api.input.Fault;
import org.proxsplit.api.input.InvalidInputException;
import org.proxsplit.api.plugin.Plugin;

/** Finds the plugins on the class path and in further jars, each of which gets a class loader of its own. */
final class PluginJars {
    private PluginJars() {}

    static List<Plugin> load(List<Path> jarsOrFolders) {
        ClassLoader application = Plugin.class.getClassLoader();
        List<Plugin> plugins = new ArrayList<>();
        ServiceLoader.load(Plugin.class, application).forEach(plugins::add);
        List<Fault> faults = new ArrayList<>();
        for (Path jar : jarsOrFolders.stream()
                .flatMap(path -> jarsAt(path, faults))
                .distinct()
                .toList()) {
            try {
                ClassLoader loader = new URLClassLoader(new URL[] {jar.toUri().toURL()}, application);
                List<Plugin> found = ServiceLoader.load(Plugin.class, loader).stream()
                        .filter(provider -> provider.type().getClassLoader().equals(loader))
                        .map(ServiceLoader.Provider::get)
                        .toList();
                if (found.isEmpty()) {
                    faults.add(new Fault(
                            "",
                            "brings no new plugin; name its Plugin class in META-INF/services/"
                                    + Plugin.class.getName(),
                            jar.toString()));
                }
                plugins.addAll(found);
            } catch (IOException | ServiceConfigurationError | LinkageError failure) {
                String cause = failure.getCause() == null ? "" : ": " + failure.getCause();
                faults.add(new Fault(
                        "",
                        "cannot be loaded (" + failure.getMessage() + cause + "); remove or rebuild it",
                        jar.toString()));
            }
        }
        if (!faults.isEmpty()) {
            throw new InvalidInputException(faults);
        }
        return plugins;
    }

    private static Stream<Path> jarsAt(Path path, List<Fault> faults) {
        if (Files.isRegularFile(path)) {
            return Stream.of(path.normalize());
        }
        try (Stream<Path> entries = Files.list(path)) {
            return entries
                    .filter(entry -> entry.toString().endsWith(".jar"))
                    .map(Path::normalize)
                    .sorted()
                    .toList()
                    .stream();
        } catch (IOException failure) {
            faults.add(new Fault("", "is neither a jar nor a folder that can be read", path.toString()));
            return Stream.empty();
        }
    }

    /** Returns the last part of the location that a plugin's class came from. */
    static String nameOf(Plugin plugin) {
        CodeSource source = plugin.getClass().getProtectionDomain().getCodeSource();
        return source == null || source.getLocation() == null
                ? plugin.getClass().getName()
                : new File(java.net.URLDecoder.decode(
                                source.getLocation().getPath().replace("+", "%2B"), StandardCharsets.UTF_8))
                        .getName();
    }
}
