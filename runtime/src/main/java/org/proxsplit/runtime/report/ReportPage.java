package org.proxsplit.runtime.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.proxsplit.api.input.Fault;
import org.proxsplit.api.operator.Shape;
import org.proxsplit.api.solve.Plan;
import org.proxsplit.api.solve.Progress;
import org.proxsplit.api.solve.Solution;
import org.proxsplit.api.solve.SolverSettings;
import org.proxsplit.api.solve.Status;
import org.proxsplit.api.study.Chart;
import org.proxsplit.api.study.Gallery;
import org.proxsplit.api.study.Report;
import org.proxsplit.api.study.ResultImage;
import org.proxsplit.runtime.output.Json;
import org.proxsplit.runtime.plot.ChartData;
import org.proxsplit.runtime.plot.PngWriter;
import org.proxsplit.runtime.plot.Svg;
import org.proxsplit.runtime.problem.ProblemFile;

/** One page that needs no other file and no network. All text in it is escaped, and its policy lets only its own two scripts run. */
public final class ReportPage {
    private static final int LONGEST_IMAGE_SIDE = 512;

    private static final String HEAD = """
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src SCRIPTS">
            <style>
            body { font: 15px/1.45 system-ui, sans-serif; color: #222; background: #fff; max-width: 1160px; margin: 0 auto; padding: 16px 20px 48px; }
            h1 { font-size: 24px; margin: 0 0 4px; }
            h2 { font-size: 18px; margin: 26px 0 2px; padding-bottom: 2px; border-bottom: 1px solid #ddd; }
            p { margin: 4px 0; overflow-wrap: anywhere; }
            header { border-left: 6px solid #d55e00; background: #f6f6f6; padding: 12px 16px; }
            header.good { border-color: #009e73; }
            .faint, th, figcaption { color: #555; }
            .row { display: flex; flex-wrap: wrap; gap: 4px; align-items: flex-start; margin-top: 8px; }
            img { max-width: 100%; height: auto; }
            figure { margin: 0 12px 8px 0; }
            .chart { width: min(372px, 100%); margin-right: 0; }
            .chart:only-child { width: min(760px, 100%); }
            .chart figcaption { color: #222; font-weight: 600; overflow-wrap: anywhere; }
            .u-legend { max-width: none; margin: 0; font-size: 12px; }
            .u-legend th { font-weight: normal; white-space: normal; overflow-wrap: anywhere; padding: 0 4px 0 0; }
            .u-legend td { padding: 0; }
            .u-inline.u-live th::after { content: none; }
            .u-legend .unnamed { display: none; }
            img { width: 340px; image-rendering: pixelated; border: 1px solid #ddd; }
            table { border-collapse: collapse; margin-right: 40px; font-size: 14px; max-width: 520px; }
            th, td { text-align: left; font-weight: normal; vertical-align: top; padding: 1px 14px 1px 0; }
            th { white-space: nowrap; }
            td { overflow-wrap: anywhere; }
            </style>
            """;

    private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/";

    private final List<String> scripts = List.of(
            "/* uPlot\n" + resource(UPLOT + "LICENSE") + "*/"
                    + resource(UPLOT + "dist/uPlot.iife.min.js").replaceFirst("^/\\*!.*\\*/", ""),
            resource("charts.js"));
    private final StringBuilder html = new StringBuilder(
            HEAD.replace("SCRIPTS", scripts.stream().map(ReportPage::hashOf).collect(Collectors.joining(" ")))
                    .replace("<style>", "<style>" + resource(UPLOT + "dist/uPlot.min.css")));
    private final List<Chart> charts = new ArrayList<>();

    private ReportPage() {}

