package dev.xmlpath;

import dev.xmlpath.edit.EditException;
import dev.xmlpath.edit.EditResult;
import dev.xmlpath.edit.XmlEdit;
import dev.xmlpath.edit.XmlEditor;
import dev.xmlpath.xml.XmlTree;
import dev.xmlpath.xpath.XPathContext;
import java.io.IOException;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Edits the documents of an {@link XmlIndex}. Each edit reads and writes inside one batch, whose
 * lock keeps a second edit from starting on a version that the first is about to replace.
 */
final class IndexEdits {

  /** Without a batch, drops the edited trees. */
  private record Rewriter(XmlSnapshot source, @Nullable XmlBatch batch)
      implements XmlEdit.Rewriter {
    @Override
    public void rewrite(int doc, XmlTree edited) throws IOException {
      if (batch != null) {
        batch.add(name(doc), edited);
      }
    }

    @Override
    public String name(int doc) throws IOException {
      return source.name(doc);
    }
  }

  private IndexEdits() {}

  static XmlEdit parse(XmlIndex index, String edit, XPathContext context) throws IOException {
    try (XmlSnapshot snapshot = index.snapshot()) {
      return XmlEdit.parse(edit, snapshot.complete(context));
    }
  }

  static EditResult apply(XmlIndex index, XmlEdit edit) throws IOException {
    try (XmlBatch batch = index.batch()) {
      EditResult result = run(index, edit, new Rewriter(batch.before(), batch));
      if (result.documents() > 0) {
        batch.commit();
      }
      return result;
    }
  }

  static EditResult preview(XmlIndex index, XmlEdit edit) throws IOException {
    try (XmlSnapshot snapshot = index.snapshot()) {
      return run(index, edit, new Rewriter(snapshot, null));
    }
  }

  private static EditResult run(XmlIndex index, XmlEdit edit, Rewriter rewriter)
      throws IOException {
    return edit.withOptions(index.options())
        .apply(rewriter.source().searcher(), XmlIndex.XML_FIELD, rewriter);
  }

  /** Runs the changes on the document of this name, or on each record of the file of this name. */
  static int apply(XmlIndex index, String name, Consumer<XmlEditor> changes) throws IOException {
    try (XmlBatch batch = index.batch()) {
      XmlSnapshot source = batch.before();
      int[] docs = source.documents(name);
      if (docs.length == 0) {
        throw new EditException("the index has no document named '" + name + "'");
      }
      int changed = 0;
      for (int doc : docs) {
        XmlTree tree = source.tree(doc);
        XmlEditor editor = new XmlEditor(tree);
        try {
          changes.accept(editor);
        } catch (EditException e) {
          throw new EditException(source.name(doc), e);
        }
        if (!Arrays.equals(tree.encoded().bytes(), editor.tree().encoded().bytes())) {
          batch.add(source.name(doc), editor.tree());
          changed++;
        }
      }
      if (changed > 0) {
        batch.commit();
      }
      return changed;
    }
  }
}
