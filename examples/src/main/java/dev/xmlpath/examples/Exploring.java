package dev.xmlpath.examples;

import dev.xmlpath.XmlIndex;
import dev.xmlpath.XmlSnapshot;
import dev.xmlpath.explore.Cluster;
import dev.xmlpath.explore.Facet;
import dev.xmlpath.explore.PathStats;
import dev.xmlpath.explore.WordCursor;
import dev.xmlpath.explore.WordSlice;
import dev.xmlpath.explore.XmlExplorer;
import dev.xmlpath.search.XmlPathQuery;
import dev.xmlpath.xml.XmlTree;
import java.io.IOException;
import java.io.PrintStream;

/** Finding out what is in a pile of unfamiliar files. */
public final class Exploring {
  private Exploring() {}

  /** Runs the example. */
  public static void main(String[] args) throws IOException {
    run(System.out);
  }

  static void run(PrintStream out) throws IOException {
    try (XmlIndex index = XmlIndex.inMemory()) {
      index.add(
          "monday",
          XmlTree.parse(
              "<log><entry by='mate'>Fog</entry><entry by='cook'>Soup in fog</entry></log>"));
      index.add(
          "tuesday",
          XmlTree.parse("<log><title>Fog again</title><entry by='mate'>Fog lifts</entry></log>"));
      index.add("order", XmlTree.parse("<order><item>Fog horn</item></order>"));
      try (XmlSnapshot snapshot = index.snapshot()) {
        explore(snapshot, out);
      }
    }
  }

  private static void explore(XmlSnapshot snapshot, PrintStream out) throws IOException {
    // On an index of your own: new XmlExplorer(reader, field).
    XmlExplorer explorer = snapshot.explorer();

    // What kinds of document are there?
    for (Cluster cluster : explorer.clusters()) {
      out.println(cluster.docs().size() + " like " + snapshot.name(cluster.docs().get(0)));
    }

    // What is inside one kind? Any Lucene query narrows the view.
    XmlExplorer logs = explorer.withFilter(snapshot.parse("/log"));
    for (PathStats path : logs.paths()) {
      out.println(path.path() + ": " + path.nodes() + " in " + path.docs());
    }

    // Where does a word occur?
    WordCursor rows = logs.words(WordSlice.ALL.withWord("fog"));
    while (rows.next()) {
      out.println(snapshot.name(rows.doc()) + " " + rows.path() + " " + rows.count());
    }

    // Who writes about it most? The second query starts at each hit of the first.
    XmlPathQuery foggy = snapshot.parse("//entry[. contains text 'fog']");
    for (Facet author : logs.topValues(foggy, snapshot.parse("@by"), 10)) {
      out.println(author.value() + " " + author.hits());
    }
  }
}
