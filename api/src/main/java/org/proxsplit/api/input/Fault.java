package org.proxsplit.api.input;

import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One thing wrong with the input.
 *
 * @param key the dotted key that it concerns, or empty. From this the application finds the file and line.
 * @param message what is wrong and what to do
 * @param place where it is, if that is not at the key (a cell of a data file, say), or empty
 */
public record Fault(String key, String message, String place) implements java.io.Serializable {
    /** Returns a fault in the value of a key. */
    public static Fault at(String key, String message) {
        return new Fault(key, message, "");
    }

    /** Returns a fault in the value of a parameter. */
    public static Fault at(Parameter<?> parameter, String message) {
        return at(parameter.name(), message);
    }

    /** Returns this fault as seen from outside the section that holds its key. */
    public Fault under(String section) {
        return new Fault(key.isEmpty() ? section : section + "." + key, message, place);
    }

    @Override
    public String toString() {
        return Stream.of(place, key, message).filter(part -> !part.isEmpty()).collect(Collectors.joining(": "));
    }
}
