package dev.xmlpath.internal.token;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.xmlpath.analysis.XmlOptions;
import dev.xmlpath.internal.tree.TreeReader;
import dev.xmlpath.xml.XmlTree;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

/** Highlights read single runs again, and must find each word where indexing put it. */
class TextRunsTest {
  private static final List<String> TEXTS =
      List.of(
          "a", "the ", " of b", "c-", "\n ", " ", "ﬁ", "e\u0301", "\u00ad", "走る", "私", "ｶﾞ", "x서버",
          "。");
  private static final List<String> MILESTONES =
      List.of("<lb break='no'/>", "<lb/>", "<pb n='1'/>", "<!---->");
  private static final List<String> ELEMENTS =
      List.of("hi", "choice", "sic", "del", "note", "l", "gap");

  private static void content(Random random, int depth, StringBuilder xml) {
    for (int left = random.nextInt(6); left > 0; left--) {
      int choice = random.nextInt(depth == 0 ? 4 : 6);
      if (choice < 4) {
        List<String> leaves = choice == 0 ? MILESTONES : TEXTS;
        xml.append(leaves.get(random.nextInt(leaves.size())));
      } else {
        String name = ELEMENTS.get(random.nextInt(ELEMENTS.size()));
        content(random, depth - 1, xml.append('<').append(name).append('>'));
        xml.append("</").append(name).append('>');
      }
    }
  }

  @Test
  void aRunIsTheSameHoweverItIsReached() throws IOException {
    long first = Long.getLong("xmlpath.seed", System.nanoTime());
    XmlOptions tei = XmlOptions.defaults().withMarkup("tei").withSkipped("gap");
    List<XmlOptions> all =
        List.of(tei.withAnalyzer("english").withFold(true), tei.withAnalyzer("cjk"));
    for (long seed = first; seed < first + Integer.getInteger("xmlpath.rounds", 400); seed++) {
      Random random = new Random(seed);
      StringBuilder xml = new StringBuilder("<p>");
      content(random, 4, xml);
      TreeReader tree = XmlTree.parse(xml + "</p>").encoded().newReader();
      check(all.get(random.nextInt(all.size())).wordRules(), tree, "seed " + seed + ": " + xml);
    }
  }

  private static void check(WordRules rules, TreeReader tree, String message) throws IOException {
    Set<String> indexed = new TreeSet<>();
    WordMap map =
        DocumentWords.scan(
            rules, tree, (word, position) -> indexed.add(position + word.utf8ToString()));
    TextRuns walk = new TextRuns(rules, tree);
    TextRuns jump = new TextRuns(rules, tree);
    walk.reset();
    jump.reset();
    Set<String> read = new TreeSet<>();
    while (walk.next()) {
      List<String> words = words(walk, map, message);
      read.addAll(words);
      for (int piece = 0; piece < walk.pieces(); piece++) {
        assertTrue(jump.moveTo(walk.pieceNode(piece)), message);
        assertEquals(words, words(jump, map, message), message);
      }
    }
    assertEquals(indexed, read, message);
  }

  /** Also checks that the map has each word in the text node where it starts. */
  private static List<String> words(TextRuns run, WordMap map, String message) throws IOException {
    List<String> words = new ArrayList<>();
    run.locate(map);
    try (WordScanner scanner = new WordScanner().open(run)) {
      for (int piece = 0; scanner.next(); ) {
        while (run.pieceStart(piece + 1) <= scanner.startOffset()) {
          piece++;
        }
        assertEquals(run.pieceNode(piece), map.nodeAt(run.position(scanner)), message);
        words.add(run.position(scanner) + scanner.word().utf8ToString());
      }
    }
    return words;
  }
}
