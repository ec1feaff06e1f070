package org.proxsplit.app.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.proxsplit.api.plugin.Plugin;

/** The project that {@code new plugin} writes. */
final class PluginTemplate {
    private static final List<String> FILES = List.of(
            "pom.xml",
            "problem.yaml",
            "src/main/java/example/Deadband.java",
            "src/main/java/example/ExamplePlugin.java",
            "src/main/resources/META-INF/services/" + Plugin.class.getName(),
            "src/test/java/example/DeadbandTest.java");

    private PluginTemplate() {}

    /** Returns the text of each file by its path. */
    static Map<String, String> files() {
        return FILES.stream().collect(Collectors.toMap(name -> name, PluginTemplate::read));
    }

    private static String read(String name) {
        try (InputStream text =
                Objects.requireNonNull(PluginTemplate.class.getResourceAsStream("template/" + name), name)) {
            return new String(text.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
