package org.proxsplit.app.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.proxsplit.api.input.Fault;
import org.proxsplit.api.input.InvalidInputException;
import org.proxsplit.api.input.Wording;
import org.proxsplit.api.study.ProblemKind;
import org.proxsplit.app.data.TextFiles;
import org.proxsplit.app.plugins.Installation;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "new", description = "Write a small working study to start from.")
final class NewCommand implements Runnable {
    private final Terminal terminal;

    @Parameters(index = "0", paramLabel = "KIND", description = "A name from `list problems`.")
    String kind = "";

    @Parameters(index = "1", paramLabel = "DIR", description = "The folder to write to. No file in it is replaced.")
    Path folder = Path.of("");

    @Mixin
    PluginOptions plugins = new PluginOptions();

    NewCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public void run() {
        Installation installation = plugins.install();
        Map<String, String> files = new TreeMap<>(installation
                .find(ProblemKind.class, kind)
                .orElseThrow(() -> new InvalidInputException(Fault.at(
                        "",
                        "there is no problem kind " + Wording.quote(kind) + "; "
                                + Wording.suggestion(kind, installation.names(ProblemKind.class)))))
                .starter());
        List<Fault> clashes = files.keySet().stream()
                .map(folder::resolve)
                .filter(Files::exists)
                .map(file -> new Fault("", "already exists; choose another folder", file.toString()))
                .toList();
        if (!clashes.isEmpty()) {
            throw new InvalidInputException(clashes);
        }
        try {
            Files.createDirectories(folder);
            for (Map.Entry<String, String> file : files.entrySet()) {
                Files.writeString(folder.resolve(file.getKey()), file.getValue(), StandardOpenOption.CREATE_NEW);
            }
        } catch (IOException failure) {
            throw new InvalidInputException(
                    new Fault("", "cannot be written: " + TextFiles.reason(failure), folder.toString()));
        }
        terminal.out()
                .printf(
                        "Wrote %s in %s. To solve it:%n    %s solve %s --out %s%n",
                        String.join(" and ", files.keySet()),
                        folder,
                        quoted(Path.of(System.getProperty("proxsplit.command", "proxsplit"))),
                        quoted(folder.resolve("problem.yaml")),
                        quoted(folder.resolve("results")));
    }

    private static String quoted(Path path) {
        return path.toString().contains(" ") ? "\"" + path + "\"" : path.toString();
    }
}
