package org.proxsplit.api.study;

import java.util.List;
import java.util.stream.IntStream;

/** Some traces over two axes. Values that are not finite, or not positive on a logarithmic axis, are left out. */
public record Chart(String title, Axis x, Axis y, List<Trace> traces) {
    /**
     * One axis.
     *
     * @param labels what to write for the values 0, 1, 2 and so on, or empty for numbers
     */
    public record Axis(String name, boolean isLog, List<String> labels) {
        /** Returns an axis of numbers. */
        public static Axis linear(String name) {
            return new Axis(name, false, List.of());
        }

        /** Returns a logarithmic axis. */
        public static Axis log(String name) {
            return new Axis(name, true, List.of());
        }

        /** Returns an axis of named positions. */
        public static Axis of(String name, List<String> labels) {
            return new Axis(name, false, labels);
        }
    }

    /** How a trace is drawn. */
    public enum Style {
        /** A line through its points. */
        LINE,
        /** An upright bar from {@code low} to {@code high} at each point. */
        BARS,
        /** A solid area between them. */
        AREA,
        /** A pale area between them, in the colour of the next trace that is no band. */
        BAND,
        /** An upright dashed line at each x. */
        RULE,
        /** A stroke from the first point to the second, from the third to the fourth, and so on, as on a map. */
        SEGMENTS
    }

    /**
     * One series.
     *
     * @param name what the legend calls it, or empty to leave it out there
     * @param x in order, rising or falling, except for segments
     */
    public record Trace(String name, Style style, double[] x, double[] low, double[] high) {
        public Trace {
            if (low.length != x.length || high.length != x.length) {
                throw new IllegalArgumentException("the trace " + name + " needs " + x.length + " values");
            }
        }

        /** Returns a line. */
        public static Trace line(String name, double[] x, double[] y) {
            return new Trace(name, Style.LINE, x, y, y);
        }

        /** Returns bars that stand on zero. */
        public static Trace bars(String name, double[] x, double[] y) {
            return new Trace(name, Style.BARS, x, new double[x.length], y);
        }

        /** Returns a mark at one x. */
        public static Trace rule(String name, double x) {
            double[] none = {Double.NaN};
            return new Trace(name, Style.RULE, new double[] {x}, none, none);
        }
    }

    /** Returns the positions first, first + 1 and so on. */
    public static double[] positions(int first, int count) {
        return IntStream.range(first, first + count).asDoubleStream().toArray();
    }
}
