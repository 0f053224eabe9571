package dev.xmlpath.internal.token;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.xmlpath.analysis.XmlOptions;
import dev.xmlpath.internal.tree.ArrayTreeInput;
import dev.xmlpath.internal.tree.Kinds;
import dev.xmlpath.internal.tree.TreeReader;
import dev.xmlpath.xml.XmlTree;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WordMapTest {

  private static final XmlOptions OPTIONS =
      XmlOptions.defaults().withInline("i", "del").withSkipped("note", "del");

  private static WordMap map(TreeReader tree, XmlOptions options) throws IOException {
    DocumentWords words = new DocumentWords(options.wordRules(), tree);
    WordMap map = new WordMap();
    map.reset(new ArrayTreeInput(words.analyze(new BufferBudget(1 << 30)).bytes), 0, tree);
    return map;
  }

  @Test
  void stopWordsCountInTheNodeWhereTheyStood() throws IOException {
    TreeReader tree =
        XmlTree.parse("<p>mill of <i>the old and</i> the <i>a</i> end of</p>")
            .encoded()
            .newReader();
    WordMap map = map(tree, OPTIONS.withAnalyzer("english"));
    assertEquals(List.of(2, 5), List.of(map.firstWord(3), map.endWord(3)));
    assertEquals(List.of(6, 7), List.of(map.firstWord(6), map.endWord(6)));
    assertEquals(9, map.positions());
  }

  @Test
  void agreesWithOffsetsInThePlainText() throws IOException {
    long seed = Long.getLong("tests.seed.xml", System.nanoTime());
    Random random = new Random(seed);
    for (int round = 0; round < 100; round++) {
      StringBuilder xml = new StringBuilder("<r>");
      for (int left = random.nextInt(round % 10 == 0 ? 1500 : 10); left > 0; left--) {
        content(random, 4, xml);
      }
      check(XmlTree.parse(xml + "</r>").encoded().newReader(), random, "seed " + seed);
    }
  }

  private static void content(Random random, int depth, StringBuilder xml) {
    if (depth == 0 || random.nextBoolean()) {
      xml.append(List.of("x", "y ", " ", " z z z", "<!--c-->", "<?p?>").get(random.nextInt(6)));
      return;
    }
    String name = List.of("i", "i", "i", "p", "note", "del").get(random.nextInt(6));
    xml.append('<').append(name).append(random.nextBoolean() ? " a='v'>" : ">");
    for (int left = random.nextInt(4); left > 0; left--) {
      content(random, depth - 1, xml);
    }
    xml.append("</").append(name).append('>');
  }

  private static void check(TreeReader tree, Random random, String seed) throws IOException {
    int[] starts = new int[tree.nodeCount()];
    int[] ends = new int[tree.nodeCount()];
    StringBuilder plain = new StringBuilder();
    flatten(tree, 1, false, plain, starts, ends);
    List<MatchResult> words = Pattern.compile("\\S+").matcher(plain).results().toList();
    WordMap map = map(tree, OPTIONS);
    assertEquals(words.size(), map.positions(), seed);
    int[] holders = new int[words.size()];
    int[] texts = new int[words.size()];
    for (int node = 1; node < tree.nodeCount(); node++) {
      if (tree.kind(node) > Kinds.TEXT) {
        continue;
      }
      List<Integer> inside = new ArrayList<>();
      for (int word = 0; word < words.size(); word++) {
        if (words.get(word).start() >= starts[node] && words.get(word).start() < ends[node]) {
          texts[word] = node;
          if (words.get(word).end() <= ends[node]) {
            inside.add(word);
            holders[word] = tree.kind(node) == Kinds.ELEMENT ? node : holders[word];
          }
        }
      }
      assertEquals(
          inside, IntStream.range(map.firstWord(node), map.endWord(node)).boxed().toList(), seed);
    }
    List<Integer> order = new ArrayList<>(IntStream.range(0, words.size()).boxed().toList());
    Collections.shuffle(order, random);
    for (int word : order) {
      assertEquals(texts[word], map.nodeAt(word), seed);
      assertEquals(holders[word], map.holder(word), seed);
    }
    int[] batch = order.stream().limit(WordMap.BATCH).mapToInt(word -> word).toArray();
    int[] expected = Arrays.stream(batch).map(word -> texts[word]).toArray();
    map.nodesAt(batch, batch.length);
    assertArrayEquals(expected, batch, seed);
    checkSeek(tree, seed);
  }

  /** Seeking must find the very runs that a walk from the start does. */
  private static void checkSeek(TreeReader tree, String seed) {
    TextRuns walk = new TextRuns(OPTIONS.wordRules(), tree);
    TextRuns jump = new TextRuns(OPTIONS.wordRules(), tree);
    walk.reset();
    jump.reset();
    while (walk.next()) {
      int last = walk.pieceNode(walk.pieces() - 1);
      assertTrue(jump.moveTo(last), seed);
      assertEquals(walk.textAndNext(), jump.textAndNext(), seed);
    }
  }

  private static void flatten(
      TreeReader tree, int node, boolean skipped, StringBuilder plain, int[] starts, int[] ends) {
    starts[node] = plain.length();
    if (tree.kind(node) == Kinds.TEXT && !skipped) {
      plain.append(tree.value(node));
    } else if (tree.kind(node) == Kinds.ELEMENT) {
      String name = tree.localName(tree.type(node));
      String edge = skipped || OPTIONS.inline().contains(name) ? "" : " ";
      plain.append(edge);
      for (int child = node + 1; child <= tree.end(node); child = tree.end(child) + 1) {
        flatten(tree, child, skipped || OPTIONS.skipped().contains(name), plain, starts, ends);
      }
      plain.append(edge);
    }
    ends[node] = plain.length();
  }
}
