package dev.xmlpath.internal.token;

import static dev.xmlpath.internal.token.ElementRoles.ASIDE;
import static dev.xmlpath.internal.token.ElementRoles.INLINE;
import static dev.xmlpath.internal.token.ElementRoles.JOINING;
import static dev.xmlpath.internal.token.ElementRoles.SKIPPED;

import dev.xmlpath.internal.token.WordAnalyzers.Named;
import dev.xmlpath.internal.tree.Kinds;
import dev.xmlpath.internal.tree.TreeReader;
import java.util.Arrays;
import java.util.BitSet;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.util.BytesRefBuilder;
import org.apache.lucene.util.CharsRef;
import org.apache.lucene.util.CharsRefBuilder;
import org.apache.lucene.util.IntsRefBuilder;

/**
 * Cuts a tree's text into the runs that are analyzed one by one. A run is the text nodes, its
 * <em>pieces</em>, between two places that end a word: a tag that is not inline, or a change of
 * analyzer. Skipped elements give no pieces, and blank runs are left out. A run passes over an
 * inline aside, whose own runs follow it. For one thread.
 */
public final class TextRuns {

  /** What printers and scribes put at the end of a line that ends inside a word. */
  private static final String HYPHENS = "-\u00ad\u2010\u2011\u00ac\u2e17=";

  /** Enough for one character, however it is encoded. */
  private static final int LOOKAHEAD = 4;

  /** The milestones, page headings and white space between two lines are seldom more nodes. */
  private static final int MOST_AT_BREAK = 12;

  private final WordRules rules;
  private final TreeReader tree;
  private final ElementRoles roles;
  private final BytesRefBuilder utf8 = new BytesRefBuilder();
  private final CharsRefBuilder text = new CharsRefBuilder();
  private final CharsRefBuilder piece = new CharsRefBuilder();
  private final IntsRefBuilder pieceNodes = new IntsRefBuilder();
  private final IntsRefBuilder pieceStarts = new IntsRefBuilder();
  private final IntsRefBuilder pieceIndents = new IntsRefBuilder();

  /** The last nodes of the open elements that no run leaves. */
  private final IntsRefBuilder blockEnds = new IntsRefBuilder();

  // The asides that the run passes over, the offset of each, and the positions up to its end.
  private final IntsRefBuilder asides = new IntsRefBuilder();
  private final IntsRefBuilder asideOffsets = new IntsRefBuilder();
  private final IntsRefBuilder shifts = new IntsRefBuilder();

  /** The text nodes after such an aside, counted from the origin: they are met a second time. */
  private final BitSet taken = new BitSet();

  private int origin;
  private Named analyzer;
  private int node;
  private int length;
  private int base;

  public TextRuns(WordRules rules, TreeReader tree) {
    this.rules = rules;
    this.tree = tree;
    this.roles = new ElementRoles(rules, tree);
    this.analyzer = rules.analyzers().main();
  }

  /** Goes to the start of the tree that the reader is now on. */
  public void reset() {
    roles.reset();
    startAt(1);
    blockEnds.clear();
    blockEnds.append(tree.nodeCount());
  }

  private void startAt(int first) {
    node = first;
    origin = first;
    taken.clear();
  }

  /** Moves to the run that has this text node, and returns false if none has. */
  public boolean moveTo(int textNode) {
    seek(textNode);
    while (next() && pieceNode(0) <= textNode) {
      if (Arrays.binarySearch(pieceNodes.ints(), 0, pieces(), textNode) >= 0) {
        return true;
      }
    }
    return false;
  }

  /** Goes to a place between runs before this text node, which must not be skipped. */
  void seek(int textNode) {
    int first = textNode;
    int block = tree.parent(textNode);
    while (isOpen(block)) {
      first = block;
      block = tree.parent(block);
    }
    while (first - 1 > block) {
      int sibling = sibling(first, -1);
      if (tree.kind(sibling) == Kinds.ELEMENT
          && (roles.of(sibling) & INLINE) == 0
          && !isAtBreak(sibling)) {
        break;
      }
      first = sibling;
    }
    startAt(first);
    blockEnds.setLength(1);
    for (int above = block; above > 0; above = tree.parent(above)) {
      if (!isOpen(above)) {
        blockEnds.append(tree.end(above));
      }
    }
    for (int low = 1, high = blockEnds.length() - 1; low < high; low++, high--) {
      int inner = blockEnds.intAt(low);
      blockEnds.setIntAt(low, blockEnds.intAt(high));
      blockEnds.setIntAt(high, inner);
    }
  }

