package dev.xmlpath.internal.host;

import dev.xmlpath.xml.XmlLimits;
import dev.xmlpath.xml.XmlReader;
import dev.xmlpath.xpath.XPathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.ToLongFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Each limit that an operator may set, with its default. {@link Dialect} spells its name. */
public enum Limit {
  MAX_SIZE(true, XmlLimits.DEFAULT.maxSize()),
  MAX_DEPTH(true, XmlLimits.DEFAULT.maxDepth()),
  MAX_ENTITY_EXPANSION(true, XmlLimits.DEFAULT.maxEntityExpansion()),
  ENTITY_RATIO(true, XmlReader.DEFAULT_ENTITY_RATIO),

  /**
   * Documents are judged by this heap and never by a node's own, so that a replica takes whatever
   * its primary took. The default is the smallest heap that these servers run on.
   */
  ASSUMED_HEAP(true, 256L << 20),

  MAX_QUERY_LENGTH(false, XPathContext.Limits.DEFAULT.length()),
  MAX_QUERY_NESTING(false, XPathContext.Limits.DEFAULT.nesting()),
  MAX_QUERY_CHAIN(false, XPathContext.Limits.DEFAULT.chain()),
  MAX_QUERY_WORDS(false, XPathContext.DEFAULT.maxWords()),
  MAX_QUERY_MEMORY(false, XPathContext.DEFAULT.maxMemory()),

  /** The heap that the nodes and snippets of one request may take, on all its shards. */
  MAX_LISTING_SIZE(false, 64L << 20);

  private static final Pattern QUANTITY = Pattern.compile("([0-9]{1,18}) ?([kmg]?)b?");

  private final boolean onDocuments;
  private final long byDefault;

  Limit(boolean onDocuments, long byDefault) {
    this.onDocuments = onDocuments;
    this.byDefault = byDefault;
  }

  public static List<Limit> ofDocuments() {
    return Arrays.stream(values()).filter(limit -> limit.onDocuments).toList();
  }

  public static List<Limit> ofQueries() {
    return Arrays.stream(values()).filter(limit -> !limit.onDocuments).toList();
  }

  public long byDefault() {
    return byDefault;
  }

  /** Reads a number such as {@code 4096} or {@code 16mb}. */
  public long parse(Object value, Dialect dialect) {
    Matcher parts = QUANTITY.matcher(value.toString().toLowerCase(Locale.ROOT));
    if (parts.matches()) {
      long number = Long.parseLong(parts.group(1));
      int shift = 10 * List.of("", "k", "m", "g").indexOf(parts.group(2));
      if (number > 0 && number <= Long.MAX_VALUE >> shift) {
        return number << shift;
      }
    }
    throw new IllegalArgumentException(
        dialect.name(this) + " must be a positive number such as 4096 or 16mb, not " + value);
  }

  /** A context with no bindings, under these limits. */
  public static XPathContext context(ToLongFunction<Limit> limits) {
    return XPathContext.DEFAULT
        .withLimits(
            new XPathContext.Limits(
                MAX_QUERY_LENGTH.intOf(limits),
                MAX_QUERY_NESTING.intOf(limits),
                MAX_QUERY_CHAIN.intOf(limits)))
        .withMaxWords(MAX_QUERY_WORDS.intOf(limits))
        .withMaxMemory(limits.applyAsLong(MAX_QUERY_MEMORY));
  }

  static XmlReader reader(ToLongFunction<Limit> limits) {
    return XmlReader.DEFAULT
        .withLimits(
            new XmlLimits(
                limits.applyAsLong(MAX_SIZE),
                MAX_DEPTH.intOf(limits),
                limits.applyAsLong(MAX_ENTITY_EXPANSION),
                limits.applyAsLong(ASSUMED_HEAP)))
        .withEntityRatio(ENTITY_RATIO.intOf(limits));
  }

  private int intOf(ToLongFunction<Limit> limits) {
    return (int) Math.min(Integer.MAX_VALUE, limits.applyAsLong(this));
  }
}
