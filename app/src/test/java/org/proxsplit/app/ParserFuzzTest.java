package org.proxsplit.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.proxsplit.api.input.Fault;

/** Replays the fuzzer's seeds, which are sound, and the inputs that once broke a parser. */
class ParserFuzzTest {
    static List<Path> inputs() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("src", "test", "resources", "fuzz"))) {
            return files.sorted().toList();
        }
    }

    @ParameterizedTest
    @MethodSource("inputs")
    void aSeedIsReadAndAFindingIsRefused(Path input) throws IOException {
        List<Fault> faults = ParserFuzzer.read(Files.readAllBytes(input));
        assertThat(faults.isEmpty())
                .as(faults.toString())
                .isEqualTo(input.getFileName().toString().startsWith("seed-"));
    }
}
