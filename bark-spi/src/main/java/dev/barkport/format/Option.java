package dev.barkport.format;

/**
 * A setting of one format, given as {@code -O <id>.<name>=<value>}.
 *
 * @param values what it takes, for people: {@code none|gzip[:level]}
 * @param description one line, which names the default
 */
public record Option(String name, String values, String description) {}
