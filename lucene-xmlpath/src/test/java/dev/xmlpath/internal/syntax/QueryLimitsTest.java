package dev.xmlpath.internal.syntax;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.xmlpath.xpath.XPathContext;
import dev.xmlpath.xpath.XPathException;
import java.util.List;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;

/** Every way in which a query can grow is bounded, and generously. */
public class QueryLimitsTest {

  /** Queries of a given size, one for each construct that recurses. */
  public static final List<IntFunction<String>> SHAPES =
      List.of(
          n -> "(".repeat(n) + "a" + ")".repeat(n),
          n -> "a[".repeat(n) + "a" + "]".repeat(n),
          n -> "not(".repeat(n) + "a" + ")".repeat(n),
          n -> "(".repeat(n) + "a" + ")[1]".repeat(n),
          n -> "(a|".repeat(n) + "a" + ")".repeat(n),
          n -> "-".repeat(n) + "a",
          n -> "a" + "+a".repeat(n),
          n -> "a" + "=a".repeat(n),
          n -> "a" + "/a".repeat(n),
          n -> "a[a" + "/a".repeat(n) + "]",
          n -> "a[." + "//a".repeat(n) + "=1]",
          n -> "a[." + "/a/..".repeat(n) + "]",
          n -> "a[0<count(".repeat(30) + "a[." + "/a/..".repeat(n) + "]" + ")]".repeat(30),
          n -> "not(".repeat(95) + "a[." + "/a/..".repeat(n) + "]" + ")".repeat(95),
          n -> "a" + "[a]".repeat(n),
          n -> "a" + "|a".repeat(n),
          n -> "a[a" + " or a=1".repeat(n) + "]",
          n -> "a" + " and a".repeat(n),
          n -> "concat(a" + ",a".repeat(n) + ")",
          n -> ". contains text " + "(".repeat(n) + "'a'" + ")".repeat(n),
          n -> ". contains text 'a'" + " ordered".repeat(n),
          n -> ". contains text 'a'" + " not in 'b'".repeat(n),
          n -> ". contains text ('a'" + " ftand 'a'".repeat(n) + ") using wildcards");

  /** The largest query of a shape that the default limits admit. */
  public static String largest(IntFunction<String> shape) {
    int good = 1;
    int bad = 5000;
    while (bad - good > 1) {
      int middle = (good + bad) >>> 1;
      try {
        XPathParser.parse(shape.apply(middle), XPathContext.DEFAULT);
        good = middle;
      } catch (XPathException e) {
        bad = middle;
      }
    }
    return shape.apply(good);
  }

  @Test
  void hugeQueriesAreRefusedByName() {
    for (IntFunction<String> shape : SHAPES) {
      XPathException e =
          assertThrows(XPathException.class, () -> XPathParserTest.parse(shape.apply(5000)));
      assertTrue(e.reason().matches(".*the (nesting|chain) limit.*"), e.getMessage());
    }
    XPathException e =
        assertThrows(XPathException.class, () -> XPathParserTest.parse("a".repeat(100_001)));
    assertTrue(e.reason().contains("longer than 100000"), e.reason());
  }

  @Test
  void theLargestQueriesPrintAndCompare() {
    for (IntFunction<String> shape : SHAPES) {
      String query = largest(shape);
      assertTrue(query.length() >= shape.apply(95).length(), query);
      Expr expr = XPathParserTest.parse(query);
      Expr again = XPathParserTest.parse(ExprPrinter.print(expr));
      assertEquals(expr, again);
      assertEquals(expr.hashCode(), again.hashCode());
    }
  }

  @Test
  void shorthandsDoNotMultiplyAQuery() {
    String steps = "a" + "/(b | c)".repeat(40);
    assertTrue(ExprPrinter.print(XPathParserTest.parse(steps)).length() < 10 * steps.length());
    String compared = "(".repeat(40) + "1" + " = (1, 2))".repeat(40);
    XPathException e = assertThrows(XPathException.class, () -> XPathParserTest.parse(compared));
    assertTrue(e.reason().contains("length limit"), e.reason());
  }

  @Test
  void seriesInsideSeriesAddUp() {
    XPathContext context = XPathContext.DEFAULT.withLimits(new XPathContext.Limits(100, 10, 6));
    assertEquals(Expr.Type.NODES, XPathParser.parse("a/a[a/a/a]", context).type());
    assertThrows(XPathException.class, () -> XPathParser.parse("a/a[a/a/a/a]", context));
  }
}
