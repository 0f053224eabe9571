package dev.xmlpath.internal.substring;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.xmlpath.XmlHit;
import dev.xmlpath.XmlIndex;
import dev.xmlpath.xml.XmlTree;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;

/**
 * Searches a text so long and so varied that its trigrams rule out most of it. With many needles,
 * some match across the edge of a stretch, a lane or a window.
 */
class LongTextTest {
  private static final int[] LETTERS =
      "eeennistrahdulcgmobwfkzpvjyxq     ,.SABäüßÄİ\u212A😀ж".codePoints().toArray();

  @Test
  void findsWhatJavaFinds() throws IOException {
    long seed = Long.getLong("xmlpath.seed", System.nanoTime());
    Random random = new Random(seed);
    List<String> texts = new ArrayList<>();
    StringBuilder xml = new StringBuilder("<r>");
    for (int i = 0; i < 300; i++) {
      String before = text(random, 1 + random.nextInt(700));
      String within = text(random, random.nextInt(9));
      texts.add(before + within);
      xml.append("<p>" + before + "<i>" + within + "</i></p>" + text(random, random.nextInt(3)));
    }
    List<String> lower = texts.stream().map(text -> text.toLowerCase(Locale.ROOT)).toList();
    try (XmlIndex index = XmlIndex.inMemory()) {
      index.add("long", XmlTree.parse(xml + "</r>"));
      for (int i = 0; i < 600; i++) {
        List<String> searched = random.nextInt(3) == 0 ? lower : texts;
        int[] source = searched.get(random.nextInt(texts.size())).codePoints().toArray();
        int from = random.nextInt(source.length);
        int length = 1 + random.nextInt(random.nextBoolean() ? 8 : 60);
        String needle = new String(source, from, Math.min(length, source.length - from));
        String nodes = List.of("//p", "/r/*", "//*[parent::r]").get(random.nextInt(3));
        String query =
            nodes
                + "[contains("
                + (searched.equals(texts) ? "." : "lower-case(.)")
                + ", '"
                + needle
                + "')]";
        List<String> expected = new ArrayList<>();
        for (int p = 0; p < texts.size(); p++) {
          if (searched.get(p).contains(needle)) {
            expected.add(texts.get(p));
          }
        }
        List<String> found = new ArrayList<>();
        for (XmlHit hit : index.select(query)) {
          found.add(hit.text());
        }
        assertEquals(expected, found, query + " with -Dxmlpath.seed=" + seed);
      }
    }
  }

  /** Later letters are rarer, and the last are so rare that they get no symbol. */
  private static String text(Random random, int length) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < length; i++) {
      text.appendCodePoint(
          LETTERS[random.nextInt(LETTERS.length - (random.nextInt(400) == 0 ? 0 : 5))]);
    }
    return text.toString();
  }
}
