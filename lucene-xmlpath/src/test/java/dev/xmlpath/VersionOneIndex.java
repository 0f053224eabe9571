package dev.xmlpath;

import dev.xmlpath.XmlIndex.Storage;
import dev.xmlpath.adapt.Workload;
import dev.xmlpath.analysis.XmlOptions;
import dev.xmlpath.edit.XmlEdit;
import dev.xmlpath.xml.XmlTree;
import dev.xmlpath.xpath.XPathContext;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The committed indexes of format version 1: what they hold, and how they were written. Neither may
 * change once the format is released; a new format gets a class and indexes of its own.
 */
final class VersionOneIndex {
  static final int ORDERS = 40;
  static final int ROWS = 3000;

  static final String ATLAS =
      "<?style plain?><atlas xmlns=\"urn:atlas\" xmlns:g=\"urn:geo\"><!--first edition-->"
          + "<place xml:id=\"seoul\" g:lat=\"37.57\" motto=\"Rivers and mountains\">서울</place>"
          + "<place xml:id=\"lima\" g:lat=\"-12.05\">Lima</place>"
          + "<p>The <b>sun</b>dial stands<note>since 1434</note> beside the winding rivers.</p>"
          + "</atlas>";

  static final String EDITED_BOOK =
      "<book><chapter>One</chapter><chapter>Interlude</chapter><part>Two</part></book>";

  private static final String BOOK =
      "<book><title>Draft</title><chapter>One</chapter><chapter>Two</chapter></book>";

  private VersionOneIndex() {}

  static String order(int number) {
    return "<order n=\"" + number + "\"><line><price>" + 3 * number + "</price></line></order>";
  }

  /** Large enough for several chunks, several blocks of pairs and a symbol table of its own. */
  static String table() {
    return IntStream.rangeClosed(1, ROWS)
        .mapToObj(row -> "<row>reading " + row % 7 + " was taken at the northern gauge</row>")
        .collect(Collectors.joining("", "<table>", "</table>"));
  }

  /** Writes the index with the code of today. */
  static void write(Path folder, Storage storage) throws IOException {
    XmlOptions options =
        XmlOptions.defaults()
            .withAnalyzer("english")
            .withInline("Q{urn:atlas}b")
            .withSkipped("Q{urn:atlas}note");
    try (XmlIndex index = XmlIndex.open(folder, options, storage)) {
      try (XmlBatch batch = index.batch()) {
        batch.add("atlas", XmlTree.parse(ATLAS));
        batch.add("book", XmlTree.parse(BOOK));
        batch.add("gone", XmlTree.parse("<order><line><price>6</price></line></order>"));
        batch.add("table", XmlTree.parse(table()));
        for (int number = 1; number <= ORDERS; number++) {
          batch.add("order" + number, XmlTree.parse(order(number)));
        }
        batch.commit();
      }
      index.adapt(Workload.of(List.of("//order/line/price"), XPathContext.DEFAULT), 0.5);
      index.edit(
          "book",
          editor -> {
            editor.apply(
                XmlEdit.parse("insert node <chapter>Interlude</chapter> after //chapter[1]"));
            editor.apply(XmlEdit.parse("delete node //title"));
            editor.apply(XmlEdit.parse("rename node //chapter[3] as 'part'"));
          });
      index.remove("gone");
    }
  }
}
