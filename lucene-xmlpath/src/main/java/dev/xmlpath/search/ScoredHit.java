package dev.xmlpath.search;

/**
 * A node and how well it answers a query's {@code contains text}.
 *
 * @param score comparable with the others of the same search, across documents and segments
 */
public record ScoredHit(NodeHit hit, float score) {}
