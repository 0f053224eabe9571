package dev.xmlpath.xquery;

import dev.xmlpath.xpath.XPathContext;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import net.sf.saxon.s9api.QName;
import net.sf.saxon.s9api.Serializer;
import org.jspecify.annotations.Nullable;

/**
 * What a query or a stylesheet may use and do. Immutable: start from {@link #DEFAULT}, and each
 * {@code with} method returns a changed copy.
 */
public final class XQueryOptions {
  /** Reads no file, URL or environment variable, writes no file, and has no timeout. */
  public static final XQueryOptions DEFAULT = new XQueryOptions();

  private static final List<String> METHODS =
      List.of("xml", "json", "html", "xhtml", "text", "adaptive");

  // Set only on a copy that is not yet returned.
  XPathContext context = XPathContext.DEFAULT;
  @Nullable Duration timeout;
  @Nullable Path localFiles;
  @Nullable Path resultFolder;
  Map<String, String> output = Map.of();
  Consumer<String> messages = message -> {};
  boolean pushesDown = true;

  private XQueryOptions() {}

  private XQueryOptions with(Consumer<XQueryOptions> change) {
    XQueryOptions copy = new XQueryOptions();
    copy.context = context;
    copy.timeout = timeout;
    copy.localFiles = localFiles;
    copy.resultFolder = resultFolder;
    copy.output = output;
    copy.messages = messages;
    copy.pushesDown = pushesDown;
    change.accept(copy);
    return copy;
  }

  /**
   * Takes prefixes, the default namespace, variables and the memory budget from a context. A query
   * need not declare these variables. {@link dev.xmlpath.XmlSnapshot#complete} adds the documents'
   * own prefixes.
   */
  public XQueryOptions withContext(XPathContext context) {
    return with(copy -> copy.context = Objects.requireNonNull(context, "context"));
  }

  /**
   * Stops each run after this time, reading its result included, with {@link
   * dev.xmlpath.xpath.XPathTimeoutException}. The searcher's own timeout always does so too.
   */
  public XQueryOptions withTimeout(Duration timeout) {
    return with(copy -> copy.timeout = Objects.requireNonNull(timeout, "timeout"));
  }

  /**
   * Lets a program import and read any local file that this process can. The network stays closed.
   *
   * @param base the folder against which a program that is in no file resolves relative references
   */
  public XQueryOptions withLocalFiles(Path base) {
    return with(copy -> copy.localFiles = Objects.requireNonNull(base, "base"));
  }

  /** Lets a stylesheet's {@code xsl:result-document} write files in and below a folder. */
  public XQueryOptions withResultFolder(Path folder) {
    return with(copy -> copy.resultFolder = Objects.requireNonNull(folder, "folder"));
  }

  /**
   * Sets a serialization parameter, such as {@code method} or {@code indent}, over what the program
   * declares.
   */
  public XQueryOptions withOutput(String parameter, String value) {
    if (parameter.equals("method") && !METHODS.contains(value)) {
      throw new IllegalArgumentException(
          "there is no output method '" + value + "'; choose from " + String.join(", ", METHODS));
    }
    Serializer.getProperty(new QName(parameter)); // Refuses an unknown name.
    Map<String, String> all = new HashMap<>(output);
    all.put(parameter, value);
    return with(copy -> copy.output = Map.copyOf(all));
  }

  /** Receives warnings, and what {@code trace()} and {@code xsl:message} say. */
  public XQueryOptions withMessages(Consumer<String> messages) {
    return with(copy -> copy.messages = Objects.requireNonNull(messages, "messages"));
  }

  /** For tests, which compare the two ways. */
  XQueryOptions withoutPushDown() {
    return with(copy -> copy.pushesDown = false);
  }
}
