package dev.xmlpath.internal.token;

import dev.xmlpath.internal.tree.Kinds;
import dev.xmlpath.internal.tree.TreeReader;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.XMLConstants;
import org.jspecify.annotations.Nullable;

/**
 * Names elements, as in {@code hi}, {@code Q{uri}hi}, {@code choice/sic} or {@code
 * lb[@break='no']}.
 */
public record ElementRule(@Nullable Test parent, Test self) {

  /** Lenient, since the first release took any such text for a name. */
  private static final Pattern PLAIN = Pattern.compile("(?:Q\\{([^{}]*)})?([^\\s:{}/@,*<>]+)");

  private static final String NAME = "[^\\s:{}/@,*<>\\[\\]='\"]+";
  private static final String URI = "(?:Q\\{([^{}]*)})?";
  private static final Pattern STEP =
      Pattern.compile(
          URI
              + ("(" + NAME + "|\\*)")
              + ("(?:\\[\\s*@" + URI + "((?:xml:)?" + NAME + ")\\s*")
              + "(?:=\\s*(?:'([^']*)'|\"([^\"]*)\")\\s*)?])?");

  /**
   * A test of one element.
   *
   * @param uri null for any namespace
   * @param local {@code *} for any name
   * @param value null for any value of the attribute
   */
  record Test(
      @Nullable String uri, String local, @Nullable Name attribute, @Nullable String value) {

    boolean names(TreeReader tree, int type) {
      return tree.typeKind(type) == Kinds.ELEMENT
          && (local.equals("*") || local.equals(tree.localName(type)))
          && (uri == null || uri.equals(tree.uri(type)));
    }

    boolean hasAttribute(TreeReader tree, int element) {
      if (attribute == null) {
        return true;
      }
      int end = tree.end(element);
      for (int at = element + 1; at <= end && tree.kind(at) >= Kinds.ATTRIBUTE; at++) {
        int type = tree.type(at);
        if (tree.typeKind(type) == Kinds.ATTRIBUTE
            && attribute.local().equals(tree.localName(type))
            && attribute.uri().equals(tree.uri(type))) {
          return value == null || value.equals(tree.value(at));
        }
      }
      return false;
    }
  }

  /**
   * Reads a rule.
   *
   * @throws IllegalArgumentException if it is none
   */
  public static ElementRule parse(String rule) {
    Matcher plain = PLAIN.matcher(rule);
    if (plain.matches()) {
      return new ElementRule(null, new Test(plain.group(1), plain.group(2), null, null));
    }
    Matcher step = STEP.matcher(rule);
    if (step.lookingAt() && !rule.equals("*")) {
      Test first = test(step);
      int end = step.end();
      if (end == rule.length()) {
        return new ElementRule(null, first);
      } else if (rule.charAt(end) == '/' && step.region(end + 1, rule.length()).matches()) {
        return new ElementRule(first, test(step));
      }
    }
    throw new IllegalArgumentException(
        "'"
            + rule
            + "' is not an element name or rule: give a local name, Q{uri}name, parent/name or"
            + " name[@attribute='value']");
  }

  private static Test test(Matcher step) {
    String local = step.group(4);
    Name attribute = null;
    if (local != null && local.startsWith("xml:")) {
      attribute = new Name(true, XMLConstants.XML_NS_URI, local.substring("xml:".length()));
    } else if (local != null) {
      attribute = new Name(true, step.group(3) == null ? "" : step.group(3), local);
    }
    String value = step.group(5) != null ? step.group(5) : step.group(6);
    return new Test(step.group(1), step.group(2), attribute, value);
  }

  /** Whether the rule is about elements of a name, whose URI is null for any. */
  public boolean mayName(@Nullable String uri, @Nullable String local) {
    return self.local.equals(local) && (uri == null || self.uri == null || uri.equals(self.uri));
  }

  /** Whether an element's name alone decides. */
  boolean isPlain() {
    return parent == null && self.attribute == null;
  }

  /** Whether the rule holds for an element that has its name. */
  boolean holds(TreeReader tree, int element) {
    if (!self.hasAttribute(tree, element)) {
      return false;
    }
    int above = parent == null ? 0 : tree.parent(element);
    return parent == null
        || (parent.names(tree, tree.type(above)) && parent.hasAttribute(tree, above));
  }
}
