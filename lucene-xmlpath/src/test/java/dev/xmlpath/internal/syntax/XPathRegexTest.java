package dev.xmlpath.internal.syntax;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.xmlpath.xpath.XPathException;
import java.util.List;
import java.util.Random;
import net.sf.saxon.s9api.Processor;
import net.sf.saxon.s9api.QName;
import net.sf.saxon.s9api.SaxonApiException;
import net.sf.saxon.s9api.XPathCompiler;
import net.sf.saxon.s9api.XPathSelector;
import net.sf.saxon.s9api.XdmAtomicValue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class XPathRegexTest {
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

  private static boolean matches(String text, String pattern, String flags) {
    return XPathRegex.compile(pattern, flags).matcher(text).find();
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
    assertThrows(XPathException.class, () -> XPathRegex.compile(pattern, ""));
  }
}
