package org.proxsplit.composite.language;

import java.util.function.Supplier;
import org.proxsplit.composite.model.NotConvexException;

/** What is wrong at one place in a text. */
final class SyntaxError extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** How much of a long text is shown on each side of the place. */
    private static final int CONTEXT = 50;

    private final int place;

    SyntaxError(int place, String message) {
        super(message);
        this.place = place;
    }

    /** Returns what an action gives. If the model refuses it, the refusal gets this place, or that of its term. */
    static <T> T at(int place, Supplier<T> action) {
        try {
            return action.get();
        } catch (IllegalArgumentException refusal) {
            throw new SyntaxError(
                    refusal instanceof NotConvexException term && term.place() >= 0 ? term.place() : place,
                    String.valueOf(refusal.getMessage()));
        }
    }

    /** Returns the message over the text, with a caret under the place. */
    String shownIn(String text) {
        int from = Math.max(0, place - CONTEXT);
        int to = Math.min(text.stripTrailing().length(), place + CONTEXT);
        String lead = from > 0 ? "    ... " : "    ";
        return getMessage() + "\n" + lead + text.substring(from, to).replaceAll("\\p{Cntrl}", " ")
                + (to < text.stripTrailing().length() ? " ..." : "") + "\n"
                + " ".repeat(lead.length() + text.codePointCount(from, place)) + "^";
    }
}
