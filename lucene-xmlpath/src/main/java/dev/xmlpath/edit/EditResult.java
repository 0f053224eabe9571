package dev.xmlpath.edit;

/**
 * What an edit changed in an index, or would change.
 *
 * @param nodes the targets that the edit matched, not counting the nodes below them
 * @param documents the documents or records that hold a target
 */
public record EditResult(long nodes, int documents) {}
