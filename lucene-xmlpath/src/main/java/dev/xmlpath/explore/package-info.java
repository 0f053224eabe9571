/**
 * Answers "what is in these documents?" from the index that queries use.
 *
 * <pre>{@code
 * XmlExplorer explorer = new XmlExplorer(searcher, "body");
 * explorer.paths().forEach(path -> System.out.println(path.path() + " " + path.nodes()));
 *
 * WordCursor rows = explorer.words(WordSlice.ALL.withWord("crown"));
 * while (rows.next()) {
 *   System.out.println(rows.doc() + " " + rows.path() + " " + rows.count());
 * }
 * }</pre>
 *
 * <p>Nothing is stored for this package. The structure summary and each document's shape come from
 * the terms of rooted paths. The cube of document, path and word is read by word from the word's
 * postings, each position leading to its element, and by path or document by analyzing the stored
 * text again.
 */
@NullMarked
package dev.xmlpath.explore;

import org.jspecify.annotations.NullMarked;
