package dev.xmlpath.explore;

/** A path or a value, and how many of a search's hits have it. */
public record Facet(String value, long hits) {}
