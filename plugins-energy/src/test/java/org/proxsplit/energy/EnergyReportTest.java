package org.proxsplit.energy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.proxsplit.api.input.Wording;
import org.proxsplit.fixtures.EnergyFixture;

class EnergyReportTest extends EnergyFixture {
    private static final String MARKUP = "</text></svg><script>document.title='ran'</script><b title=\"x\">";

    @Test
    void aRunWithoutAnOptimumSaysSo() throws IOException {
        twoSteps();
        solve(file(), "--max-iterations", 0);
        assertThat(page()).contains("out of iterations", "raise --max-iterations");
        table("thermal", "zone,unit,cost,capacity,minimum|A,coal,10,100,60");
        solve(file());
        assertThat(page()).contains("cannot all hold", "Zone 'A'").doesNotContain("<figure");
    }

    /** One step has 100,000 nodes. */
    @Test
    void thePageOfALargeTreeIsSmall() throws IOException {
        twoSteps();
        without("tree");
        table("demand", "step,A|1,50|2,50|3,50|4,50|5,50");
        table(
                "inflow",
                IntStream.range(0, 50)
                        .mapToObj(k -> (1 + k / 10) + "," + k % 10 + "," + 7 * (k % 10))
                        .collect(Collectors.joining("|", "step,outcome,A|", "")));
        assertThat(solve(file(), "--max-iterations", 2).number("nodes")).isEqualTo(111_110);
        assertThat(pageWithoutCode()).contains("median").hasSizeLessThan(30_000);
    }

    /** Returns the document that a browser makes of a page. */
    private String inBrowser(Path page) throws IOException, InterruptedException {
        Optional<Path> browser = Pattern.compile(File.pathSeparator)
                .splitAsStream(System.getenv("PATH"))
                .flatMap(place -> Stream.of("chromium", "chromium-browser", "google-chrome")
                        .map(name -> Path.of(place, name)))
                .filter(Files::isExecutable)
                .findFirst();
        assumeTrue(browser.isPresent(), "there is no Chromium on the PATH, so the page is not opened in a browser");
        List<String> command = new ArrayList<>(List.of(
                browser.orElseThrow().toString(),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--user-data-dir=" + Files.createTempDirectory(Path.of("target").toAbsolutePath(), "browser"),
                "--virtual-time-budget=5000",
                "--dump-dom",
                page.toUri().toString()));
        if (System.getProperty("user.name").equals("root")) {
            command.add(1, "--no-sandbox");
        }
        Process process = new ProcessBuilder(command)
                .redirectOutput(folder.resolve("dom").toFile())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        try {
            assertThat(process.waitFor(2, TimeUnit.MINUTES)).isTrue();
        } finally {
            process.destroyForcibly();
        }
        return Files.readString(folder.resolve("dom")).replaceAll("(?s)<script>.*?</script>", "");
    }

    @Test
    void inABrowserNamesStayText() throws IOException, InterruptedException {
        String quoted = "\"" + MARKUP.replace("\"", "\"\"") + "\"";
        table("zones", ZONES + "|" + quoted + ",1000,40,0,100,100,0");
        table("demand", "step," + quoted + "|1,50|2,50");
        key("components", "[{type: wind, zone: " + Wording.yaml(MARKUP) + ", carrier: '<b>x</b>', capacity: 5}]");
        assertThat(solve(file()).exit()).isZero();

        String dom = inBrowser(folder.resolve("out/report.html"));
        assertThat(dom)
                .contains("<h1>Solved</h1>", ": optimal</title>", "<div class=\"u-label\">&lt;b&gt;x&lt;/b&gt;</div>")
                .doesNotContain("<b ", "<b>");
        assertThat(Pattern.compile("<canvas ").matcher(dom).results().count())
                .isPositive()
                .isEqualTo(Pattern.compile("<figure class=\"chart\"")
                        .matcher(dom)
                        .results()
                        .count());
    }

    /** The demand at step k is k. The page's policy would stop the test's own script, so that is taken out. */
    @Test
    void aLongSeriesShowsItsValuesAndZooms() throws IOException, InterruptedException {
        table("zones", ZONES + "|A,1000,0,0,0,0,0");
        table("thermal", "zone,unit,cost,capacity|A,gas,10,9000");
        table(
                "demand",
                IntStream.rangeClosed(1, 2001)
                        .mapToObj(k -> k + "," + k)
                        .collect(Collectors.joining("|", "step,A|", "")));
        assertThat(solve(file()).exit()).isZero();
        String driver = """
   <script>(async () => {
     const chart = document.querySelector("figure.chart");
     const pause = () => new Promise(done => setTimeout(done, 100));
     const send = async (type, share) => {
       const over = chart.querySelector(".u-over"), box = over.getBoundingClientRect();
       over.dispatchEvent(new MouseEvent(type, {bubbles: true, clientX: box.left + share * box.width, clientY: box.top + 20, movementX: 1}));
       await pause();
     };
     const values = () => [...chart.querySelectorAll(".u-series:not(.unnamed) .u-value")].map(cell => cell.textContent);
     await pause();
     await send("mouseenter", 0.5);
     await send("mousemove", 0.5);
     const whole = values();
     for (const [type, share] of [["mousedown", 0.5], ["mousemove", 0.75], ["mouseup", 0.75], ["mousemove", 0.5]]) await send(type, share);
     document.title = [whole[0], whole.at(-1), values()[0], values().at(-1)].join(" ");
   })();</script>""";
        String dom = inBrowser(write(
                "driven.html",
                page().replaceFirst("<meta http-equiv[^>]*>", "").replace("</body>", driver + "</body>")));
        Matcher shown =
                Pattern.compile("<title>(\\d+) (\\d+) (\\d+) (\\d+)</title>").matcher(dom);
        assertThat(shown.find())
                .as(dom.substring(dom.indexOf("<title>"), dom.indexOf("</title>")))
                .isTrue();
        assertThat(List.of(shown.group(2), shown.group(4))).containsExactly(shown.group(1), shown.group(3));
        assertThat(Integer.parseInt(shown.group(1))).isCloseTo(1001, within(15));
        assertThat(Integer.parseInt(shown.group(3))).isCloseTo(1251, within(15));
    }

    @Test
    void theExampleHasItsChartsAndNeedsNoOtherFile() throws IOException {
        solve(example("hydro-thermal"));
        assertPageShows(
                "Zone highlands", "Mean generation", "Storage", "Price", "It is proven that no solution is below");
    }
}
