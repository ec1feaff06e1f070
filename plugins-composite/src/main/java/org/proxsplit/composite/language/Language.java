package org.proxsplit.composite.language;

import java.util.function.Function;
import org.proxsplit.api.plugin.Internal;
import org.proxsplit.composite.model.Constraint;
import org.proxsplit.composite.model.Model;

/**
 * Reads the text of an objective or a constraint, over a model's names. A fault is an {@link IllegalArgumentException} that shows the text, with a
 * caret under the place.
 */
public final class Language {
    /** The most characters in one text. */
    @Internal
    public static final int LONGEST = 100_000;

    private Language() {}

    /** Sets the model's objective to a convex expression. */
    public static void minimize(Model model, String text) {
        read(model, text, parser -> SyntaxError.at(0, () -> model.minimize(parser.whole(parser::expression))));
    }

    /** Sets the model's objective to a concave expression. */
    public static void maximize(Model model, String text) {
        read(model, text, parser -> SyntaxError.at(0, () -> model.maximize(parser.whole(parser::expression))));
    }

    /** Adds a constraint to the model, and returns it. */
    public static Constraint subjectTo(Model model, String text) {
        return read(model, text, parser -> model.subjectTo(parser.whole(parser::constraint)));
    }

    private static <T> T read(Model model, String text, Function<Parser, T> reading) {
        if (text.length() > LONGEST) {
            throw new IllegalArgumentException("is longer than " + LONGEST + " characters; put its numbers in `data`");
        }
        try {
            return reading.apply(new Parser(model, new Tokens(text)));
        } catch (SyntaxError error) {
            throw new IllegalArgumentException(error.shownIn(text), error);
        }
    }
}
