package dev.xmlpath.internal.token;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.Tokenizer;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.analysis.standard.StandardTokenizer;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.CharsRef;
import org.apache.lucene.util.IntsRef;

/**
 * Finds the words that {@link StandardAnalyzer} would in plain Latin, Greek or Cyrillic text. XML
 * has many short texts, and a token stream costs much to start for each. What a character does is
 * asked of Lucene's tokenizer when it is first met, so the two cannot drift apart. For one thread.
 */
final class StandardWords {
  /** A longer text is left to the analyzer, which needs no room for all its words. */
  private static final int MAX_TEXT = 1 << 14;

  /** Lucene cuts a word that, with the characters it looks at next, fills its buffer. */
  private static final int MAX_WORD = StandardAnalyzer.DEFAULT_MAX_TOKEN_LENGTH - 4;

  // What a character does. The second pair are the first, shifted: it joins two of that kind.
  private static final int LETTER = 1;
  private static final int DIGIT = 2;
  private static final int IN_WORD = LETTER | DIGIT;
  private static final int JOINS_SHIFT = 2;
  private static final int PLAIN = 16;
  private static final int OTHER = 32;

  /** By character up to the general punctuation, or 0. Threads that race write the same. */
  private static final byte[] ROLES = new byte[0x2070];

  /** For each word: its start and end in the text, and its end in the bytes. */
  private static final int COLUMNS = 3;

  private final BytesRef word = new BytesRef();
  private int[] words = IntsRef.EMPTY_INTS;
  private int count;

  static boolean standsFor(Analyzer analyzer) {
    return analyzer instanceof StandardAnalyzer standard
        && standard.getStopwordSet().isEmpty()
        && standard.getMaxTokenLength() == StandardAnalyzer.DEFAULT_MAX_TOKEN_LENGTH;
  }

  /** Finds a text's words, or returns false if it is not plain. */
  boolean read(CharsRef text) {
    if (text.length > MAX_TEXT) {
      return false;
    }
    word.bytes = ArrayUtil.growNoCopy(word.bytes, 3 * text.length);
    words = ArrayUtil.growNoCopy(words, COLUMNS * (text.length / 2 + 1));
    count = 0;
    char[] chars = text.chars;
    for (int at = text.offset, end = at + text.length, length = 0; at < end; ) {
      int role = role(chars[at]);
      if (role == OTHER) {
        return false;
      } else if ((role & IN_WORD) == 0) {
        at++;
        continue;
      }
      int start = at;
      do {
        length = append(Character.toLowerCase(chars[at++]), length);
      } while (at < end && ((role(chars[at]) & IN_WORD) != 0 || joins(chars, at, end)));
      if (at - start > MAX_WORD) {
        return false;
      }
      words[COLUMNS * count] = start - text.offset;
      words[COLUMNS * count + 1] = at - text.offset;
      words[COLUMNS * count++ + 2] = length;
    }
    return true;
  }

  /** Whether a mark stands inside a word, as in "it's" and "1,5". */
  private static boolean joins(char[] chars, int at, int end) {
    int joined = role(chars[at]) >>> JOINS_SHIFT & IN_WORD;
    return joined != 0 && at + 1 < end && (joined & role(chars[at - 1]) & role(chars[at + 1])) != 0;
  }

  private int append(char c, int length) {
    byte[] bytes = word.bytes;
    int at = length;
    if (c < 0x80) {
      bytes[at] = (byte) c;
      return at + 1;
    } else if (c < 0x800) {
      bytes[at++] = (byte) (0xC0 | c >>> 6);
    } else {
      bytes[at++] = (byte) (0xE0 | c >>> 12);
      bytes[at++] = (byte) (0x80 | (c >>> 6 & 0x3F));
    }
    bytes[at] = (byte) (0x80 | (c & 0x3F));
    return at + 1;
  }

  int count() {
    return count;
  }

  /** A word as a term, valid until the next is asked for. */
  BytesRef word(int index) {
    word.offset = index == 0 ? 0 : words[COLUMNS * index - 1];
    word.length = words[COLUMNS * index + 2] - word.offset;
    return word;
  }

  int startOffset(int index) {
    return words[COLUMNS * index];
  }

  int endOffset(int index) {
    return words[COLUMNS * index + 1];
  }

  private static int role(char c) {
    if (c >= ROLES.length) {
      return OTHER;
    } else if (ROLES[c] == 0) {
      ROLES[c] = (byte) probe(c);
    }
    return ROLES[c];
  }

  private static int probe(char c) {
    // From Armenian on, scripts have rules of their own.
    if (c >= 0x530 && c < 0x1E00) {
      return OTHER;
    }
    try (Tokenizer tokenizer = new StandardTokenizer()) {
      boolean betweenLetters = firstLength(tokenizer, "a" + c + "a") == 3;
      boolean betweenDigits = firstLength(tokenizer, "1" + c + "1") == 3;
      if (firstLength(tokenizer, "" + c) == 0) {
        // An accent or an underscore is no word, but sticks to one.
        int joined = (betweenLetters ? LETTER : 0) | (betweenDigits ? DIGIT : 0);
        return firstLength(tokenizer, "a" + c) == 1 ? PLAIN | joined << JOINS_SHIFT : OTHER;
      } else if (!betweenLetters || !betweenDigits) {
        return OTHER;
      }
      boolean letter = firstLength(tokenizer, c + ".a") == 3;
      return letter ? LETTER : firstLength(tokenizer, c + ".1") == 3 ? DIGIT : OTHER;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The length of a text's first word, or 0. */
  private static int firstLength(Tokenizer tokenizer, String text) throws IOException {
    try (tokenizer) {
      tokenizer.setReader(new StringReader(text));
      tokenizer.reset();
      return tokenizer.incrementToken()
          ? tokenizer.getAttribute(CharTermAttribute.class).length()
          : 0;
    }
  }
}
