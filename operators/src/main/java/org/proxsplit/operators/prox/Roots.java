package org.proxsplit.operators.prox;

/** Solves a monotone equation to the last bit, by secants within a bracket. It allocates nothing. */
public final class Roots {
    /** After this many secant steps that fail to halve the bracket, it is bisected. */
    private static final int PATIENCE = 3;

    private Roots() {}

    /** A function of x that changes sign once, from below, and two numbers that it depends on. */
    @FunctionalInterface
    public interface Equation {
        /** Returns its value, which may be infinite. */
        double at(double x, double a, double b);
    }

    /** Returns the root between two finite ends, or the nearer end if there is none. */
    public static double of(Equation f, double a, double b, double from, double to) {
        double low = from;
        double high = to;
        double atLow = f.at(low, a, b);
        double atHigh = f.at(high, a, b);
        if (atLow >= 0 || atHigh <= 0) {
            return atLow >= 0 ? low : high;
        }
        double width = count(low, high);
        int side = 0;
        int stalls = 0;
        while (Math.nextUp(low) < high) {
            double x = low + (high - low) * (atLow / (atLow - atHigh));
            if (stalls >= PATIENCE || !Double.isFinite(atHigh - atLow) || !Double.isFinite(x)) {
                x = middle(low, high);
            }
            x = Math.max(Math.nextUp(low), Math.min(Math.nextDown(high), x));
            double value = f.at(x, a, b);
            if (!(value < 0 || value > 0)) {
                return x;
            }
            // The Illinois rule: an end that stays put has its value halved, so that the secants reach past the root.
            if (value < 0) {
                low = x;
                atLow = value;
                atHigh /= side < 0 ? 2 : 1;
            } else {
                high = x;
                atHigh = value;
                atLow /= side > 0 ? 2 : 1;
            }
            side = value < 0 ? -1 : 1;
            stalls = count(low, high) <= width / 2 ? 0 : stalls + 1;
            width = stalls == 0 ? count(low, high) : width;
        }
        return high;
    }

    /** Returns the double halfway between two in their order, so that 64 bisections end any search. */
    private static double middle(double low, double high) {
        long middle = (rank(low) >> 1) + (rank(high) >> 1);
        return Math.copySign(Double.longBitsToDouble(Math.abs(middle)), (double) middle);
    }

    private static double count(double low, double high) {
        return low < 0 && high > 0 ? (double) rank(high) - (double) rank(low) : (double) (rank(high) - rank(low));
    }

    private static long rank(double x) {
        return x < 0 ? -Double.doubleToLongBits(-x) : Double.doubleToLongBits(x + 0.0);
    }
}
