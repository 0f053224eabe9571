package dev.xmlpath.xml;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/**
 * The part of XPath that can pick records from a stream: child and descendant steps with name
 * tests, and unions of such paths, as in {@code /site/people/person | //item}. Immutable.
 */
public final class SplitPath {
  private static final String NAME = "[\\p{L}_][\\p{L}\\p{M}\\p{N}_.\\u00B7-]*+";
  private static final Pattern STEP =
      Pattern.compile(
          "\\s*(?<slash>//?)?\\s*(?:(?<axis>child|descendant)\\s*::\\s*)?"
              + ("(?:Q\\{(?<uri>[^{}]*)\\}|(?<prefix>\\*|" + NAME + "):(?!:))?")
              + ("(?<local>\\*|" + NAME + ")\\s*(?<bar>\\|)?"));

  /**
   * A step of one of the paths. A null URI or local name matches any; {@code prefix} is set where
   * the document has to bind it.
   */
  private record Step(
      boolean descendant,
      @Nullable String uri,
      @Nullable String prefix,
      @Nullable String local,
      boolean last) {
    boolean matches(XMLStreamReader element) {
      String actual = Parser.orEmpty(element.getNamespaceURI());
      return (local == null || local.equals(element.getLocalName()))
          && (uri == null || uri.equals(actual))
          && (prefix == null || actual.equals(element.getNamespaceURI(prefix)));
    }
  }

  private final String text;
  private final List<Step> steps = new ArrayList<>();
  private final BitSet first = new BitSet();

  private SplitPath(String text, Map<String, String> namespaces) {
    this.text = text;
    Matcher step = STEP.matcher(text);
    boolean starts = true;
    for (int at = 0; starts || at < text.length(); at = step.end()) {
      if (!step.region(at, text.length()).lookingAt() || (!starts && step.group("slash") == null)) {
        throw new IllegalArgumentException(
            "a split path has only child and descendant steps, names, * and |\n  "
                + text
                + "\n  "
                + " ".repeat(at)
                + "^");
      }
      first.set(steps.size(), starts);
      starts = step.group("bar") != null;
      steps.add(toStep(step, namespaces, starts || step.end() == text.length()));
    }
  }

  /**
   * Parses a path. A prefix means what the document binds it to.
   *
   * @throws IllegalArgumentException if the path uses more of XPath than can be streamed
   */
  public static SplitPath parse(String xpath) {
    return parse(xpath, Map.of());
  }

  /** Parses a path with prefixes of the caller's; "" gives the namespace of unprefixed names. */
  public static SplitPath parse(String xpath, Map<String, String> namespaces) {
    return new SplitPath(xpath, namespaces);
  }

  private static Step toStep(Matcher step, Map<String, String> namespaces, boolean last) {
    boolean descendant =
        "//".equals(step.group("slash")) || "descendant".equals(step.group("axis"));
    String local = step.group("local").equals("*") ? null : step.group("local");
    String prefix = step.group("prefix");
    String uri = step.group("uri");
    if (prefix == null && uri == null && local != null) {
      uri = namespaces.getOrDefault("", "");
    } else if (prefix != null) {
      uri = namespaces.get(prefix);
    }
    return new Step(
        descendant, uri, uri != null || "*".equals(prefix) ? null : prefix, local, last);
  }

  /** The steps that the root element may match. */
  BitSet start() {
    return first;
  }

  /**
   * Given the steps that an element may match, returns those that its children may match, or null
   * if the element is a record.
   */
  @Nullable BitSet enter(BitSet expected, XMLStreamReader element) {
    BitSet below = new BitSet();
    for (int i = expected.nextSetBit(0); i >= 0; i = expected.nextSetBit(i + 1)) {
      Step step = steps.get(i);
      if (step.matches(element)) {
        if (step.last()) {
          return null;
        }
        below.set(i + 1);
      }
      if (step.descendant()) {
        below.set(i);
      }
    }
    return below;
  }

  @Override
  public String toString() {
    return text;
  }
}
