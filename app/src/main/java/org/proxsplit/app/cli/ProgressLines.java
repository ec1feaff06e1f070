package org.proxsplit.app.cli;

import org.proxsplit.api.solve.Monitor;
import org.proxsplit.api.solve.Progress;

/** Prints the first progress report and then one a second, and passes on Ctrl-C. */
final class ProgressLines implements Monitor {
    private final Terminal terminal;
    private double nextSecond;

    ProgressLines(Terminal terminal, boolean quiet) {
        this.terminal = terminal;
        this.nextSecond = quiet ? Double.POSITIVE_INFINITY : 0;
    }

    @Override
    public synchronized void progress(String label, Progress progress) {
        if (progress.seconds() >= nextSecond) {
            nextSecond = progress.seconds() + 1;
            String state = Double.isNaN(progress.objective()) && Double.isFinite(progress.lowerBound())
                    ? "bound %.8g".formatted(progress.lowerBound())
                    : "objective %.8g  error %.1e".formatted(progress.objective(), progress.error());
            terminal.err()
                    .printf(
                            "%6.1f s  %siteration %d  %s%n",
                            progress.seconds(), label.isEmpty() ? "" : label + "  ", progress.iteration(), state);
        }
    }

    @Override
    public boolean isCancelled() {
        return terminal.interruption().isRequested();
    }
}
