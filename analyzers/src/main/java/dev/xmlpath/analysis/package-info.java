/**
 * Puts XML into a Lucene field.
 *
 * <pre>{@code
 * XmlOptions options = XmlOptions.defaults().withAnalyzer("english");
 * document.add(new XmlField("body", XmlTree.read(path), options));
 * }</pre>
 *
 * <p>Where a host makes the fields, give a plain text field the {@link
 * dev.xmlpath.analysis.XmlAnalyzer} instead; the index is the same.
 *
 * <p>The field holds each word once, at the position that it has in the document's plain text, so
 * stock term, phrase, interval, fuzzy and wildcard queries work on it. Elements, paths, values and
 * the tree itself are further terms, which start with the byte 0xFF and take no position. Open term
 * ranges and term listings see them, and they raise the field's average length, which shifts stock
 * BM25 scores. {@link dev.xmlpath.analysis.XmlPayload} decodes a posting's payload.
 */
@NullMarked
package dev.xmlpath.analysis;

import org.jspecify.annotations.NullMarked;