  /** Whether a run goes in and out of an element. */
  private boolean isOpen(int element) {
    return (roles.of(element) & (INLINE | ASIDE)) == INLINE;
  }

  /** The next or previous child of a node's parent, attributes included; 0 if there is none. */
  private int sibling(int child, int direction) {
    int parent = tree.parent(child);
    int next = direction > 0 ? tree.end(child) + 1 : child - 1;
    if (next == parent || next > tree.end(parent)) {
      return 0;
    }
    while (tree.parent(next) != parent) {
      next = tree.parent(next);
    }
    return next;
  }

  private boolean isEmpty(int element) {
    return tree.firstChild(element) > tree.end(element);
  }

  /** Whether an element is a milestone, such as a page break, beside one that joins a word. */
  private boolean isAtBreak(int element) {
    return roles.mayJoin()
        && isEmpty(element)
        && (leadsToBreak(element, 1) || leadsToBreak(element, -1));
  }

  private boolean leadsToBreak(int element, int direction) {
    int at = element;
    for (int left = MOST_AT_BREAK; left > 0; left--) {
      at = sibling(at, direction);
      if (at == 0 || (tree.kind(at) == Kinds.TEXT && !tree.value(at).isBlank())) {
        return false;
      } else if (tree.kind(at) == Kinds.ELEMENT) {
        int role = roles.of(at);
        if (isEmpty(at) && (role & JOINING) != 0) {
          return true;
        } else if (!isEmpty(at) && (role & (SKIPPED | ASIDE)) == 0) {
          return false;
        }
      }
    }
    return false;
  }

  /** Moves to the next run. */
  public boolean next() {
    while (node < tree.nodeCount()) {
      collect();
      length = text.length();
      boolean blank = spaceBefore(length) == 0;
      if (!blank && analyzer.makesPairs()) {
        lookAhead();
      }
      node = isInterrupted() ? asides.intAt(0) : node;
      if (!blank) {
        return true;
      }
    }
    return false;
  }

  /** Gathers pieces, and stops on the first node that cannot belong with them. */
  private void collect() {
    text.clear();
    pieceNodes.clear();
    pieceStarts.clear();
    pieceIndents.clear();
    asides.clear();
    asideOffsets.clear();
    boolean joining = false;
    for (int count = tree.nodeCount(); node < count; node++) {
      while (node > blockEnds.intAt(blockEnds.length() - 1)) {
        if (pieces() > 0) {
          return;
        }
        blockEnds.setLength(blockEnds.length() - 1);
      }
      int kind = tree.kind(node);
      if (kind == Kinds.TEXT && !taken.get(node - origin)) {
        Named here = rules.analyzerAt(tree, node);
        if (pieces() > 0 && !here.analyzer().equals(analyzer.analyzer())) {
          return;
        }
        analyzer = here;
        joining = addPiece(joining);
      } else if (kind == Kinds.ELEMENT) {
        int role = roles.of(node);
        if ((role & INLINE) == 0 && pieces() > 0) {
          if (!isAtBreak(node)) {
            return;
          }
          role = INLINE;
        }
        if ((role & SKIPPED) != 0) {
          node = tree.end(node);
        } else if ((role & ASIDE) != 0 && pieces() > 0) {
          asides.append(node);
          asideOffsets.append(text.length());
          node = tree.end(node);
        } else if ((role & (INLINE | ASIDE)) != INLINE) {
          blockEnds.append(tree.end(node));
        } else if ((role & JOINING) != 0 && isEmpty(node) && !joining) {
          dropLineEnd();
          joining = true;
        }
      }
    }
  }

  /** Adds the node's text, unindented if a word is being joined. Returns whether it still is. */
  private boolean addPiece(boolean joining) {
    if (isInterrupted()) {
      taken.set(node - origin);
    }
    pieceNodes.append(node);
    pieceStarts.append(text.length());
    if (text.length() == 0) {
      read(node, text);
      pieceIndents.append(0);
      return false;
    }
    read(node, piece);
    int indent = joining ? indent() : 0;
    pieceIndents.append(indent);
    text.append(piece.chars(), indent, piece.length() - indent);
    return joining && indent == piece.length();
  }

