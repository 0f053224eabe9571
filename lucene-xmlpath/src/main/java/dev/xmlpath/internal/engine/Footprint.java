package dev.xmlpath.internal.engine;

import dev.xmlpath.internal.syntax.Expr;
import dev.xmlpath.internal.syntax.Exprs;
import dev.xmlpath.internal.syntax.MatchOptions;
import dev.xmlpath.internal.syntax.TextSelection;

/**
 * Estimates, from its syntax alone, the words of a query and the bytes that it holds for as long as
 * it lives: its tree, its strings, and what its search words are compiled to.
 */
final class Footprint {
  /** A node of the syntax tree with its lists and names. */
  private static final int NODE_BYTES = 120;

  /** An analyzed word with its phrase and matcher. */
  private static final int WORD_BYTES = 450;

  private static final int WILDCARD_BYTES_PER_LETTER = 500;

  /** Of a Levenshtein automaton, by the number of edits. */
  private static final int[] FUZZY_BYTES_PER_LETTER = {0, 2_600, 13_000};

  /** Unless the query says, a fuzzy word may have one error in this many letters. */
  private static final int LETTERS_PER_EDIT = 4;

  private final long mostBytes;
  private long words;
  private long bytes;

  /** Stops reading strings past some bytes, since one long variable may be used many times. */
  Footprint(Expr expr, long mostBytes) {
    this.mostBytes = mostBytes;
    add(expr);
  }

  long words() {
    return words;
  }

  long bytes() {
    return bytes;
  }

  private void add(Expr expr) {
    bytes += NODE_BYTES;
    if (expr instanceof Expr.StringLiteral literal) {
      bytes += (long) Character.BYTES * literal.value().length();
    } else if (expr instanceof Expr.Path path) {
      bytes += (long) NODE_BYTES * path.steps().size();
    } else if (expr instanceof Expr.ContainsText contains) {
      add(contains.selection());
    }
    for (Expr child : Exprs.children(expr)) {
      add(child);
    }
  }

  private void add(TextSelection selection) {
    bytes += NODE_BYTES;
    if (selection instanceof TextSelection.Words search) {
      for (String string : search.strings()) {
        bytes += NODE_BYTES + (long) Character.BYTES * string.length();
        if (bytes > mostBytes) {
          return;
        }
        addWords(string, search.options());
      }
    }
    for (TextSelection operand : selection.operands()) {
      add(operand);
    }
  }

  /** A word is a run of letters and digits, or one ideograph. */
  private void addWords(String string, MatchOptions options) {
    int letters = 0;
    for (int at = 0; at < string.length(); ) {
      int c = string.codePointAt(at);
      at += Character.charCount(c);
      boolean inWord = Character.isUnicodeIdentifierPart(c);
      letters += inWord ? 1 : 0;
      if (letters > 0 && (!inWord || at == string.length() || Character.isIdeographic(c))) {
        words++;
        bytes += WORD_BYTES + (long) letters * bytesPerLetter(letters, c == '.', options);
        letters = 0;
      }
    }
  }

  private static int bytesPerLetter(int letters, boolean beforeDot, MatchOptions options) {
    if (!options.fuzzy()) {
      return options.wildcards() && beforeDot ? WILDCARD_BYTES_PER_LETTER : 0;
    }
    int edits = options.fuzzyEdits();
    edits = edits == MatchOptions.AUTO_EDITS ? letters / LETTERS_PER_EDIT : edits;
    return FUZZY_BYTES_PER_LETTER[Math.min(edits, FUZZY_BYTES_PER_LETTER.length - 1)];
  }
}
