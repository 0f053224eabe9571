package dev.xmlpath.edit;

import dev.xmlpath.internal.tree.TreeBytes;

/**
 * A node of some encoded tree, with all below it.
 *
 * @param inherits whether a copy also takes the namespaces that its ancestors declare
 */
record Origin(TreeBytes tree, int node, int kind, boolean inherits) {}
