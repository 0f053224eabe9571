package dev.xmlpath.internal.host;

import dev.xmlpath.xpath.XPathException;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What a host's users call things. The library's messages advise options of the command line and
 * Java methods, which are of no use to a client of a server.
 */
public enum Dialect {
  /** OpenSearch and Elasticsearch. */
  JSON("\"variables\"", "\"namespaces\"", "as the command xmlpath bulk can"),
  SOLR("var.$1=VALUE", "ns.$1=URI", "the parameter split of XmlUpdateHandler");

  private static final Pattern OPTION = Pattern.compile("--(max-[a-z-]+[a-z]|entity-ratio)");
  private static final Pattern QUERY_LIMIT =
      Pattern.compile("the (length|nesting|chain) limit of XPathContext\\.Limits");
  private static final Pattern NEXT_WORD = Pattern.compile("_([a-z])");

  private final String variable;
  private final String namespace;
  private final String split;

  Dialect(String variable, String namespace, String split) {
    this.variable = variable;
    this.namespace = namespace;
    this.split = split;
  }

  /** The name of the setting. */
  public String name(Limit limit) {
    String name = limit.name().toLowerCase(Locale.ROOT);
    return this == JSON && Limit.ofQueries().contains(limit) ? "xmlpath." + name : spell(name);
  }

  /** Spells a name such as {@code max_size}. */
  private String spell(String name) {
    return this == JSON
        ? name
        : NEXT_WORD.matcher(name).replaceAll(next -> next.group(1).toUpperCase(Locale.ROOT));
  }

  /** The message of a failure, with the host's own settings in its advice. */
  public String message(Exception failure) {
    String text = String.valueOf(failure.getMessage());
    text = OPTION.matcher(text).replaceAll(found -> spell(found.group(1).replace('-', '_')));
    text = QUERY_LIMIT.matcher(text).replaceAll(found -> queryLimit(found.group(1)));
    return text.replaceAll("--var (\\S+)=VALUE or XPathContext\\.withVariable", variable)
        .replaceAll("--ns (\\S+)=URI or XPathContext\\.withNamespace", namespace)
        .replaceAll("\\(--(skip|inline|aside|fold|markup)\\)", "(the field's setting $1)")
        .replace("read it with --split '/*'", "split it at '/*' (--split)")
        .replace("with --encoding", "as the charset of the Content-Type")
        .replace("; name a DTD that declares it with --dtd", "; a server reads no external DTD")
        .replace("see XPathContext.withNameField", "that is a unique key of a string type")
        .replace("words, which is its limit", "words (" + name(Limit.MAX_QUERY_WORDS) + ")")
        .replace("or raise the budget", "or raise " + name(Limit.MAX_QUERY_MEMORY))
        .replace("(--split)", "(" + split + ")")
        .replace("heap that the limits assume", "heap in " + name(Limit.ASSUMED_HEAP));
  }

  private String queryLimit(String what) {
    return Matcher.quoteReplacement(
        name(Limit.valueOf("MAX_QUERY_" + what.toUpperCase(Locale.ROOT))));
  }

  /** The same fault, without the cause: servers print causes, and so the library's advice. */
  public XPathException reworded(XPathException fault) {
    return new XPathException(message(fault));
  }
}
