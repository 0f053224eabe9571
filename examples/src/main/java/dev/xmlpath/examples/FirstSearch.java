package dev.xmlpath.examples;

import dev.xmlpath.XmlHit;
import dev.xmlpath.XmlIndex;
import dev.xmlpath.xml.XmlTree;
import dev.xmlpath.xpath.XPathContext;
import java.io.IOException;
import java.io.PrintStream;

/** A first search: XML in, nodes out, with no Lucene in sight. */
public final class FirstSearch {
  private FirstSearch() {}

  /** Runs the example. */
  public static void main(String[] args) throws IOException {
    run(System.out);
  }

  static void run(PrintStream out) throws IOException {
    // XmlIndex.open(folder) keeps the index on disk, and index.add(path) reads files and folders.
    try (XmlIndex index = XmlIndex.inMemory()) {
      index.add(
          "chowder",
          XmlTree.parse(
              """
              <recipe minutes="45">
                <title>Storm Chowder</title>
                <step>Melt the <b>butter</b> and soften the potatoes.</step>
                <step>Flake in the haddock.</step>
              </recipe>
              """));
      index.add(
          "flatbread",
          XmlTree.parse(
              """
              <recipe minutes="20">
                <title>Pan Flatbread</title>
                <step>Knead the flour with oil and salt.</step>
              </recipe>
              """));

      // Any XPath 1.0 works. A hit is a node: it knows its document, its place and its text.
      for (XmlHit hit : index.select("/recipe[@minutes < 30]/title")) {
        out.println(hit.document() + " " + hit.path() + " " + hit.text());
      }

      // A phrase runs across tags. What a user types goes into a variable, never into the query.
      XPathContext typed = XPathContext.DEFAULT.withVariable("words", "melt the butter");
      for (XmlHit hit : index.select("//step[. contains text {$words}]", typed)) {
        out.println(hit.xml());
      }

      out.println(index.count("//step") + " steps");
    }
  }
}
