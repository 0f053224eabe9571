package dev.xmlpath.xml;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The part of XPath that can pick records from a stream: child and descendant steps with name
 * tests, and unions of such paths, as in {@code /site/people/person | //item}. Immutable.
 */
public final class SplitPath {
  private static final String NAME_START =
      "A-Za-z_\\xC0-\\xD6\\xD8-\\xF6\\xF8-\\u02FF\\u0370-\\u037D\\u037F-\\u1FFF\\u200C\\u200D"
          + "\\u2070-\\u218F\\u2C00-\\u2FEF\\u3001-\\uD7FF\\uF900-\\uFDCF\\uFDF0-\\uFFFD"
          + "\\x{10000}-\\x{EFFFF}";
  private static final String NAME =
      "[" + NAME_START + "][" + NAME_START + "0-9.\\xB7\\u0300-\\u036F\\u203F\\u2040-]*+";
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
    boolean matches(Events element) {
      String actual = element.uri();
      return (local == null || local.equals(element.localName()))
          && (uri == null || uri.equals(actual))
          && (prefix == null || actual.equals(element.uriOf(prefix)));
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
  @Nullable BitSet enter(BitSet expected, Events element) {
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

  /**
   * Internal: what it selects, as text.
   *
   * @hidden
   */
  public String fingerprint() {
    return text + steps.stream().map(Step::uri).toList();
  }

  @Override
  public String toString() {
    return text;
  }
}
