package org.proxsplit.app.cli;

import io.vavr.Lazy;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.proxsplit.app.plugins.Installation;
import picocli.CommandLine.Option;

/** The option that every command takes. */
final class PluginOptions {
    private static final Lazy<Installation> USUAL = Lazy.of(() -> Installation.load(List.of()));

    @Option(
            names = "--plugins",
            paramLabel = "DIR_OR_JAR",
            description = "Also load this plugin jar, or the jars in this folder.")
    List<Path> plugins = new ArrayList<>();

    /** Begins to load the usual plugins on another thread. If that fails, the command that needs them tries again and says why. */
    static void loadAhead() {
        Thread loader = new Thread(USUAL::get, "proxsplit-plugins");
        loader.setDaemon(true);
        loader.setUncaughtExceptionHandler((thread, failure) -> {});
        loader.start();
    }

    Installation install() {
        return plugins.isEmpty() ? USUAL.get() : Installation.load(plugins);
    }
}
