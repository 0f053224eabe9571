package dev.xmlpath.explore;

/**
 * One path of the structure summary.
 *
 * @param path the names from the root, as in {@code /PLAY/ACT} or {@code /Q{urn:x}a/@id}
 * @param name the last of them
 * @param depth how many they are
 * @param nodes the elements or attributes that have this path
 * @param docs the documents that have any
 * @param maxRepeats the most that one parent has
 */
public record PathStats(
    String path, String name, int depth, long nodes, int docs, int maxRepeats) {}
