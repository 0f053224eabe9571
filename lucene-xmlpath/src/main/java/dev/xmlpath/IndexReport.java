package dev.xmlpath;

import java.util.Map;

/**
 * What {@link XmlIndex#check()} found in a sound index.
 *
 * @param documents the documents
 * @param deleted the replaced and removed documents that still take room, until a merge
 * @param segments the Lucene segments
 * @param options the options kept in the index, by their names on the command line
 * @param bytes the size of each part
 */
public record IndexReport(
    int documents,
    int deleted,
    int segments,
    Map<String, String> options,
    Map<String, Long> bytes) {}
