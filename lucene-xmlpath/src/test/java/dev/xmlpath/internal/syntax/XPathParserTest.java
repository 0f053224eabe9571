package dev.xmlpath.internal.syntax;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.xmlpath.xpath.XPathContext;
import dev.xmlpath.xpath.XPathException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class XPathParserTest {
  static final XPathContext CONTEXT =
      XPathContext.DEFAULT
          .withNamespace("tei", "urn:t")
          .withNameField("name")
          .withVariable("who", "a'b\"] | //x")
          .withVariable("three", "3")
          .withVariable("n", -2.5)
          .withVariable("yes", true)
          .withVariable("terms", List.of("x", "y z"));

  static Expr parse(String query) {
    return XPathParser.parse(query, CONTEXT);
  }

  /** Asserts the message, and that the caret stands where the query has a section sign. */
  static void assertRefused(String marked, String message) {
    XPathException e = assertThrows(XPathException.class, () -> parse(marked.replace("§", "")));
    assertTrue(e.reason().contains(message), e.getMessage());
    assertEquals(marked.indexOf('§'), e.position(), e.getMessage());
  }

  static void assertPrints(String query, String printed) {
    Expr expr = parse(query);
    assertEquals(printed, ExprPrinter.print(expr));
    assertEquals(expr, XPathParser.parse(printed, XPathContext.DEFAULT.withNameField("name")));
  }

  @Test
  void spellsOutAbbreviations() {
    Step id = new Step(Axis.ATTRIBUTE, new NodeTest(NodeTest.Kind.ATTRIBUTE, "", "id"), List.of());
    Step down = new Step(Axis.DESCENDANT_OR_SELF, NodeTest.ANY, List.of());
    Step up = new Step(Axis.PARENT, NodeTest.ANY, List.of());
    assertEquals(new Expr.Path(new Expr.Root(), List.of(down, id, up)), parse("//@id/./.."));
    assertEquals(new Expr.Root(), parse("/"));
    assertEquals(new Expr.Call(Function.NAME, List.of(new Expr.Context())), parse("name()"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      quoteCharacter = '`',
      textBlock =
          """
          a or b and c = d < e + f * -g | h → a or (b and (c = (d < (e + (f * (-(g | h)))))))
          -a | b * c + d < e = f and g or h → ((((((-(a | b)) * c) + d) < e) = f) and g) or h
          1 - 2 - 3                         → (1 - 2) - 3
          8 div 4 mod 3 * 2                 → ((8 div 4) mod 3) * 2
          1 = 2 != 3                        → (1 = 2) != 3
          3 > 2 >= 1                        → (3 > 2) >= 1
          div div div                       → (child::div) div (child::div)
          * * *                             → (child::*) * (child::*)
          or or and and mod                 → (child::or) or ((child::and) and (child::mod))
          a-b -c                            → (child::a-b) - (child::c)
          1div .5                           → 1.0 div 0.5
          text/node                         → child::text/child::node
          a contains text 'x' = b           → (a contains text 'x') = b
          a = b | c contains text 'x'       → a = ((b | c) contains text 'x')
          contains contains text 'x'        → (child::contains) contains text 'x'
          """)
  void bindsOperators(String query, String explicit) {
    assertEquals(parse(explicit), parse(query));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      quoteCharacter = '`',
      textBlock =
          """
          /descendant-or-self::node()/child :: a[ 1 ] → //a[1]
          descendant-or-self::node()/attribute::*     → .//@*
          a//.                                        → a/descendant-or-self::node()
          ./a/parent::node()/parent::node()[b]        → a/../parent::node()[b]
          tei:a/@tei:*/@xml:lang                      → Q{urn:t}a/@Q{urn:t}*/@xml:lang
          *:a/Q{}b/Q{}*/Q                             → *:a/b/Q{}*/Q
          (//a)[1][b]/c                               → (//a)[1][b]/c
          (a/b)/c | id('x')//d                        → (a/b)/c | id('x')//d
          / = / | a                                   → (/) = (/) | a
          1 - (2 - 3) * --a                           → 1 - (2 - 3) * --a
          (a or b) and (c and d)                      → (a or b) and (c and d)
          processing-instruction(x)                   → processing-instruction('x')
          namespace::p/ancestor-or-self::comment()    → namespace::p/ancestor-or-self::comment()
          0.000000010 + 100000000000000000000.        → 0.00000001 + 100000000000000000000
          Q{http://www.w3.org/2005/xpath-functions}name() → name(.)
          --1 - -0                                    → 1 - -0
          'it''s'                                     → "it's"
          a[. = $who or $n or $yes]                   → a[. = 'a''b"] | //x' or -2.5 or true()]
          희곡/𠮷[label() = by-label('1')]             → 희곡/𠮷[label(.) = by-label('1')]
          (doc('a') | collection($three))//b | //c    → (doc('a') | collection('3'))//b | //c
          count(doc('a')//b[/c]) > 1                  → count(doc('a')//b[/c]) > 1
          matches(., '(', 'q')                        → matches(., '(', 'q')
          """)
  void printsWhatParsesBack(String query, String printed) {
    assertPrints(query, printed);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      quoteCharacter = '`',
      textBlock =
          """
          §                         → expected an expression
          //a[b§                    → expected ']', found the end
          //a[§]                    → expected an expression
          /a/§                      → expected a step
          /a §b                     → expected an operator
          a[. = §'x]                → never ends
          child::§()                → expected a name
          §folowing::a              → did you mean 'following'
          §cuont(a)                 → did you mean 'count'
          §fn:count(a)              → did you mean 'count'
          §txet()                   → did you mean 'text'
          a/§x:b                    → --ns x=URI
          §tie:b                    → did you mean 'tei'
          a = §$woh                 → did you mean 'who'
          a = §$other               → --var other=VALUE
          concat(a, §$terms)        → is a list
          §contains(a)              → expected 2 arguments for contains(), found 1
          not(a, §b)                → expected 1 argument for not()
          §concat(a)                → 2 or more
          count(§1)                 → expected nodes as the argument of count(), found a number
          a | §'b'                  → expected nodes
          §true()[1]                → found a boolean
          §$who/a                   → found a string
          matches(., §'a(')         → expected ')'
          matches(., 'a', §'g')     → expected flags
          a[§doc('x')]              → outermost path
          §doc('x')//a = //b        → cannot join
          concat(doc('x'), §doc('y')) → cannot join
          doc(§@href)               → expected a string
          a[@b §== 1]               → write '='
          a[b §&& c]                → write 'and'
          a[. eq §('x', 'y')]       → no sequences
          §(a, b)[1]                → no sequences
          a §(: (: :) b             → never ends
          a/§('b')                  → expected nodes
          a except §1               → expected nodes
          a/§name()                 → takes the path as its argument
          §for $x in a return $x    → use predicates
          §if (a) then b else c     → use predicates
          §data(a)                  → write string(a)
          a[. > §1e3]               → no exponent
          .§[a]                     → self::node()
          a[. = §“x”]               → straight quotes
          a[. §contains 'x']        → contains text 'word'
          §Q{urn:a                  → Q{uri}name
          """)
  void pointsAtTheFault(String marked, String message) {
    assertRefused(marked, message);
  }

  @Test
  void defaultNamespaceCoversElementsOnly() {
    Expr expr = XPathParser.parse("a/@b/Q{}c/*", CONTEXT.withDefaultNamespace("urn:d"));
    assertEquals("Q{urn:d}a/@b/c/*", ExprPrinter.print(expr));
  }

  @Test
  void docNeedsNames() {
    XPathException e =
        assertThrows(
            XPathException.class, () -> XPathParser.parse("doc('a')", XPathContext.DEFAULT));
    assertTrue(e.reason().contains("withNameField"), e.reason());
  }

  @Test
  void embeddedExpressionEndsWhereItCannotGoOn() {
    String text = "replace node //a[with] with <b c='&#1;>";
    XPathParser.Embedded embedded = XPathParser.parseEmbedded(text, 12, CONTEXT);
    assertEquals(parse("//a[with]"), embedded.expr());
    assertEquals(text.indexOf(" with "), embedded.end());
    assertEquals(1, XPathParser.parseEmbedded("a ; 'open", 0, CONTEXT).end());
  }

  @Test
  void focusStopsAtPredicates() {
    assertTrue(Exprs.usesPosition(parse("1 + round(last() div 2)")));
    assertTrue(Exprs.usesPosition(parse("id(position())/a")));
    assertFalse(Exprs.usesPosition(parse("a[last()] | (b)[position() = 1]")));
    assertTrue(Exprs.usesContext(parse("lang('en')")));
    assertTrue(Exprs.usesContext(parse("/a = string()")));
    assertFalse(Exprs.usesContext(parse("//a[. = b][last()] | id('x')")));
    assertEquals(List.of(parse("/"), parse("1"), parse("c")), Exprs.children(parse("/a[1]/b[c]")));
  }
}
