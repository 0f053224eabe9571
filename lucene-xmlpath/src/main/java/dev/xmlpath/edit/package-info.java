/**
 * Edits that never change the label of a node that survives them.
 *
 * <pre>{@code
 * XmlEditor editor = new XmlEditor(XmlTree.read(path));
 * editor.apply(XmlEdit.parse("delete node //note[@resolved]"));
 * Label added = editor.insert(chapter, InsertPosition.LAST, XmlContent.parse("<p>New</p>")).get(0);
 *
 * Document doc = new Document();                  // with all the other fields it had
 * doc.add(new XmlField("body", editor.tree()));
 * writer.updateDocument(new Term("id", id), doc);
 * }</pre>
 *
 * <p>An {@link dev.xmlpath.edit.XmlEditor} takes targets by {@link dev.xmlpath.label.Label}, or by
 * XPath in an {@link dev.xmlpath.edit.XmlEdit}, a statement in the syntax of XQuery Update. The
 * edited tree carries its labels into the index. Its XML text does not, so index the tree itself.
 *
 * <p>The editor keeps a <i>draft</i> over the immutable tree. Only the elements on the way to a
 * target are opened into objects; every other subtree stays a reference to encoded nodes and is
 * copied when the tree is next asked for. Each change is logged, and an edit that would leave the
 * XML ill-formed is undone.
 */
@NullMarked
package dev.xmlpath.edit;

import org.jspecify.annotations.NullMarked;
