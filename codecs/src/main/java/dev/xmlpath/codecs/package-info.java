/**
 * Stores XML fields compactly, in the form that structural joins read fastest.
 *
 * <p>Choose the format for your XML fields when you open the writer:
 *
 * <pre>{@code
 * IndexWriterConfig config = new IndexWriterConfig(analyzer);
 * config.setCodec(XmlPathCodecs.forFields(config.getCodec(), Set.of("body")));
 * }</pre>
 *
 * <p>Readers need no setting, only this jar on the class path: each segment names its formats. The
 * choice changes size and speed, never an answer, and one index may mix segments of both kinds.
 *
 * <p>An XML field has three sorts of term. Words go to Lucene's stock format. The chunks of a
 * document's tree are joined and read in place; small ones share their names and symbols. Element
 * pairs become bit-packed columns. No token stores its label: the label is derived from the tree
 * when a caller asks for the payload. {@link dev.xmlpath.codecs.XmlPathPostingsFormat} gives the
 * grammar of the files.
 */
@NullMarked
package dev.xmlpath.codecs;

import org.jspecify.annotations.NullMarked;
