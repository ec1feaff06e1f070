package org.proxsplit.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.proxsplit.api.plugin.Plugin;

/** A stranger's jar, compiled here, brings a problem kind that is injected with one of our functions. */
class PluginJarTest extends CommandLineFixture {
    private static final String SOURCE = """
            import io.vavr.collection.Seq;
            import io.vavr.control.Validation;
            import jakarta.inject.*;
            import java.util.*;
            import org.proxsplit.api.input.*;
            import org.proxsplit.api.operator.*;
            import org.proxsplit.api.plugin.*;
            import org.proxsplit.api.problem.*;
            import org.proxsplit.api.solve.*;
            import org.proxsplit.api.study.*;

            public class Stranger implements Plugin {
                public void register(Registry registry) {
                    registry.add(ProblemKind.class, "NAME", Kind.class);
                }

                /** Minimises |x| + |y| over the box x, y >= 2. */
                static class Kind implements ProblemKind, Study {
                    @Inject @Named("l1") FunctionType l1;
                    @Inject @Named("box") FunctionType box;

                    public Description description() { return new Description("NAME", "A test.", "", "", List.of()); }
                    public Validation<Seq<Fault>, Study> read(Arguments arguments) { return Validation.valid(this); }
                    public Map<String, String> starter() { return Map.of("problem.yaml", "problem: NAME"); }
                    public List<String> outline() { return List.of(); }
                    public List<String> tableNames() { return List.of(); }
                    public Report solve(Run run) { return new Report(run.solve("", problems().get(0)), Map.of(), List.of()); }

                    public List<Problem> problems() {
                        Operator f = box.create(Shape.vector(2), Arguments.of(box.description().parameters(), Map.of("lower", 2)));
                        Operator g = l1.create(Shape.vector(2), Arguments.of(List.of(), Map.of()));
                        return List.of(Problem.of(CompositeForm.of((Proximable) f).withSecond((Proximable) g)));
                    }
                }
            }
            """;

    private Path jar(String kindName, String serviceLine) throws IOException {
        Path source = write("Stranger.java", SOURCE.replace("NAME", kindName));
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, "-proc:none", source.toString()))
                .isZero();
        Path jar = folder.resolve("stranger.jar");
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
            for (String name : List.of("Stranger.class", "Stranger$Kind.class")) {
                out.putNextEntry(new JarEntry(name));
                Files.copy(folder.resolve(name), out);
            }
            out.putNextEntry(new JarEntry("META-INF/services/" + Plugin.class.getName()));
            out.write(serviceLine.getBytes(StandardCharsets.UTF_8));
        }
        return jar;
    }

    @Test
    void itsProblemKindIsListedAndSolved() throws IOException {
        Path jar = jar("corner", "Stranger");
        assertThat(run("list", "problems", "--plugins", folder).out()).contains("stranger.jar", "corner");
        Outcome outcome = solve(write("p.yaml", "problem: corner"), "--plugins", jar);
        assertThat(outcome.number("objective")).isCloseTo(4, within(1e-5));
        assertThat(outcome.json().get("lower_bound").isNull()).isTrue();
    }

    @ParameterizedTest
    @CsvSource({"corner, '', META-INF/services", "corner, Absent, Absent", "lasso, Stranger, already taken by"})
    void aBrokenJarIsNamed(String kindName, String serviceLine, String expected) throws IOException {
        assertThat(refusal(run("list", "--plugins", jar(kindName, serviceLine))))
                .singleElement()
                .asString()
                .startsWith("stranger.jar: ")
                .contains(expected);
    }
}
