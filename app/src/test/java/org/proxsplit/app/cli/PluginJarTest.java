package org.proxsplit.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.proxsplit.api.plugin.Plugin;

/** Strangers' jars, compiled here. */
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
                    public Validation<Seq<Fault>, Study> read(Arguments arguments, Context context) { return Validation.valid(this); }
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

    /** |x|, with comments where a test puts more code. */
    private static final String FUNCTION = """
        import java.util.*;
        import org.proxsplit.api.input.*;
        import org.proxsplit.api.operator.*;
        import org.proxsplit.api.plugin.*;

        public class Stranger implements Plugin {
            public void register(Registry registry) { registry.add(FunctionType.class, "NAME", Type.class); }

            public static class Type implements FunctionType {
                @jakarta.inject.Inject public Type(/*NEEDS*/) { /*BUILD*/ }
                public Description description() { return new Description("NAME", /*SUMMARY*/"", "", "", List.of()); }
                public Operator create(Shape shape, Arguments arguments) { return new Absolute(shape.size()); }
            }

            record Absolute(int dimension) implements Proximable, ConvexFunction {
                public double value(double[] x) { return Arrays.stream(x).map(Math::abs).sum(); }
                public Resolvent resolvent(Metric metric) {
                    double w = ((DiagonalMetric) metric).weight(0);
                    return (b, out) -> {
                        Arrays.setAll(out, j -> Math.signum(b[j]) * Math.max(0, Math.abs(b[j]) - 1) / w);
                        /*PROX*/
                    };
                }
            }
        }
        """;

    private static final String MODEL =
            "{problem: composite, variables: {x: 1}, minimize: 'sum_squares(x - 2) + %s(x)'}";

    private Path compiled(String name, String source, Path... classPath) throws IOException {
        Path classes = Files.createTempDirectory(folder, "classes");
        String path = Stream.concat(
                        Stream.of(System.getProperty("java.class.path")),
                        Arrays.stream(classPath).map(Path::toString))
                .collect(Collectors.joining(File.pathSeparator));
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(
                                null,
                                null,
                                null,
                                "-proc:none",
                                "-cp",
                                path,
                                "-d",
                                classes.toString(),
                                write(name + ".java", source).toString()))
                .isZero();
        return classes;
    }

    private Path pack(String name, Path classes, String service, int api) throws IOException {
        Path jar = folder.resolve("plugins").resolve(name);
        Files.createDirectories(jar.getParent());
        java.util.jar.Manifest manifest = new java.util.jar.Manifest();
        manifest.getMainAttributes().putValue("Manifest-Version", "1.0");
        manifest.getMainAttributes().putValue(Plugin.API_VERSION_ATTRIBUTE, String.valueOf(api));
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar), manifest);
                Stream<Path> files = Files.walk(classes)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                out.putNextEntry(
                        new JarEntry(classes.relativize(file).toString().replace(File.separatorChar, '/')));
                Files.copy(file, out);
            }
            if (!service.isEmpty()) {
                out.putNextEntry(new JarEntry("META-INF/services/" + Plugin.class.getName()));
                out.write(service.getBytes(StandardCharsets.UTF_8));
            }
        }
        return jar;
    }

    private Path function(String jar, String name, String slot, String code, Path... classPath) throws IOException {
        return pack(
                jar,
                compiled("Stranger", FUNCTION.replace("NAME", name).replace("/*" + slot + "*/", code), classPath),
                "Stranger",
                Plugin.API_VERSION);
    }

    private Outcome solveWith(String function) {
        return solve(write("p.yaml", MODEL.formatted(function)), "--plugins", folder.resolve("plugins"));
    }

    @Test
    void itsProblemKindIsListedAndSolved() throws IOException {
        Path jar = pack("stranger.jar", compiled("Stranger", SOURCE.replace("NAME", "corner")), "Stranger", 1);
        assertThat(run("list", "problems", "--plugins", jar.getParent()).out()).contains("stranger.jar", "corner");
        Outcome outcome = solve(write("p.yaml", "problem: corner"), "--plugins", jar);
        assertThat(outcome.number("objective")).isCloseTo(4, within(1e-5));
        assertThat(outcome.json().get("lower_bound").isNull()).isTrue();
    }

    /** The least of (x − 2)² + |x| is 1.75. */
    @Test
    void brokenPluginsAreNamedAndTheOthersWork() throws IOException {
        Path classes = compiled("Stranger", FUNCTION.replace("NAME", "good"));
        pack("a-good.jar", classes, "Stranger", 1);
        pack("no-service.jar", classes, "", 1);
        pack("no-class.jar", classes, "Absent", 1);
        pack("newer.jar", classes, "Stranger", 99);
        pack("twice.jar", classes, "Stranger", 1);
        write("plugins/torn.jar", "not a zip");
        function("throws.jar", "fragile", "BUILD", "throw new IllegalStateException(\"no licence\");");
        function("needs.jar", "needy", "NEEDS", "@jakarta.inject.Named(\"fragile\") FunctionType other");
        Outcome outcome = solveWith("good");
        assertThat(outcome.number("objective")).isCloseTo(1.75, within(1e-5));
        assertThat(outcome.err().lines())
                .satisfiesExactlyInAnyOrder(
                        line -> assertThat(line).contains("no-service.jar", "META-INF/services"),
                        line -> assertThat(line).contains("no-class.jar", "Absent"),
                        line -> assertThat(line).contains("newer.jar", "version 99", "version " + Plugin.API_VERSION),
                        line -> assertThat(line).contains("twice.jar", "'good' is already taken by a-good.jar"),
                        line -> assertThat(line).contains("torn.jar"),
                        line -> assertThat(line).contains("throws.jar", "no licence"),
                        line -> assertThat(line).contains("needs.jar", "'needy'"));
        assertThat(refusal(run("check-plugin", folder.resolve("plugins/newer.jar"))))
                .singleElement()
                .asString()
                .contains("upgrade");
    }

    /** The application has a class of that name too. */
    @Test
    void eachPluginHasItsOwnVersionOfALibrary() throws IOException {
        for (String version : List.of("one", "two")) {
            Path library = compiled(
                    "JsonFactory",
                    "package com.fasterxml.jackson.core; public class JsonFactory { public String getFormatName() { return \"version "
                            + version + "\"; } }");
            pack(version + "/library.jar", library, "", 1);
            function(
                    version + "/plugin.jar",
                    version,
                    "SUMMARY",
                    "new com.fasterxml.jackson.core.JsonFactory().getFormatName() + ");
        }
        assertThat(run("list", "functions", "--plugins", folder.resolve("plugins"))
                        .out())
                .containsPattern("one +version one")
                .containsPattern("two +version two");
    }

    @Test
    void aPluginThatFailsInASolveIsNamed() throws IOException {
        function("thrower.jar", "thrower", "PROX", "throw new IllegalStateException(\"out of cheese\");");
        function("nan.jar", "nan", "PROX", "out[0] = Double.NaN;");
        assertThat(solveWith("thrower").err())
                .startsWith("error: the plugin thrower.jar failed")
                .contains("out of cheese");
        JsonNode result = solveWith("nan").json();
        assertThat(result.get("status").asText()).isEqualTo("diverged");
        assertThat(result.get("message").asText()).contains("Stranger$Absolute");
    }

    @Test
    void checkPluginRunsTheContract() throws IOException {
        Outcome right = run("check-plugin", function("right.jar", "right", "PROX", ""));
        assertThat(right.exit()).as(right.out()).isZero();
        Outcome wrong = run("check-plugin", function("wrong.jar", "wrong", "PROX", "out[0] *= 0.99;"));
        assertThat(wrong.exit()).isEqualTo(2);
        assertThat(wrong.out()).contains("FAILED  has a prox that is optimal for its value");
    }

    @Test
    void theTemplateIsWrittenWithOurVersion() throws IOException {
        assertThat(run("new", "plugin", folder).exit()).isZero();
        assertThat(Files.readString(folder.resolve("pom.xml")))
                .containsPattern("<proxsplit.version>\\d")
                .doesNotContain("%{");
    }

    @Test
    void aNameThatNoModelCouldCallIsRefused() throws IOException {
        Path jar = function("far.jar", "distance", "BUILD", "");
        assertThat(refusal(run("check-plugin", jar)))
                .singleElement()
                .asString()
                .contains("far.jar", "could not call 'distance'");
    }

    @Test
    void aFolderOfOnePluginAndItsLibraryMayBeNamedItself() throws IOException {
        Path library = compiled("Helper", "public class Helper { public static void help() {} }");
        pack("one/helper.jar", library, "", 1);
        Path jar = function("one/mine.jar", "mine", "BUILD", "Helper.help();", library);
        Outcome outcome = run("describe", "mine", "--plugins", jar.getParent());
        assertThat(outcome.err()).isEmpty();
        assertThat(outcome.out()).contains("mine");
    }
}
