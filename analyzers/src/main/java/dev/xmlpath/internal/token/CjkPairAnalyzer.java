package dev.xmlpath.internal.token;

import java.io.IOException;
import java.lang.Character.UnicodeScript;
import org.apache.lucene.analysis.LowerCaseFilter;
import org.apache.lucene.analysis.StopFilter;
import org.apache.lucene.analysis.StopwordAnalyzerBase;
import org.apache.lucene.analysis.TokenFilter;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.Tokenizer;
import org.apache.lucene.analysis.cjk.CJKAnalyzer;
import org.apache.lucene.analysis.standard.StandardTokenizer;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.apache.lucene.analysis.tokenattributes.OffsetAttribute;
import org.apache.lucene.analysis.tokenattributes.PositionIncrementAttribute;
import org.apache.lucene.util.CharsRefBuilder;

/**
 * Gives each Chinese, Japanese or Korean character a position, so that positions do not depend on
 * where tags cut the text, as those of Lucene's bigrams do. A document has there the character and
 * the pair that it starts. A search string has only the pairs, and characters that stand alone.
 */
public final class CjkPairAnalyzer extends StopwordAnalyzerBase {

  private static final int NONE = -1;

  private final boolean searching;

  CjkPairAnalyzer(boolean searching) {
    super(CJKAnalyzer.getDefaultStopSet());
    this.searching = searching;
  }

  public static boolean isCjk(int code) {
    if (code < 0x1100) {
      return false;
    }
    UnicodeScript script = UnicodeScript.of(code);
    return script == UnicodeScript.HAN
        || script == UnicodeScript.HIRAGANA
        || script == UnicodeScript.KATAKANA
        || script == UnicodeScript.HANGUL
        // The marks for a long vowel and for voicing, in both widths, belong to no one script.
        || "\u30fc\uff70\u3099\u309a\uff9e\uff9f".indexOf(code) >= 0;
  }

  @Override
  protected TokenStreamComponents createComponents(String fieldName) {
    Tokenizer source = new StandardTokenizer();
    TokenStream pairs = new PairFilter(new LowerCaseFilter(source), searching);
    return new TokenStreamComponents(source, new StopFilter(pairs, stopwords));
  }

  @Override
  protected TokenStream normalize(String fieldName, TokenStream in) {
    return new LowerCaseFilter(in);
  }

  /** Cuts tokens into units, each a CJK character or a stretch of others, and looks one ahead. */
  private static final class PairFilter extends TokenFilter {
    private final CharTermAttribute term = addAttribute(CharTermAttribute.class);
    private final OffsetAttribute offsets = addAttribute(OffsetAttribute.class);
    private final PositionIncrementAttribute increment =
        addAttribute(PositionIncrementAttribute.class);

    private final boolean searching;
    private final CharsRefBuilder token = new CharsRefBuilder();
    private int tokenStart;
    private int tokenEnd;
    private int at;
    private boolean exhausted;

    // The character just passed, if its pair is still to come, and its offsets.
    private int last;
    private int lastStart;
    private int lastEnd;

    /** Whether the last character is the second of a pair that was given out. */
    private boolean paired;

    /** Positions that were passed with no token. */
    private int gap;

    PairFilter(TokenStream input, boolean searching) {
      super(input);
      this.searching = searching;
    }

    @Override
    public boolean incrementToken() throws IOException {
      while (true) {
        boolean more = fill();
        int code = more ? Character.codePointAt(token.chars(), at, token.length()) : 0;
        boolean cjk = isCjk(code);
        if (last != NONE) {
          if (finishLast(cjk && offset(at) == lastEnd ? code : NONE)) {
            return true;
          }
        } else if (!more) {
          return false;
        } else if (!cjk) {
          return other();
        } else {
          last = code;
          lastStart = offset(at);
          at += Character.charCount(code);
          lastEnd = offset(at);
          if (!searching) {
            return give(last, NONE, 1, lastEnd);
          }
        }
      }
    }

    /** Returns whether the last character, with the one that touches it, makes a token. */
    private boolean finishLast(int next) {
      int first = last;
      boolean covered = paired;
      last = NONE;
      paired = next != NONE;
      if (!searching) {
        // With the offsets of its first character, the pair adds nothing to a highlight.
        return paired && give(first, next, 0, lastEnd);
      } else if (paired) {
        return give(first, next, 1, offset(at + Character.charCount(next)));
      } else if (covered) {
        gap++;
        return false;
      }
      return give(first, NONE, 1, lastEnd);
    }

    private boolean give(int first, int second, int step, int end) {
      clearAttributes();
      char[] chars = term.resizeBuffer(4);
      int length = Character.toChars(first, chars, 0);
      term.setLength(second == NONE ? length : length + Character.toChars(second, chars, length));
      return place(step, lastStart, end);
    }

    private boolean other() {
      int from = at;
      while (at < token.length()
          && !isCjk(Character.codePointAt(token.chars(), at, token.length()))) {
        at++;
      }
      clearAttributes();
      term.copyBuffer(token.chars(), from, at - from);
      return place(1, offset(from), offset(at));
    }

    private boolean place(int step, int start, int end) {
      increment.setPositionIncrement(step + gap);
      offsets.setOffset(start, end);
      gap = 0;
      return true;
    }

    private int offset(int index) {
      return index == token.length() ? tokenEnd : Math.min(tokenStart + index, tokenEnd);
    }

    private boolean fill() throws IOException {
      if (at == token.length() && !exhausted) {
        exhausted = !input.incrementToken();
        if (!exhausted) {
          token.copyChars(term.buffer(), 0, term.length());
          tokenStart = offsets.startOffset();
          tokenEnd = offsets.endOffset();
          at = 0;
        }
      }
      return !exhausted;
    }

    @Override
    public void end() throws IOException {
      super.end();
      increment.setPositionIncrement(increment.getPositionIncrement() + gap);
    }

    @Override
    public void reset() throws IOException {
      super.reset();
      token.clear();
      at = 0;
      gap = 0;
      last = NONE;
      paired = false;
      exhausted = false;
    }
  }
}
