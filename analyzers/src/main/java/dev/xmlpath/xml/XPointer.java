package dev.xmlpath.xml;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One part of an XPointer, which picks elements as they stream by: an ID, {@code element()}, or an
 * {@code xpointer()} that is an ID or a {@link SplitPath}. It serves for one pass.
 */
interface XPointer {
  /** Is asked at each start tag, except within an element that it has picked. */
  boolean picks(StartTag tag, Events at);

  /** Whether it will pick nothing more. */
  boolean isDone();

  /** Whether the search goes on within the files that the document includes. */
  default boolean entersIncludes() {
    return false;
  }

  /** Returns the parts, to be tried in turn until one picks something. */
  static List<XPointer> parse(String text) throws Refusal {
    List<XPointer> parts = new ArrayList<>();
    if (text.indexOf('(') < 0) {
      addId(text.strip(), parts);
      return parts;
    }
    Map<String, String> namespaces = new HashMap<>();
    for (int at = 0; !text.substring(at).isBlank(); ) {
      int open = text.indexOf('(', at);
      StringBuilder data = new StringBuilder();
      int end = open < 0 ? -1 : readData(text, open + 1, data);
      if (end < 0) {
        throw new Refusal("the xpointer \"" + text + "\" is not well-formed");
      }
      try {
        add(text.substring(at, open).strip(), data.toString().strip(), namespaces, parts);
      } catch (IllegalArgumentException e) {
        throw new Refusal(
            "the xpointer \""
                + text
                + "\" is not supported; use an ID, element(), or xpointer() with a path of names");
      }
      at = end;
    }
    return parts;
  }

  /** Reads through the closing parenthesis; -1 if there is none. */
  private static int readData(String text, int from, StringBuilder data) {
    int depth = 1;
    for (int at = from; at < text.length(); at++) {
      char c = text.charAt(at);
      if (c == '^' && at + 1 < text.length()) {
        c = text.charAt(++at);
      } else if (c == '(') {
        depth++;
      } else if (c == ')' && --depth == 0) {
        return at + 1;
      }
      data.append(c);
    }
    return -1;
  }

  private static void add(
      String scheme, String data, Map<String, String> namespaces, List<XPointer> parts) {
    switch (scheme) {
      case "xmlns" -> {
        String[] binding = data.split("\\s*=\\s*", 2);
        namespaces.put(binding[0], binding[binding.length - 1]);
      }
      case "element" -> {
        String[] steps = data.split("/", -1);
        if (steps.length == 1) {
          addId(data, parts);
        } else {
          int[] positions = Arrays.stream(steps).skip(1).mapToInt(Integer::parseInt).toArray();
          parts.add(new Positions(steps[0], positions, false));
        }
      }
      case "xpointer", "xpath" -> {
        Matcher id = Positions.BY_ID.matcher(data);
        if (id.matches()) {
          addId(id.group(1) != null ? id.group(1) : id.group(2), parts);
        } else {
          parts.add(new Names(SplitPath.parse(data, namespaces)));
        }
      }
      default -> {} // The standard says to pass over an unknown scheme.
    }
  }

  /** The file's own elements come first, so that two files can quote each other. */
  private static void addId(String id, List<XPointer> parts) {
    parts.add(new Positions(id, new int[0], false));
    parts.add(new Positions(id, new int[0], true));
  }

  /** Child positions, from the element that has an ID, or for "" from the document. */
  final class Positions implements XPointer {
    private static final Pattern BY_ID =
        Pattern.compile(
            "id\\(\\s*[\"']([^\"']+)[\"']\\s*\\)|//\\*\\[@(?:xml:)?id\\s*=\\s*[\"']([^\"']+)[\"']]");

    private final String id;
    private final int[] positions;
    private final boolean entersIncludes;
    private int depth;
    private int step;
    private int seen;
    private boolean done;

    private Positions(String id, int[] positions, boolean entersIncludes) {
      this.id = id;
      this.positions = positions;
      this.entersIncludes = entersIncludes;
      this.depth = id.isEmpty() && positions.length > 0 ? 0 : -1;
    }

    @Override
    public boolean picks(StartTag tag, Events at) {
      if (depth < 0) {
        if (!hasId(tag)) {
          return false;
        }
      } else if (at.depth() == depth + 1 && ++seen == positions[step]) {
        step++;
        seen = 0;
      } else {
        done = at.depth() <= depth;
        return false;
      }
      depth = at.depth();
      done = step == positions.length;
      return done;
    }

    /** A plain {@code id} counts too, since the DTD that would say so is often out of reach. */
    private boolean hasId(StartTag tag) {
      return tag.attributes().stream()
          .anyMatch(
              a ->
                  a.value().equals(id)
                      && (a.isId() || (a.uri().isEmpty() && a.local().equals("id"))));
    }

    @Override
    public boolean isDone() {
      return done;
    }

    @Override
    public boolean entersIncludes() {
      return entersIncludes;
    }
  }

  /** The outermost elements that a path of names selects. */
  final class Names implements XPointer {
    private final SplitPath path;
    private final List<BitSet> expected = new ArrayList<>();

    private Names(SplitPath path) {
      this.path = path;
      expected.add(path.start());
    }

    @Override
    public boolean picks(StartTag tag, Events at) {
      expected.subList(at.depth(), expected.size()).clear();
      BitSet below = path.enter(expected.get(at.depth() - 1), at);
      if (below != null) {
        expected.add(below);
      }
      return below == null;
    }

    @Override
    public boolean isDone() {
      return false;
    }
  }
}
