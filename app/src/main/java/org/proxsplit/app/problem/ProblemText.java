package org.proxsplit.app.problem;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.proxsplit.api.input.Fault;
import org.proxsplit.api.input.InvalidInputException;
import org.proxsplit.app.data.TextFiles;

/**
 * A problem file as it was read, which is all that another machine needs beside the data.
 *
 * @param file where it is, since data is found beside it
 */
public record ProblemText(String file, String text, List<Setting> overrides, List<Fault> warnings)
        implements java.io.Serializable {
    /** Reads a file. */
    public static ProblemText read(Path file, List<Setting> overrides) {
        List<Fault> warnings = new ArrayList<>();
        try {
            if (Files.isRegularFile(file) && Files.size(file) > Yaml.MOST_CHARACTERS) {
                throw new IOException("it is larger than " + (Yaml.MOST_CHARACTERS >> 20)
                        + " MB; put large data in files of their own");
            }
            if (Files.isDirectory(file)) {
                throw new IOException(
                        "it is a folder; name the problem file in it, such as " + file.resolve("problem.yaml"));
            }
            String text =
                    TextFiles.read(file, warning -> warnings.add(new Fault("", warning, file.toString())), reader -> {
                        StringWriter whole = new StringWriter();
                        reader.transferTo(whole);
                        return whole.toString();
                    });
            return new ProblemText(file.toString(), text, overrides, warnings);
        } catch (IOException failure) {
            throw new InvalidInputException(
                    new Fault("", "cannot be read: " + TextFiles.reason(failure), file.toString()));
        }
    }

    /** Returns this text with further settings. */
    public ProblemText with(List<Setting> more) {
        return new ProblemText(
                file, text, Stream.concat(overrides.stream(), more.stream()).toList(), warnings);
    }

    /** Returns this text as it is seen from any working folder. */
    public ProblemText absolute() {
        return new ProblemText(Path.of(file).toAbsolutePath().toString(), text, overrides, List.of());
    }
}