  private void read(int textNode, CharsRefBuilder into) {
    utf8.clear();
    tree.appendValue(textNode, utf8);
    into.copyUTF8Bytes(utf8.bytes(), 0, utf8.length());
  }

  private int indent() {
    int indent = 0;
    while (indent < piece.length() && piece.charAt(indent) <= ' ') {
      indent++;
    }
    return indent;
  }

  /** Where the white space before an offset starts. */
  private int spaceBefore(int offset) {
    int start = offset;
    while (start > 0 && text.charAt(start - 1) <= ' ') {
      start--;
    }
    return start;
  }

  private void dropLineEnd() {
    int end = spaceBefore(text.length());
    if (end > 0 && HYPHENS.indexOf(text.charAt(end - 1)) >= 0) {
      end = spaceBefore(end - 1);
    }
    text.setLength(end);
    clamp(pieceStarts, end);
    clamp(asideOffsets, end);
  }

  private static void clamp(IntsRefBuilder offsets, int end) {
    for (int i = offsets.length() - 1; i >= 0 && offsets.intAt(i) > end; i--) {
      offsets.setIntAt(i, end);
    }
  }

  /** Appends the CJK character with which the text goes on, to make a pair across the tags. */
  private void lookAhead() {
    if (!CjkPairAnalyzer.isCjk(Character.codePointBefore(text.chars(), length))) {
      return;
    }
    int aside = rules.aside().isEmpty() ? 0 : roles.asideAt(pieceNode(0));
    for (int at = node, end = tree.end(aside); at <= end; at++) {
      if ((roles.of(at) & (SKIPPED | ASIDE)) != 0) {
        at = tree.end(at);
      } else if (tree.kind(at) == Kinds.TEXT) {
        read(at, piece);
        // A space parts Korean words, but a new line after a tag only lays out the XML.
        int from = piece.length() > 0 && piece.charAt(0) == '\n' ? indent() : 0;
        if (from < piece.length()) {
          if (CjkPairAnalyzer.isCjk(Character.codePointAt(piece.chars(), from, piece.length()))) {
            int to = Math.min(piece.length(), from + LOOKAHEAD);
            to -= Character.isHighSurrogate(piece.charAt(to - 1)) ? 1 : 0;
            text.append(piece.chars(), from, to - from);
          }
          return;
        }
      }
    }
  }

  /** The run's text, and after it what {@link #lookAhead} found. Valid until the next run. */
  CharsRef textAndNext() {
    return text.get();
  }

  boolean looksAhead() {
    return text.length() > length;
  }

  /** Some characters of the run's text. */
  public String text(int start, int end) {
    return new String(text.chars(), start, Math.min(end, length) - start);
  }

  Analyzer analyzer() {
    return analyzer.analyzer();
  }

  /** Whether the run passes over an aside, so that its positions may not be consecutive. */
  boolean isInterrupted() {
    return asides.length() > 0;
  }

  /** Prepares {@link #position} for this run. */
  public void locate(WordMap map) {
    base = map.firstWord(pieceNode(0));
    shifts.clear();
    for (int i = 0, shift = 0; i < asides.length(); i++) {
      shift += map.firstWord(tree.end(asides.intAt(i)) + 1) - map.firstWord(asides.intAt(i));
      shifts.append(shift);
    }
  }

  /** The position in the document of the word that a scanner of this run is on. */
  public int position(WordScanner word) {
    int passed = 0;
    for (int high = asides.length(); passed < high; ) {
      int middle = (passed + high) >>> 1;
      if (asideOffsets.intAt(middle) <= word.startOffset()) {
        passed = middle + 1;
      } else {
        high = middle;
      }
    }
    return base + word.position() + (passed == 0 ? 0 : shifts.intAt(passed - 1));
  }

  public int pieces() {
    return pieceNodes.length();
  }

  public int pieceNode(int index) {
    return pieceNodes.intAt(index);
  }

  /** Where a piece starts in the run's text; accepts {@link #pieces()}, for the end. */
  public int pieceStart(int index) {
    return index == pieces() ? length : pieceStarts.intAt(index);
  }

  /** How many characters at the start of a piece's node are left out, to join a broken word. */
  public int pieceIndent(int index) {
    return pieceIndents.intAt(index);
  }
}
