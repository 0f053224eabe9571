package dev.xmlpath.examples;

import dev.xmlpath.XmlHit;
import dev.xmlpath.XmlIndex;
import dev.xmlpath.edit.EditException;
import dev.xmlpath.edit.InsertPosition;
import dev.xmlpath.edit.XmlContent;
import dev.xmlpath.label.Label;
import dev.xmlpath.xml.XmlTree;
import dev.xmlpath.xpath.XPathContext;
import java.io.IOException;
import java.io.PrintStream;

/** A bookmark that keeps pointing at its node while the document is edited around it. */
public final class StableLabels {
  private StableLabels() {}

  /** Runs the example. */
  public static void main(String[] args) throws IOException {
    run(System.out);
  }

  static void run(PrintStream out) throws IOException {
    try (XmlIndex index = XmlIndex.inMemory()) {
      index.add("tea", XmlTree.parse("<recipe><step>Boil</step><step>Pour</step></recipe>"));

      // A label is plain text: keep it anywhere, together with the document's name.
      Label bookmark = index.select("//step[. = 'Pour']").iterator().next().label();
      show(index, bookmark, out);

      // A statement changes every match, in one commit. Path and Dewey number move; the label
      // stays.
      index.edit("insert node <step>Warm the pot</step> after //step[. = 'Boil']");
      show(index, bookmark, out);

      // An editor takes labels as targets. All that it does here is one commit too.
      index.edit(
          "tea",
          editor -> {
            editor.replaceValue(bookmark, "Pour slowly");
            editor.insert(bookmark, InsertPosition.BEFORE, XmlContent.parse("<step>Wait</step>"));
          });
      show(index, bookmark, out);

      // An edit that would break the XML is refused whole.
      try {
        index.edit("delete node //step, insert node <recipe/> after /recipe");
      } catch (EditException refused) {
        out.println(refused.getMessage());
      }
      show(index, bookmark, out);
    }
  }

  private static void show(XmlIndex index, Label label, PrintStream out) throws IOException {
    XPathContext context = XPathContext.DEFAULT.withVariable("label", label.toString());
    for (XmlHit hit : index.select("by-label($label)", context)) {
      out.println(hit.label() + " is " + hit.path() + ", Dewey " + hit.dewey() + ": " + hit.text());
    }
  }
}
