package dev.xmlpath.search;

import dev.xmlpath.internal.text.WordMarks;
import dev.xmlpath.internal.tree.Kinds;
import dev.xmlpath.internal.tree.TreeReader;
import dev.xmlpath.internal.tree.TreeSerializer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.regex.Pattern;

/**
 * A hit, and where in it the search words are. A <em>match</em> is one occurrence of a word or
 * phrase; matches are numbered from 1. Tags may cut a match into several marks, which then share
 * its number. Like its hit, this is good only while the reader is open.
 */
public final class Highlight {

  /** The namespace of the marks that {@link #xml()} writes. */
  public static final String NAMESPACE = "urn:xmlpath:highlight";

  private static final Pattern PLAIN_NAME = Pattern.compile("[A-Za-z_][A-Za-z0-9_.-]*");

  /**
   * Some characters of the hit's {@linkplain NodeHit#text() text}.
   *
   * @param match the number of the match that they are part of
   * @param end exclusive
   */
  public record Mark(int match, int start, int end) {}

  /** A match in its context, with each run of white space as one space. */
  public record Snippet(String before, String match, String after) {}

  private final NodeHit hit;
  private final List<WordMarks.Mark> pieces = new ArrayList<>();

  Highlight(NodeHit hit, List<WordMarks.Mark> found) {
    this.hit = hit;
    int match = 0;
    int previous = -1;
    for (WordMarks.Mark piece : found) {
      match += piece.hit() == previous ? 0 : 1;
      previous = piece.hit();
      pieces.add(new WordMarks.Mark(match, piece.node(), piece.start(), piece.end()));
    }
  }

  /** Returns the marks: in order, never overlapping, and each within one text node. */
  public List<Mark> marks() {
    TreeReader tree = hit.tree();
    List<Mark> marks = new ArrayList<>();
    int node = hit.node();
    int offset = 0;
    for (WordMarks.Mark piece : pieces) {
      for (; node < piece.node(); node++) {
        offset += tree.kind(node) == Kinds.TEXT ? tree.value(node).length() : 0;
      }
      marks.add(new Mark(piece.hit(), offset + piece.start(), offset + piece.end()));
    }
    return marks;
  }

  /** Returns one mark for each whole match, which may run across text nodes. */
  public List<Mark> matches() {
    List<Mark> matches = new ArrayList<>();
    for (Mark mark : marks()) {
      int start = mark.match > matches.size() ? mark.start : matches.remove(mark.match - 1).start;
      matches.add(new Mark(mark.match, start, mark.end));
    }
    return matches;
  }

  /**
   * Returns the hit's XML with each mark as {@code <hl:mark match="1">} in {@link #NAMESPACE}, so
   * that it cannot be confused with the document's own elements. Nothing else differs from {@link
   * NodeHit#xml()}. Attributes and comments cannot hold elements, and stay unmarked.
   */
  public String xml() {
    return xml("<hl:mark xmlns:hl=\"" + NAMESPACE + "\" match=\"", "</hl:mark>");
  }

  /** Like {@link #xml()}, but with marks such as {@code <em data-match="1">}, for HTML. */
  public String xml(String elementName) {
    if (!PLAIN_NAME.matcher(elementName).matches()) {
      throw new IllegalArgumentException("'" + elementName + "' is not a plain element name");
    }
    return xml("<" + elementName + " data-match=\"", "</" + elementName + ">");
  }

  private String xml(String open, String close) {
    if (pieces.isEmpty()) {
      return hit.xml();
    }
    Deque<WordMarks.Mark> left = new ArrayDeque<>(pieces);
    StringBuilder xml = new StringBuilder();
    try {
      TreeSerializer.write(
          hit.tree(),
          hit.node(),
          xml,
          (node, text, out) -> {
            int written = 0;
            while (!left.isEmpty() && left.getFirst().node() == node) {
              WordMarks.Mark piece = left.removeFirst();
              TreeSerializer.escapeText(text, written, piece.start(), out);
              out.append(open).append(Integer.toString(piece.hit())).append("\">");
              TreeSerializer.escapeText(text, piece.start(), piece.end(), out);
              out.append(close);
              written = piece.end();
            }
            TreeSerializer.escapeText(text, written, text.length(), out);
          });
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return xml.toString();
  }

  /**
   * Returns each match as a keyword in context: with up to {@code width} characters of the hit's
   * text on either side, cut between words where there are spaces.
   */
  public List<Snippet> snippets(int width) {
    if (width < 0) {
      throw new IllegalArgumentException("the width cannot be negative: " + width);
    }
    String text = hit.text();
    List<Snippet> snippets = new ArrayList<>();
    for (Mark match : matches()) {
      int start = match.start;
      int end = match.end;
      snippets.add(
          new Snippet(
              collapse(text, reach(text, start, width, -1), start).stripLeading(),
              collapse(text, start, end),
              collapse(text, end, reach(text, end, width, 1)).stripTrailing()));
    }
    return snippets;
  }

  /** Where the context ends when it runs from a place in one direction. */
  private static int reach(String text, int from, int width, int direction) {
    int at = from;
    int lastSpace = from;
    boolean inSpace = false;
    for (int used = 0; at != (direction < 0 ? 0 : text.length()); ) {
      int c = direction < 0 ? text.codePointBefore(at) : text.codePointAt(at);
      boolean space = c <= ' ';
      lastSpace = space ? at : lastSpace;
      if (!(space && inSpace) && ++used > width) {
        return lastSpace == from ? at : lastSpace;
      }
      inSpace = space;
      at += direction * Character.charCount(c);
    }
    return at;
  }

  private static String collapse(String text, int from, int to) {
    return text.substring(from, to).replaceAll("[ \t\r\n]+", " ");
  }
}
