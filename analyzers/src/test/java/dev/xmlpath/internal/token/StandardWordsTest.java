package dev.xmlpath.internal.token;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.xmlpath.internal.tree.Seeds;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.CharArraySet;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.apache.lucene.analysis.tokenattributes.OffsetAttribute;
import org.apache.lucene.util.CharsRef;
import org.junit.jupiter.api.Test;

class StandardWordsTest {
  private static final String COMMON = "aZäßİΣя19 .,:;'\"-#*·’\n";

  private final Analyzer standard = new StandardAnalyzer();
  private final StandardWords plain = new StandardWords();

  /** Returns whether the text is plain, after checking its words if so. */
  private boolean agrees(String text) throws IOException {
    if (!plain.read(new CharsRef(("x" + text + "x").toCharArray(), 1, text.length()))) {
      return false;
    }
    List<String> expected = new ArrayList<>();
    try (TokenStream tokens = standard.tokenStream("", text)) {
      CharTermAttribute term = tokens.addAttribute(CharTermAttribute.class);
      OffsetAttribute offsets = tokens.addAttribute(OffsetAttribute.class);
      for (tokens.reset(); tokens.incrementToken(); ) {
        expected.add(term + " " + offsets.startOffset() + " " + offsets.endOffset());
      }
      tokens.end();
    }
    List<String> actual = new ArrayList<>();
    for (int i = 0; i < plain.count(); i++) {
      actual.add(
          plain.word(i).utf8ToString() + " " + plain.startOffset(i) + " " + plain.endOffset(i));
    }
    assertEquals(expected, actual, text);
    return true;
  }

  @Test
  void everyCharacterBesideEveryCommonOne() throws IOException {
    for (char c = 0; c < 0x2100; c++) {
      StringBuilder text = new StringBuilder("" + c + c + " a" + c + c + "a");
      for (String other : COMMON.split("", 0)) {
        text.append(" " + c + other + c + " " + other + c + other + " a" + other + c + other + "1");
      }
      boolean isPlain = agrees(text.toString());
      assertTrue(isPlain || c > 0x7F || c == '_', "U+" + Integer.toHexString(c));
    }
  }

  @Test
  void randomTexts() throws IOException {
    Random random = Seeds.newRandom();
    int plainTexts = 0;
    for (int round = 0; round < 20_000; round++) {
      StringBuilder text = new StringBuilder();
      for (int left = random.nextInt(12); left > 0; left--) {
        text.append(
            switch (random.nextInt(20)) {
              case 0 -> (char) random.nextInt(0x600);
              case 1 -> (char) random.nextInt(0x1E00, 0x2100);
              default -> COMMON.charAt(random.nextInt(COMMON.length()));
            });
      }
      plainTexts += agrees(text.toString()) ? 1 : 0;
    }
    assertTrue(plainTexts > 10_000, plainTexts + " were plain");
  }

  @Test
  void longWordsAreCutAsLuceneCutsThem() throws IOException {
    for (int length = 240; length < 270; length++) {
      for (String end : List.of("", " b", ".", ". b", ".b", ".1")) {
        assertTrue(agrees("a " + "a".repeat(length) + end) || length >= 250);
        assertTrue(agrees(" ".repeat(length) + "abc" + end + ".".repeat(length) + "a"));
      }
    }
  }

  @Test
  void standsOnlyForTheAnalyzerAsItComes() {
    assertTrue(StandardWords.standsFor(standard));
    assertFalse(
        StandardWords.standsFor(new StandardAnalyzer(new CharArraySet(List.of("a"), false))));
    StandardAnalyzer cutting = new StandardAnalyzer();
    cutting.setMaxTokenLength(5);
    assertFalse(StandardWords.standsFor(cutting));
  }
}
