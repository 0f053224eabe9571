package dev.xmlpath.internal.render;

import dev.xmlpath.search.Highlight;
import dev.xmlpath.search.NodeHighlighter;
import dev.xmlpath.search.NodeHit;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The parts of one hit, by key. Each is read when asked for, and words are marked only once. */
public final class RenderedHit {
  /** The keys that {@link #part} knows. */
  public static final List<String> PARTS =
      List.of("path", "label", "dewey", "text", "xml", "highlight", "snippets");

  /** The characters that a snippet shows on either side of its match. */
  public static final int SNIPPET_CONTEXT = 40;

  /** How marked words are spelled. Both forms have been released. */
  public enum Style {
    /** Marks are {@code hl:mark}, and a snippet is a map of before, match and after. */
    ROWS,
    /** Marks are {@code em}, as hosts' own are, and a snippet is a list of three strings. */
    HOST
  }

  private final NodeHit hit;
  private final @Nullable NodeHighlighter highlighter;
  private final Style style;
  private @Nullable Highlight highlight;

  /** Without a highlighter, the hit lacks the two parts that show marked words. */
  public RenderedHit(NodeHit hit, @Nullable NodeHighlighter highlighter, Style style) {
    this.hit = hit;
    this.highlighter = highlighter;
    this.style = style;
  }

  public NodeHit hit() {
    return hit;
  }

  /** Returns null without a highlighter. */
  public @Nullable Highlight highlight() throws IOException {
    if (highlight == null && highlighter != null) {
      highlight = highlighter.highlight(hit);
    }
    return highlight;
  }

  /** Returns a string, or a list for {@code snippets}; null if the hit has no such part. */
  public @Nullable Object part(String key) throws IOException {
    return switch (key) {
      case "path" -> hit.path();
      case "label" -> hit.label().toString();
      case "dewey" -> hit.dewey().toString();
      case "text" -> hit.text();
      case "xml" -> hit.xml();
      case "highlight" -> {
        Highlight marked = highlight();
        yield marked == null ? null : style == Style.HOST ? marked.xml("em") : marked.xml();
      }
      case "snippets" -> {
        Highlight marked = highlight();
        yield marked == null
            ? null
            : marked.snippets(SNIPPET_CONTEXT).stream().map(this::spell).toList();
      }
      default -> null;
    };
  }

  /** Returns those of these parts that the hit has, in this order, in a map that may be changed. */
  public Map<String, Object> parts(List<String> keys) throws IOException {
    Map<String, Object> parts = new LinkedHashMap<>();
    for (String key : keys) {
      Object value = part(key);
      if (value != null) {
        parts.put(key, value);
      }
    }
    return parts;
  }

  /** A snippet as {@link #part} lists it. */
  public Object spell(Highlight.Snippet snippet) {
    if (style == Style.HOST) {
      return List.of(snippet.before(), snippet.match(), snippet.after());
    }
    Map<String, String> members = new LinkedHashMap<>();
    members.put("before", snippet.before());
    members.put("match", snippet.match());
    members.put("after", snippet.after());
    return members;
  }

  /** A score as a double, by way of its digits: widening a float would print noise. */
  public static double widen(float score) {
    return Double.parseDouble(Float.toString(score));
  }
}
