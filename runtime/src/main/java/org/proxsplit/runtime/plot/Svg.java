package org.proxsplit.runtime.plot;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.proxsplit.api.input.Wording;

/** Builds an SVG document. All text is escaped. */
public final class Svg {
    static final String INK = "#222";
    static final String FAINT = "#e3e3e3";

    private static final int HEADER = 56;
    private static final int WIDEST_ROW = 1400;
    private static final int LETTER_WIDTH = 7;

    private final StringBuilder text = new StringBuilder();

    private Svg() {}

    /** Returns a document with these panels, which have one size, in rows under a title and a note. */
    public static String figure(String title, String note, List<? extends Panel> panels) {
        int width = panels.stream().mapToInt(Panel::width).max().orElse(WIDEST_ROW);
        int height = panels.stream().mapToInt(Panel::height).max().orElse(0);
        int columns = Math.max(1, Math.min(panels.size(), WIDEST_ROW / width));
        int totalWidth = Math.max(columns * width, widthOf(note));
        int totalHeight = HEADER + height * ((panels.size() + columns - 1) / columns);
        Svg svg = new Svg();
        svg.rectangle(0, 0, totalWidth, totalHeight, "white", "");
        svg.title(12, 22, title);
        svg.label(12, 42, "start", note);
        for (int i = 0; i < panels.size(); i++) {
            svg.add("<g transform=\"translate(%d %d)\">"
                    .formatted(width * (i % columns), HEADER + height * (i / columns)));
            panels.get(i).draw(svg);
            svg.add("</g>");
        }
        return "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\" viewBox=\"0 0 %d %d\" font-family=\"sans-serif\" font-size=\"12\" fill=\"%s\">\n%s</svg>\n"
                .formatted(totalWidth, totalHeight, totalWidth, totalHeight, INK, svg.text);
    }

    static int widthOf(String label) {
        return LETTER_WIDTH * label.length();
    }

    /** Returns a number to three digits. */
    static String brief(double value) {
        return Wording.number(new BigDecimal(value, new MathContext(3)).doubleValue());
    }

    void title(double x, double y, String title) {
        add("<text x=\"%s\" y=\"%s\" font-size=\"14\" font-weight=\"bold\">%s</text>"
                .formatted(pixel(x), pixel(y), escaped(title)));
    }

    void label(double x, double y, String anchor, String label) {
        add("<text x=\"%s\" y=\"%s\" text-anchor=\"%s\">%s</text>"
                .formatted(pixel(x), pixel(y), anchor, escaped(label)));
    }

    void uprightLabel(double x, double y, String label) {
        add("<text transform=\"translate(%s %s) rotate(-90)\" text-anchor=\"middle\">%s</text>"
                .formatted(pixel(x), pixel(y), escaped(label)));
    }

    void rectangle(double x, double y, double width, double height, String fill, String tip) {
        add("<rect x=\"%s\" y=\"%s\" width=\"%s\" height=\"%s\" fill=\"%s\" shape-rendering=\"crispEdges\">%s</rect>"
                .formatted(
                        pixel(x),
                        pixel(y),
                        pixel(width),
                        pixel(height),
                        fill,
                        tip.isEmpty() ? "" : "<title>" + escaped(tip) + "</title>"));
    }

    /** Draws a line through the points x₀, y₀, x₁, y₁, …. */
    void line(String colour, double thickness, boolean dashed, double... coordinates) {
        add("<polyline points=\"%s\" fill=\"none\" stroke=\"%s\" stroke-width=\"%s\" stroke-linecap=\"square\"%s/>"
                .formatted(
                        Arrays.stream(coordinates).mapToObj(Svg::pixel).collect(Collectors.joining(" ")),
                        colour,
                        pixel(thickness),
                        dashed ? " stroke-dasharray=\"4 5\"" : ""));
    }

    void cross(double x, double y, double radius, String colour) {
        line(colour, 1.5, false, x - radius, y - radius, x + radius, y + radius);
        line(colour, 1.5, false, x - radius, y + radius, x + radius, y - radius);
    }

    void circle(double x, double y, String colour, String fill) {
        add("<circle cx=\"%s\" cy=\"%s\" r=\"3\" stroke=\"%s\" fill=\"%s\"/>"
                .formatted(pixel(x), pixel(y), colour, fill));
    }

    private void add(String element) {
        text.append(element).append('\n');
    }

    private static String pixel(double value) {
        return Double.toString(Math.rint(10 * value) / 10);
    }

    /** Returns a text that stays one in an element or an attribute of SVG or HTML. */
    public static String escaped(String label) {
        return label.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replaceAll("[\\p{Cntrl}\\uFFFE\\uFFFF]", "?");
    }
}
