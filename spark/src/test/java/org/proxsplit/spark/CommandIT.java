package org.proxsplit.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.zip.ZipEntry;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(180)
@Tag("cluster")
class CommandIT extends SparkFixture {
    @Test
    void sparkSubmitRunsAStrangersFunction() throws IOException, InterruptedException {
        Process process = command(
                        "run",
                        JAVA,
                        "--add-opens=java.base/sun.nio.ch=ALL-UNNAMED",
                        "-cp",
                        SPARK_HOME + "/jars/*",
                        "org.apache.spark.deploy.SparkSubmit",
                        "--master",
                        "local[2]",
                        JAR,
                        "solve",
                        pulls(),
                        "--plugins",
                        plugin(),
                        "--out",
                        folder.resolve("out"))
                .start();
        assertThat(finish(process, 0).get("objective").asDouble()).isCloseTo(16, within(2e-5));
    }

    @Test
    void anInterruptedRunStillWritesItsParts() throws IOException, InterruptedException {
        Process process = proxsplit(
                        "solve", HYDRO, "--spark", "local[2]", "--algorithm", "tsd", "--out", folder.resolve("out"))
                .start();
        await("run.err", "iteration 1 ", process);
        process.toHandle().destroy();
        assertThat(finish(process, 3).get("status").asText()).isEqualTo("interrupted");
        assertThat(read("out/dispatch.csv").lines()).hasSize(1 + 391 * 3);
        assertThat(read("run.err").lines()).allMatch(line -> line.contains("iteration"));
    }

    @Test
    void librariesThatSparkAlsoHasAreRenamed() throws IOException {
        try (java.util.zip.ZipFile jar = new java.util.zip.ZipFile(JAR.toFile())) {
            assertThat(jar.stream().map(ZipEntry::getName).filter(name -> name.endsWith(".class")))
                    .contains("org/proxsplit/api/team/Team.class")
                    .noneMatch(name -> name.matches("(com/|org/apache/|scala/).*"));
        }
    }
}
