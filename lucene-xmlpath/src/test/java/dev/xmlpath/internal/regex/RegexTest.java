package dev.xmlpath.internal.regex;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.xmlpath.xpath.XPathException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;
import net.sf.saxon.s9api.Processor;
import net.sf.saxon.s9api.QName;
import net.sf.saxon.s9api.SaxonApiException;
import net.sf.saxon.s9api.XPathCompiler;
import net.sf.saxon.s9api.XPathSelector;
import net.sf.saxon.s9api.XdmAtomicValue;
import org.apache.lucene.util.BytesRef;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RegexTest {
  private static final List<String> ATOMS =
      List.of(
          "a",
          "B",
          "é",
          "&",
          "#",
          ".",
          "\\.",
          "\\n",
          "\\d",
          "\\D",
          "\\w",
          "\\W",
          "\\s",
          "\\S",
          "\\i",
          "\\I",
          "\\c",
          "\\C",
          "\\p{Lu}",
          "\\P{Ll}",
          "\\p{IsGreek}",
          "[a-c]",
          "[^a\\d]",
          "[a&&b]",
          "[-a]",
          "[1-]",
          "[a-z-[b]]",
          "[^a-b-[C]]",
          "[\\w-[a-c-[b]]]",
          "[a\\p{Lu}]",
          "[^b\\p{Lu}]",
          "[^\\W_]",
          "[ ]",
          "(a|b)",
          "(?:ab)",
          "😀");
  private static final List<String> QUANTIFIERS =
      List.of("", "", "", "*", "+", "?", "{2}", "{1,2}?");
  private static final int[] LETTERS = "aAbBcéÉα1٣_-:.&# \n\r\u2028😀".codePoints().toArray();

  private static RegexMatcher matcher(String pattern, String flags) {
    return Regex.parse(pattern, flags).matcher(steps -> {}, bytes -> {});
  }

  private static boolean matches(String text, String pattern, String flags) {
    return matcher(pattern, flags).find(new BytesRef(text));
  }

  /** In the syntax that XPath and Java share. */
  private static String randomPattern(Random random, int depth) {
    StringBuilder pattern = new StringBuilder();
    for (int parts = random.nextInt(4); parts > 0; parts--) {
      int kind = random.nextInt(depth > 0 ? 10 : 7);
      if (kind == 0) {
        pattern.append("^$|".charAt(random.nextInt(3)));
        continue;
      }
      pattern.append(
          kind < 7
              ? pick(random, "a", "a", "b", "é", "語", "😀", ".", "[^a]", "\\n")
              : "(" + randomPattern(random, depth - 1) + ")");
      pattern.append(pick(random, "", "", "", "*", "+", "?", "{2}", "{0,2}", "{2,}?", "{0}"));
    }
    return pattern.toString();
  }

  private static String pick(Random random, String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  @Test
  void bothMatchersAndTheLiteralsAgreeWithJava() {
    long seed = Long.getLong("xmlpath.seed", System.nanoTime());
    Random random = new Random(seed);
    for (int round = 0; round < 500 * Integer.getInteger("xmlpath.rounds", 4); round++) {
      String pattern = randomPattern(random, 2);
      String flags = pick(random, "s", "si", "sm");
      Regex regex = Regex.parse(pattern, flags);
      RegexMatcher automaton = regex.matcher(steps -> {}, bytes -> {});
      RegexMatcher backtracker = regex.backtracker(steps -> {}, bytes -> {});
      // Java leaves a repeat after an empty round even below its minimum, which anchors can show.
      Pattern java =
          pattern.matches(".*(?<!\\[)[$^].*\\)\\{2.*") || flags.contains("m")
              ? null
              : Pattern.compile("(?u" + flags + ")" + pattern.replace("$", "\\z"));
      for (int i = 0; i < 10; i++) {
        StringBuilder letters = new StringBuilder();
        for (int length = random.nextInt(6); length > 0; length--) {
          letters.append(pick(random, "a", "a", "A", "b", "é", "É", "語", "😀", "\n"));
        }
        String text = letters.toString();
        String what = "-Dxmlpath.seed=" + seed + ": /" + pattern + "/" + flags + " on " + text;
        byte[] padded = ("b" + text + "a").getBytes(StandardCharsets.UTF_8);
        boolean found = automaton.find(padded, 1, padded.length - 1);
        assertEquals(found, backtracker.find(padded, 1, padded.length - 1), what);
        if (java != null) {
          assertEquals(java.matcher(text).find(), found, what);
        }
        if (found && !regex.literals().isEmpty()) {
          String folded = regex.ignoresCase() ? text.toLowerCase(Locale.ROOT) : text;
          assertTrue(regex.literals().stream().anyMatch(folded::contains), what);
        }
      }
    }
  }

  @Test
  void findsTheRarestLiterals() {
    assertEquals(List.of("Herz"), Regex.parse("Herz(ens)?lieb", "").literals());
    assertEquals(List.of("NCT"), Regex.parse("^NCT[0-9]{8}", "").literals());
    assertEquals(List.of("Liebe", "Hass"), Regex.parse("e (Liebe|Hass)", "").literals());
    assertEquals(List.of("a.b"), Regex.parse("a.b", "q").literals());
    assertEquals(List.of(), Regex.parse("abc|\\d", "").literals());
  }

  @Test
  void caseVariantsIncludeThoseThatNothingMapsTo() {
    assertTrue(matches("\u2126", "[\u0391-\u03A9]", "i"));
    assertTrue(matches("\u212A", "[a-z]", "i"));
    assertTrue(matches("k", "[\u212A-\u212B]", "i"));
    assertTrue(matches("\u03C2", "\u03A3", "i"));
    assertFalse(matches("\u2126", "[^\u03C9]", "i"));
    assertFalse(matches("\u2126", "[\u0391-\u03A9]", ""));
  }

  @Test
  void timeIsLinearWithoutBackReferences() {
    String text = "xy".repeat(100_000);
    for (String pattern :
        List.of(
            "^(x|y)+z",
            "(x+y*)+z",
            "^(.*)*z",
            "(x|y|xy)*z",
            "((((){999}){999}){999}){999}z",
            "(".repeat(150) + "x" + ")+".repeat(150) + "z")) {
      AtomicLong steps = new AtomicLong();
      RegexMatcher matcher = Regex.parse(pattern, "").matcher(steps::addAndGet, bytes -> {});
      assertFalse(matcher.find(new BytesRef(text)), pattern);
      assertTrue(matcher.find(new BytesRef(text + "xyxz")), pattern);
      assertTrue(steps.get() < text.length(), pattern);
    }
    assertTrue(matches(text, "^(x|y)+$", ""));
  }

  @Test
  void exponentiallyManyStatesTakeBoundedMemory() {
    AtomicLong bytes = new AtomicLong();
    RegexMatcher matcher = Regex.parse("é[éb]{30}c", "").matcher(steps -> {}, bytes::addAndGet);
    StringBuilder text = new StringBuilder();
    new Random(1).ints(30_000, 0, 2).forEach(i -> text.append("éb".charAt(i)));
    assertTrue(matcher.find(new BytesRef(text + "é" + "b".repeat(30) + "c")));
    assertFalse(matcher.find(new BytesRef(text + "b".repeat(31) + "c")));
    assertTrue(bytes.get() > 4 << 20 && bytes.get() < 12 << 20, bytes + " bytes");
  }

  @Test
  void countsTooLargeToUnrollStillMatch() {
    assertTrue(matches("a".repeat(1000), "^a{1,999999999}$", ""));
    assertFalse(matches("ab".repeat(1000), "((ab){999}){999}", ""));
    assertTrue(matches("ab".repeat(360_000), "^((ab){600}){600}$", ""));
  }

  @Test
  void theDeepestPatternIsMatchedOrRefusedOnASmallStack() throws Exception {
    String pattern = "(a|b".repeat(200) + ")*".repeat(200) + "\\1";
    assertTrue(matches("a", pattern, "i"));
    FutureTask<String> match =
        new FutureTask<>(
            () -> {
              try {
                return String.valueOf(matches("a", pattern, "i"));
              } catch (XPathException e) {
                return e.getMessage();
              }
            });
    new Thread(null, match, "small stack", 160 << 10).start();
    assertTrue(match.get().matches("true|.*nests too deeply.*"), match.get());
  }

  @Test
  void backtrackingIsBounded() {
    XPathException e =
        assertThrows(
            XPathException.class, () -> matches("a".repeat(30_000), "(a*)(a*)\\1\\2b", ""));
    assertTrue(e.getMessage().contains("too many steps"), e.getMessage());
    assertTrue(matches("xy".repeat(50_000) + "y", "^(x|y)+\\1$", ""));
  }

  @Test
  void agreesWithSaxonOnOneAtom() throws SaxonApiException {
    XPathCompiler compiler = new Processor(false).newXPathCompiler();
    compiler.setAllowUndeclaredVariables(true);
    XPathSelector saxon = compiler.compile("matches($text, $pattern, $flags)").load();
    long seed = Long.getLong("xmlpath.seed", System.nanoTime());
    Random random = new Random(seed);
    for (int round = 0; round < 5000; round++) {
      String flags = List.of("", "s", "i", "x", "is").get(random.nextInt(5));
      String pattern =
          (random.nextBoolean() ? "^" : "")
              + ATOMS.get(random.nextInt(ATOMS.size()))
              + QUANTIFIERS.get(random.nextInt(QUANTIFIERS.size()))
              + (random.nextBoolean() ? "$" : "");
      StringBuilder text = new StringBuilder();
      random
          .ints(random.nextInt(3), 0, LETTERS.length)
          .forEach(i -> text.appendCodePoint(LETTERS[i]));
      saxon.setVariable(new QName("text"), new XdmAtomicValue(text.toString()));
      saxon.setVariable(new QName("pattern"), new XdmAtomicValue(pattern));
      saxon.setVariable(new QName("flags"), new XdmAtomicValue(flags));
      assertEquals(
          saxon.effectiveBooleanValue(),
          matches(text.toString(), pattern, flags),
          "-Dxmlpath.seed=" + seed + ": /" + pattern + "/" + flags + " on '" + text + "'");
    }
  }

  @Test
  void linesEndAtLineFeedsOnly() {
    assertFalse(matches("a\n", "a$", ""));
    assertTrue(matches("x\na\ny", "^a$", "m"));
    assertFalse(matches("x\ra\ry", "^a$", "m"));
    assertFalse(matches("a\n", "^$", "m"));
    assertTrue(matches("", "^$", "m"));
  }

  @Test
  void flagsChangeHowThePatternIsRead() {
    assertTrue(matches("ab c", "a b [ ] c", "x"));
    assertTrue(matches("a b", "a\\ sb", "x"));
    assertTrue(matches("A.(", "a.(", "qi"));
    assertFalse(matches("ab", "a.", "q"));
  }

  /** Saxon departs from the specification here, so it cannot be asked. */
  @Test
  void characterBeforeAHyphenIsCaseBlindToo() {
    assertTrue(matches("A", "[a-]", "i"));
    assertFalse(matches("A", "[^a-[b]]", "i"));
  }

  @Test
  void backReferences() {
    assertTrue(matches("abab", "^(ab)\\1$", ""));
    assertFalse(matches("abac", "^(ab|ac)\\1$", ""));
    assertTrue(matches("aa0", "^(a)\\10$", ""));
    assertTrue(matches("b", "^(a)?b\\1$", ""));
    assertTrue(matches("éÉ", "^(.)\\1$", "i"));
    assertTrue(matches("aba", "^(?:(a)|b)*\\1$", ""));
    assertTrue(matches("k=k=", "^(?:(k)?=\\1){2}$", ""));
    assertFalse(matches("k=k=k", "^(?:(k)?=\\1){2}$", ""));
    assertTrue(matches("acbb", "^(?:(?:(a)c)?b)+\\1$", ""));
  }

  @Test
  void repeatedClassesNeedNoStack() {
    assertTrue(matches("aB".repeat(100_000), "^[a\\p{Lu}-[c]]+$", "i"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(",
        ")",
        "[",
        "[]",
        "[^]",
        "a]",
        "*a",
        "a**",
        "a*+",
        "a{",
        "a{2,1}",
        "a{,2}",
        "\\",
        "\\b",
        "\\Qa",
        "(?i)a",
        "(?=a)",
        "\\1",
        "(a\\1)",
        "[b-a]",
        "[a[b]]",
        "[a-\\d]",
        "\\p{Alpha}",
        "\\p{IsNowhere}"
      })
  void refusesWhatXPathDoesNotHave(String pattern) {
    assertThrows(XPathException.class, () -> Regex.parse(pattern, ""));
  }
}
