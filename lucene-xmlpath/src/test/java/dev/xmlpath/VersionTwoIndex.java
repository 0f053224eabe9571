package dev.xmlpath;

import dev.xmlpath.XmlIndex.Storage;
import dev.xmlpath.adapt.Workload;
import dev.xmlpath.analysis.XmlOptions;
import dev.xmlpath.edit.XmlEdit;
import dev.xmlpath.xml.XmlTree;
import dev.xmlpath.xpath.XPathContext;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The committed indexes of format version 2: what they hold, and how they were written. Neither may
 * change once the format is released; a new format gets a class and indexes of its own.
 */
final class VersionTwoIndex {
  /** Enough for a leaf to have symbols of its own, impacts and blocks of pairs. */
  static final int SPEECHES = 400;

  static final String EDITED_BOOK =
      "<book><chapter>One</chapter><chapter>Interlude</chapter><chapter>Two</chapter></book>";

  static final XmlOptions OPTIONS =
      XmlOptions.defaults()
          .withAnalyzer("english")
          .withMarkup("tei")
          .withFold(true)
          .withInline("Q{urn:atlas}b")
          .withSkipped("Q{urn:atlas}note")
          .withAside("gloss");

  private VersionTwoIndex() {}

  private static String speech(int number) {
    return "<sp who=\"#speaker"
        + number % 5
        + " of the chorus, who stands aside\"><speaker>Chorus</speaker><l>Über the water comes ship"
        + " "
        + number
        + "</l><l>"
        + "gull ".repeat(number == 77 ? 9 : number % 3)
        + "and no wind</l>"
        // Uneven lists of documents: a dense one is stored as bits, and a sparse one as gaps.
        + (Integer.bitCount(number) % 2 == 1 ? "<dense/>" : "")
        + (Math.sqrt(number) % 1 == 0 ? "<sparse/>" : "")
        + "</sp>";
  }

  /** A record with so many names that the second finds no room in its leaf's vocabulary. */
  private static String names(String start) {
    return IntStream.range(0, 200)
        .mapToObj(
            i -> "<" + start + i + " " + start + "a" + i + "=\"\" " + start + "b" + i + "=\"\"/>")
        .collect(Collectors.joining("", "<names>", "</names>"));
  }

  /** Every document that is neither edited nor removed, by name. */
  static Map<String, String> documents() {
    Map<String, String> all = new LinkedHashMap<>();
    all.put("atlas", VersionOneIndex.ATLAS);
    all.put("table", VersionOneIndex.table());
    all.put("menu", "<menu>café<gloss><i>black</i> and hot</gloss> crème</menu>");
    for (int number = 1; number <= SPEECHES; number++) {
      all.put("speech" + number, speech(number));
    }
    all.put("long", "<long>" + "<w>a record of several chunks, QXZ</w>".repeat(200) + "</long>");
    all.put("x", names("x"));
    all.put("y", names("y"));
    return all;
  }

  /** Writes the index with the code of today. */
  static void write(Path folder, Storage storage) throws IOException {
    try (XmlIndex index = XmlIndex.open(folder, OPTIONS, storage)) {
      try (XmlBatch batch = index.batch()) {
        for (Map.Entry<String, String> document : documents().entrySet()) {
          batch.add(document.getKey(), XmlTree.parse(document.getValue()));
        }
        batch.add(
            "book", XmlTree.parse("<book><chapter>One</chapter><chapter>Two</chapter></book>"));
        batch.add("gone", XmlTree.parse(speech(0)));
        batch.commit();
      }
      index.adapt(Workload.of(List.of("//menu/gloss/i"), XPathContext.DEFAULT), 0.5);
      index.edit(
          "book",
          editor ->
              editor.apply(
                  XmlEdit.parse("insert node <chapter>Interlude</chapter> after //chapter[1]")));
      index.remove("gone");
    }
  }
}
