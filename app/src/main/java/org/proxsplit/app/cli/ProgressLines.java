package org.proxsplit.app.cli;

import org.proxsplit.api.solve.Checkpoints;
import org.proxsplit.api.solve.Monitor;
import org.proxsplit.api.solve.Progress;

/** Shows progress and passes on Ctrl-C. A terminal gets one bar that is redrawn; anything else gets plain lines, ever more rarely. */
final class ProgressLines implements Monitor {
    private static final int BAR = 16;
    private static final int LONGEST_LINE = 79;
    private static final double REDRAWING = 0.1;
    private static final double LONGEST_SILENCE = 60;

    private final Terminal terminal;
    private final double tolerance;
    private final Checkpoints checkpoints;

    /** The launcher knows whether the standard error is a terminal, which Java cannot tell. */
    private final boolean draws = Boolean.getBoolean("proxsplit.terminal");

    private double nextSecond;
    private boolean hasBar;

    ProgressLines(Terminal terminal, boolean quiet, double tolerance, Checkpoints checkpoints) {
        this.terminal = terminal;
        this.tolerance = tolerance;
        this.checkpoints = checkpoints;
        this.nextSecond = quiet ? Double.POSITIVE_INFINITY : 0;
    }

    @Override
    public synchronized void progress(String label, Progress progress) {
        if (progress.seconds() < nextSecond) {
            return;
        }
        nextSecond = progress.seconds()
                + (draws ? REDRAWING : Math.max(1, Math.min(LONGEST_SILENCE, progress.seconds() / 4)));
        boolean hasBound = Double.isFinite(progress.lowerBound());
        String measure = Double.isNaN(progress.objective()) && hasBound
                ? "bound %.8g".formatted(progress.lowerBound())
                : (draws ? "" : "objective %.8g  ".formatted(progress.objective()))
                        + (hasBound ? "gap" : "error")
                        + " %.1e".formatted(progress.error());
        String line = "%6.1f s  %siteration %d  %s"
                .formatted(progress.seconds(), label.isEmpty() ? "" : label + "  ", progress.iteration(), measure);
        if (draws) {
            // The bar counts the digits that are right, out of those that are asked for.
            int filled = (int) Math.max(0, Math.min(BAR, BAR * Math.log(progress.error()) / Math.log(tolerance)));
            String whole = "[" + "#".repeat(filled) + " ".repeat(BAR - filled) + "]" + line;
            terminal.err().print("\r" + whole.substring(0, Math.min(LONGEST_LINE, whole.length())) + "\u001b[K");
            terminal.err().flush();
            hasBar = true;
        } else {
            terminal.err().println(line);
        }
    }

    /** Takes the bar off the screen. */
    synchronized void clear() {
        if (hasBar) {
            terminal.err().print("\r\u001b[K");
            terminal.err().flush();
        }
    }

    @Override
    public boolean isCancelled() {
        return terminal.interruption().isRequested();
    }

    @Override
    public Checkpoints checkpoints() {
        return checkpoints;
    }
}
