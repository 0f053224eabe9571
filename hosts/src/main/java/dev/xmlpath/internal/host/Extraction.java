package dev.xmlpath.internal.host;

import dev.xmlpath.internal.number.XPathNumbers;
import dev.xmlpath.search.NodeHit;
import dev.xmlpath.search.XmlPathQuery;
import dev.xmlpath.xml.XmlTree;
import dev.xmlpath.xpath.XPathContext;
import dev.xmlpath.xpath.XPathException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Takes the values of ordinary fields out of a document, by XPath. Immutable. */
public final class Extraction {
  /** How much of a value a message quotes. */
  private static final int QUOTED = 100;

  /** What a server may hold for a value besides its characters, counted as characters. */
  private static final int VALUE_COST = 32;

  private final Map<String, XmlPathQuery> expressions = new TreeMap<>();
  private final Dialect dialect;

  /** The values of nested elements repeat their text, and so may far exceed the document. */
  private final long maxCharacters;

  Extraction(FieldSetting.Source settings, Dialect dialect) {
    this.dialect = dialect;
    long heap = FieldSetting.of(Limit.ASSUMED_HEAP).in(settings);
    maxCharacters = heap / 16;
    XPathContext context =
        XPathContext.DEFAULT
            .withMaxMemory(Math.max(1, heap / 4))
            .withNamespaces(FieldSetting.NAMESPACES.in(settings))
            .withDefaultNamespace(FieldSetting.DEFAULT_NAMESPACE.in(settings));
    for (Map.Entry<String, String> each : FieldSetting.EXTRACT.in(settings).entrySet()) {
      try {
        expressions.put(each.getKey(), XmlPathQuery.parse("", each.getValue(), context));
      } catch (XPathException e) {
        throw failure(each.getKey(), dialect.message(e));
      }
    }
  }

  /** The fields that are filled. */
  public Set<String> targets() {
    return expressions.keySet();
  }

  /**
   * Gives each target its values: one for each node, or the one that the expression has. White
   * space at the ends is dropped, and an empty string or NaN is no value.
   *
   * @throws IllegalArgumentException if an expression fails on this document
   */
  public Map<String, List<String>> values(XmlTree tree) {
    Map<String, List<String>> all = new TreeMap<>();
    long characters = 0;
    for (Map.Entry<String, XmlPathQuery> each : expressions.entrySet()) {
      List<String> values = new ArrayList<>();
      try {
        if (each.getValue().selectsNodes()) {
          for (NodeHit hit : each.getValue().select(tree)) {
            String text = hit.text();
            characters += VALUE_COST + text.length();
            if (characters > maxCharacters) {
              throw failure(
                  each.getKey(),
                  "the values are too large for the heap in " + dialect.name(Limit.ASSUMED_HEAP));
            }
            values.add(text.trim());
          }
        } else {
          values.add(spelled(each.getValue().evaluate(tree)));
        }
      } catch (XPathException e) {
        throw failure(each.getKey(), dialect.message(e));
      }
      values.removeIf(String::isEmpty);
      all.put(each.getKey(), values);
    }
    return all;
  }

  private static String spelled(Object value) {
    if (value instanceof Double number) {
      return number.isNaN() ? "" : XPathNumbers.format(number);
    }
    return value.toString().trim();
  }

  /** What to throw when a target cannot be filled. */
  public static IllegalArgumentException failure(String target, String reason) {
    return new IllegalArgumentException("cannot extract field [" + target + "]: " + reason);
  }

  /** What to throw when a target refuses a value. */
  public static IllegalArgumentException misfit(String target, String value, String reason) {
    return failure(target, "the value '" + cut(value, QUOTED) + "' " + cut(reason, 4 * QUOTED));
  }

  /** The same, for a refusal by the target's type. Its outer message may quote the whole XML. */
  public static IllegalArgumentException misfit(
      String target, String value, String type, Throwable refusal) {
    Throwable cause = refusal.getCause() == null ? refusal : refusal.getCause();
    return misfit(target, value, "does not fit the type [" + type + "]: " + cause.getMessage());
  }

  private static String cut(String text, int length) {
    return text.codePointCount(0, text.length()) <= length
        ? text
        : text.substring(0, text.offsetByCodePoints(0, length)) + "...";
  }
}
