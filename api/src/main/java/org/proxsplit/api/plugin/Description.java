package org.proxsplit.api.plugin;

import java.util.List;
import org.proxsplit.api.input.Parameter;

/**
 * What {@code list} and {@code describe} show, and what input is checked against.
 *
 * @param name the snake_case name, unique within its kind; functions and linear operators count as one kind
 * @param summary one line
 * @param formula what it computes, in plain text of any number of lines
 * @param conditions when it applies or converges, or empty
 * @param parameters its keys
 */
public record Description(
        String name, String summary, String formula, String conditions, List<Parameter<?>> parameters) {
    public Description {
        parameters = List.copyOf(parameters);
    }
}
