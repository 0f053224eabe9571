package dev.xmlpath.xquery;

import dev.xmlpath.XmlIndex;
import dev.xmlpath.XmlSnapshot;
import dev.xmlpath.xml.XmlTree;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Builds small indexes, and reads results whole. */
final class Results {
  private Results() {}

  /** Names and documents take turns. Each is a commit, and so a leaf, of its own. */
  static XmlIndex index(String... namesAndXml) throws IOException {
    XmlIndex index = XmlIndex.inMemory();
    for (int i = 0; i < namesAndXml.length; i += 2) {
      index.add(namesAndXml[i], XmlTree.parse(namesAndXml[i + 1]));
    }
    return index;
  }

  static List<String> xml(XQueryCursor cursor) throws IOException {
    try (XQueryCursor items = cursor) {
      List<String> all = new ArrayList<>();
      while (items.next()) {
        all.add(items.xml());
      }
      return all;
    }
  }

  /** A clock that runs out when it is looked at often, however slow the machine is. */
  static XmlCollection withFewPolls(XmlSnapshot snapshot) throws IOException {
    XmlCollection collection = XmlCollection.of(snapshot);
    int[] polls = {0};
    snapshot.lucene().setTimeout(() -> ++polls[0] > 4);
    return collection;
  }

  /** The items, with a bar between them. */
  static String of(XmlIndex index, String query) throws IOException {
    return of(index, query, XQueryOptions.DEFAULT);
  }

  static String of(XmlIndex index, String query, XQueryOptions options) throws IOException {
    return String.join("|", xml(XQuery.compile(query, options).run(index)));
  }
}
