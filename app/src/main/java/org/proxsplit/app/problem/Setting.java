package org.proxsplit.app.problem;

/**
 * A value from the command line that replaces the file's.
 *
 * @param key a dotted key
 * @param text the value in YAML; an empty or null one removes the key
 * @param option the option that gave it, for messages
 */
public record Setting(String key, String text, String option) implements java.io.Serializable {}
