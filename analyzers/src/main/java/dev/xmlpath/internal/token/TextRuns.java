package dev.xmlpath.internal.token;

import dev.xmlpath.internal.tree.Kinds;
import dev.xmlpath.internal.tree.PerVocabulary;
import dev.xmlpath.internal.tree.TreeReader;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.util.BytesRefBuilder;
import org.apache.lucene.util.CharsRef;
import org.apache.lucene.util.CharsRefBuilder;
import org.apache.lucene.util.IntsRefBuilder;

/**
 * Cuts a tree's text into the runs that are analyzed one by one. A run is the text nodes, its
 * <em>pieces</em>, between two places that end a word: a tag that is not inline, or a change of
 * analyzer. Skipped elements give no pieces, and blank runs are left out. For one thread.
 */
public final class TextRuns {

  private static final byte INLINE = 1;
  private static final byte SKIPPED = 2;

  private final WordRules rules;
  private final TreeReader tree;
  private final BytesRefBuilder utf8 = new BytesRefBuilder();
  private final CharsRefBuilder text = new CharsRefBuilder();
  private final CharsRefBuilder piece = new CharsRefBuilder();
  private final IntsRefBuilder pieceNodes = new IntsRefBuilder();
  private final IntsRefBuilder pieceStarts = new IntsRefBuilder();

  /** The last nodes of the open elements that are not inline. */
  private final IntsRefBuilder blockEnds = new IntsRefBuilder();

  private final PerVocabulary<byte[]> flags = new PerVocabulary<>(types -> flagsOfTypes());
  private byte[] typeFlags = new byte[0];
  private Analyzer analyzer;
  private int node;

  public TextRuns(WordRules rules, TreeReader tree) {
    this.rules = rules;
    this.tree = tree;
    this.analyzer = rules.analyzers().main().analyzer();
  }

  /** Goes to the start of the tree that the reader is now on. */
  public void reset() {
    typeFlags = flags.get(tree.vocabulary());
    node = 1;
    blockEnds.clear();
    blockEnds.append(tree.nodeCount());
  }

  private byte[] flagsOfTypes() {
    byte[] all = new byte[tree.typeCount()];
    for (int type = 0; type < all.length; type++) {
      int inline = WordRules.lists(rules.inline(), tree, type) ? INLINE : 0;
      int skipped = WordRules.lists(rules.skipped(), tree, type) ? SKIPPED : 0;
      all[type] = (byte) (inline | skipped);
    }
    return all;
  }

  /** Goes to a place between runs before this text node, which must not be skipped. */
  public void seek(int textNode) {
    node = textNode;
    int block = tree.parent(textNode);
    while (has(block, INLINE)) {
      node = block;
      block = tree.parent(block);
    }
    while (node - 1 > block) {
      int sibling = node - 1;
      while (tree.parent(sibling) != block) {
        sibling = tree.parent(sibling);
      }
      if (tree.kind(sibling) == Kinds.ELEMENT && !has(sibling, INLINE)) {
        break;
      }
      node = sibling;
    }
    blockEnds.setLength(1);
    for (int above = block; above > 0; above = tree.parent(above)) {
      if (!has(above, INLINE)) {
        blockEnds.append(tree.end(above));
      }
    }
    for (int low = 1, high = blockEnds.length() - 1; low < high; low++, high--) {
      int inner = blockEnds.intAt(low);
      blockEnds.setIntAt(low, blockEnds.intAt(high));
      blockEnds.setIntAt(high, inner);
    }
  }

  private boolean has(int element, byte flag) {
    return (typeFlags[tree.type(element)] & flag) != 0;
  }

  /** Moves to the next run. */
  public boolean next() {
    while (node < tree.nodeCount()) {
      collect();
      if (!isBlank()) {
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
    for (int count = tree.nodeCount(); node < count; node++) {
      while (node > blockEnds.intAt(blockEnds.length() - 1)) {
        if (pieces() > 0) {
          return;
        }
        blockEnds.setLength(blockEnds.length() - 1);
      }
      int type = tree.type(node);
      int kind = tree.typeKind(type);
      if (kind == Kinds.TEXT) {
        Analyzer here = rules.analyzerAt(tree, node).analyzer();
        if (pieces() > 0 && !here.equals(analyzer)) {
          return;
        }
        analyzer = here;
        addPiece();
      } else if (kind == Kinds.ELEMENT) {
        boolean inline = (typeFlags[type] & INLINE) != 0;
        if (!inline && pieces() > 0) {
          return;
        }
        if ((typeFlags[type] & SKIPPED) != 0) {
          node = tree.end(node);
        } else if (!inline) {
          blockEnds.append(tree.end(node));
        }
      }
    }
  }

  private void addPiece() {
    pieceNodes.append(node);
    pieceStarts.append(text.length());
    utf8.clear();
    tree.appendValue(node, utf8);
    if (text.length() == 0) {
      text.copyUTF8Bytes(utf8.bytes(), 0, utf8.length());
    } else {
      piece.copyUTF8Bytes(utf8.bytes(), 0, utf8.length());
      text.append(piece.chars(), 0, piece.length());
    }
  }

  private boolean isBlank() {
    char[] chars = text.chars();
    for (int at = 0; at < text.length(); at++) {
      if (chars[at] > ' ') {
        return false;
      }
    }
    return true;
  }

  /** The run's text, valid until the next run. */
  public CharsRef text() {
    return text.get();
  }

  public Analyzer analyzer() {
    return analyzer;
  }

  public int pieces() {
    return pieceNodes.length();
  }

  public int pieceNode(int index) {
    return pieceNodes.intAt(index);
  }

  /** Where a piece starts in the run's text; accepts {@link #pieces()}, for the end. */
  public int pieceStart(int index) {
    return index == pieces() ? text.length() : pieceStarts.intAt(index);
  }
}