    /** A browser takes the hash of a script after it has made all line ends alike. */
    private static String resource(String name) {
        try (InputStream in = Objects.requireNonNull(ReportPage.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8).replace("\r", "");
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private static String hashOf(String script) {
        try {
            return "'sha256-"
                    + Base64.getEncoder()
                            .encodeToString(MessageDigest.getInstance("SHA-256")
                                    .digest(script.getBytes(StandardCharsets.UTF_8)))
                    + "'";
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    /** Returns the page of a solve that wrote these tables. */
    public static String of(ProblemFile file, Report report, List<String> tables) {
        Solution solution = report.solution();
        ReportPage page = new ReportPage();
        page.element("title", file.name() + ": " + solution.status().key());
        boolean isGood = solution.status().isConverged() || solution.status() == Status.APPROXIMATE;
        page.html.append("</head>\n<body>\n").append(isGood ? "<header class=\"good\">" : "<header>");
        page.element("h1", StatusText.headline(report));
        StatusText.sentences(report, file.settings().get(SolverSettings.TOLERANCE))
                .forEach(sentence -> page.element("p", sentence));
        page.note(file.name() + " · " + file.kind() + " · status "
                + solution.status().key());
        page.html.append("</header>\n");
        List<Fault> warnings = file.warnings(solution.plan());
        if (!warnings.isEmpty()) {
            page.element("h2", "Warnings");
            warnings.forEach(warning -> page.element("p", warning.toString()));
        }
        report.galleries().get().forEach(page::gallery);
        convergence(report, file.settings().get(SolverSettings.TOLERANCE)).ifPresent(page::gallery);
        page.details(report, tables);
        page.drawCharts();
        return page.html.append("</body>\n</html>\n").toString();
    }

    private static Optional<Gallery> convergence(Report report, double tolerance) {
        List<Progress> history = report.solution().history();
        Function<ToDoubleFunction<Progress>, double[]> column =
                measure -> history.stream().mapToDouble(measure).toArray();
        double[] steps = column.apply(at -> (double) at.iteration());
        Chart.Axis across = Chart.Axis.linear("iteration");
        List<Chart.Trace> values = Stream.of(
                        Chart.Trace.line("objective", steps, column.apply(Progress::objective)),
                        Chart.Trace.line("proven bound", steps, column.apply(Progress::lowerBound)))
                .filter(trace -> Arrays.stream(trace.high()).anyMatch(Double::isFinite))
                .toList();
        Chart error = new Chart(
                "Relative error",
                across,
                Chart.Axis.log(""),
                List.of(
                        Chart.Trace.line("error", steps, column.apply(at -> Math.max(at.error(), 1e-16))),
                        Chart.Trace.line("tolerance", steps, column.apply(at -> tolerance))));
        // The tolerance does not apply to a policy, whose gap is in the headline.
        boolean hasErrors = !report.facts().containsKey(Report.OBJECTIVE_ERROR)
                && Arrays.stream(column.apply(Progress::error)).anyMatch(Double::isFinite);
        List<Chart> shown = Stream.concat(
                        Stream.of(error).filter(chart -> hasErrors),
                        Stream.of(new Chart("Objective", across, Chart.Axis.linear(""), values))
                                .filter(chart -> !values.isEmpty()))
                .toList();
        return Optional.of(new Gallery("Convergence", "", shown)).filter(gallery -> !shown.isEmpty());
    }

    private void gallery(Gallery gallery) {
        element("h2", gallery.title());
        if (!gallery.note().isEmpty()) {
            note(gallery.note());
        }
        html.append("<div class=\"row\">\n");
        for (Chart chart : gallery.charts()) {
            charts.add(chart);
            html.append("<figure class=\"chart\">");
            element("figcaption", chart.title());
            html.append("</figure>\n");
        }
        for (ResultImage image : gallery.images()) {
            html.append("<figure><img alt=\"")
                    .append(Svg.escaped(image.name()))
                    .append("\" src=\"data:image/png;base64,")
                    .append(Base64.getEncoder().encodeToString(PngWriter.bytes(shrunk(image))))
                    .append("\">");
            element("figcaption", image.name());
            html.append("</figure>\n");
        }
        html.append("</div>\n");
    }

    private void drawCharts() {
        if (!charts.isEmpty()) {
            note(
                    "Point at a chart for its values. Drag across it to zoom, and double-click to zoom out. Charts need JavaScript.");
            html.append("<script type=\"application/json\" id=\"charts\">")
                    .append(ChartData.of(charts))
                    .append("</script>\n");
            scripts.forEach(script -> html.append("<script>").append(script).append("</script>\n"));
        }
    }

    /** Averages square blocks of a large image. */
    private static ResultImage shrunk(ResultImage image) {
        Shape full = image.shape();
        int block = (Math.max(full.rows(), full.columns()) + LONGEST_IMAGE_SIDE - 1) / LONGEST_IMAGE_SIDE;
        Shape small = new Shape((full.rows() + block - 1) / block, (full.columns() + block - 1) / block);
        double[] means = new double[small.size()];
        int[] counts = new int[small.size()];
        for (int k = 0; k < full.size(); k++) {
            int at = k / full.columns() / block * small.columns() + k % full.columns() / block;
            means[at] += (image.values()[k] - means[at]) / ++counts[at];
        }
        return new ResultImage(image.name(), small, means);
    }

    private void details(Report report, List<String> tables) {
        Plan plan = report.solution().plan();
        Map<String, Object> method = new LinkedHashMap<>();
        method.put("algorithm", plan.algorithm() + (plan.scheme().isEmpty() ? "" : ", under " + plan.scheme()));
        method.put("form", plan.form());
        method.put("iterations", report.solution().iterations());
        method.put("tables", tables.stream().map(name -> name + ".csv").toList());
        element("h2", "Details");
        html.append("<div class=\"row\">\n");
        Stream.of(report.facts(), method).filter(rows -> !rows.isEmpty()).forEach(rows -> {
            html.append("<table>\n");
            rows.forEach((key, value) -> {
                html.append("<tr>");
                element("th", key.replace('_', ' '));
                element("td", Json.brief(value));
                html.append("</tr>");
            });
            html.append("</table>\n");
        });
        html.append("</div>\n");
    }

    private void note(String text) {
        html.append("<p class=\"faint\">").append(Svg.escaped(text)).append("</p>\n");
    }

    private void element(String tag, String text) {
        html.append('<')
                .append(tag)
                .append('>')
                .append(Svg.escaped(text))
                .append("</")
                .append(tag)
                .append(">\n");
    }
}
