package org.proxsplit.app.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.proxsplit.app.plugins.Installation;
import picocli.CommandLine.Option;

/** The option that every command takes. */
final class PluginOptions {
    @Option(
            names = "--plugins",
            paramLabel = "DIR_OR_JAR",
            description = "Also load this plugin jar, or the jars in this folder.")
    List<Path> plugins = new ArrayList<>();

    Installation install() {
        return Installation.load(plugins);
    }
}
