package dev.xmlpath.internal.token;

import java.lang.Character.UnicodeScript;
import java.text.Normalizer;
import java.util.EnumSet;
import java.util.Set;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.CharsRef;
import org.jspecify.annotations.Nullable;

/**
 * Gives one spelling to text that can be encoded in several ways, and remembers where each
 * character came from. This is less than Unicode's NFKC, which would glue a trade mark sign or a
 * raised footnote number to the word before it. Indexes depend on these rules, so a change needs a
 * new marker version. For one thread.
 */
public final class Respeller {

  /** No character below this one is changed. */
  private static final char FIRST_CHANGED = 0xAA;

  private static final char ZERO_WIDTH_SPACE = '\u200b';
  private static final char NON_JOINER = '\u200c';
  private static final String APOSTROPHES = "\u2018\u2019\u201b\u02bb\u02bc";

  /** Putting marks in order is quadratic, and no language has so many on one letter. */
  private static final int MAX_CLUSTER = 32;

  /** Written without spaces, so that a zero-width space is there to part words. */
  private static final Set<UnicodeScript> UNSPACED =
      EnumSet.of(UnicodeScript.THAI, UnicodeScript.LAO, UnicodeScript.KHMER, UnicodeScript.MYANMAR);

  // What becomes of a character, or 0 until it is first met. Threads that race write the same.
  private static final byte STAYS = 1;
  private static final byte COMBINES = 2;
  private static final byte CHANGES = 3;
  private static final byte[] FATES = new byte[Character.MAX_VALUE + 1];
  private static final @Nullable String[] SPELLINGS = new String[Character.MAX_VALUE + 1];

  private final CharsRef out = new CharsRef();
  private int[] starts = new int[0];
  private int[] ends = new int[0];
  private boolean changed;

  // The last letter with its marks: where it starts in the output, and whether it has any.
  private int cluster;
  private boolean marked;

  /** A text in the one spelling, with its accents. */
  public static String respell(String text) {
    return new Respeller().respell(new CharsRef(text), false, false).toString();
  }

  /**
   * Returns the text itself if nothing changes, and otherwise a buffer that the next call reuses.
   *
   * @param fold whether to drop diacritics
   * @param persian whether a non-joiner after an Arabic letter stays, for the analyzer to part at
   */
  CharsRef respell(CharsRef text, boolean fold, boolean persian) {
    changed = needsWork(text, fold);
    if (!changed) {
      return text;
    }
    out.length = 0;
    cluster = 0;
    marked = false;
    for (int at = 0; at < text.length; ) {
      char c = text.chars[text.offset + at];
      if (c < FIRST_CHANGED || fate(c) == STAYS || partsWords(c, persian)) {
        endCluster();
        append(c, at, ++at);
      } else {
        int code = Character.codePointAt(text.chars, text.offset + at, text.offset + text.length);
        int end = at + Character.charCount(code);
        replace(code, at, end);
        at = end;
      }
    }
    endCluster();
    if (fold) {
      dropDiacritics();
    }
    return out;
  }

  /** Where the character at an offset of the result starts in the text. */
  int start(int offset) {
    return !changed ? offset : offset < out.length ? starts[offset] : end(offset);
  }

  /** Where the character before an offset of the result ends in the text. */
  int end(int offset) {
    int last = Math.min(offset, out.length) - 1;
    return !changed ? offset : last < 0 ? 0 : ends[last];
  }

  private static boolean needsWork(CharsRef text, boolean fold) {
    boolean combining = false;
    char[] chars = text.chars;
    for (int at = text.offset, end = at + text.length; at < end; at++) {
      char c = chars[at];
      if (c >= FIRST_CHANGED) {
        byte fate = fate(c);
        if (fate == CHANGES || (fold && Accents.bare(c) != c)) {
          return true;
        }
        combining |= fate == COMBINES;
      }
    }
    return combining && !Normalizer.isNormalized(text, Normalizer.Form.NFC);
  }

  private static byte fate(char c) {
    byte fate = FATES[c];
    if (fate == 0) {
      boolean same = !Character.isSurrogate(c) && spelling(c).equals(String.valueOf(c));
      fate = !same ? CHANGES : combines(c) ? COMBINES : STAYS;
      FATES[c] = fate;
    }
    return fate;
  }

  private boolean partsWords(char c, boolean persian) {
    if ((c != ZERO_WIDTH_SPACE && c != NON_JOINER) || out.length == 0) {
      return false;
    }
    UnicodeScript before = UnicodeScript.of(out.chars[cluster]);
    return c == NON_JOINER ? persian && before == UnicodeScript.ARABIC : UNSPACED.contains(before);
  }

  private void replace(int code, int start, int end) {
    String spelling = code > Character.MAX_VALUE ? spelling(code) : SPELLINGS[code];
    if (spelling == null) {
      spelling = spelling(code);
      SPELLINGS[code] = spelling;
    }
    if (spelling.isEmpty()) {
      // A variation selector belongs to its letter, and a highlight must not part them.
      if (combines(code) && out.length > 0) {
        ends[out.length - 1] = end;
      }
      return;
    }
    if (!combines(spelling.codePointAt(0)) || out.length - cluster >= MAX_CLUSTER) {
      endCluster();
    }
    marked = combines(spelling.codePointBefore(spelling.length()));
    for (int i = 0; i < spelling.length(); i++) {
      append(spelling.charAt(i), start, end);
    }
  }

  private void endCluster() {
    if (marked) {
      int start = starts[cluster];
      int end = ends[out.length - 1];
      String composed =
          Normalizer.normalize(
              new String(out.chars, cluster, out.length - cluster), Normalizer.Form.NFC);
      out.length = cluster;
      for (int i = 0; i < composed.length(); i++) {
        append(composed.charAt(i), start, end);
      }
      marked = false;
    }
    cluster = out.length;
  }

  private void append(char c, int start, int end) {
    int at = out.length++;
    if (at == out.chars.length) {
      out.chars = ArrayUtil.grow(out.chars, at + 1);
      starts = ArrayUtil.growExact(starts, out.chars.length);
      ends = ArrayUtil.growExact(ends, out.chars.length);
    }
    out.chars[at] = c;
    starts[at] = start;
    ends[at] = end;
  }

  private void dropDiacritics() {
    int length = out.length;
    out.length = 0;
    for (int at = 0; at < length; at++) {
      char bare = Accents.bare(out.chars[at]);
      if (bare != Accents.MARK) {
        append(bare, starts[at], ends[at]);
      } else if (out.length > 0) {
        ends[out.length - 1] = ends[at];
      }
    }
  }

  /** Marks, and the vowels and final consonants that make a Hangul syllable with what precedes. */
  private static boolean combines(int code) {
    int type = Character.getType(code);
    return type == Character.NON_SPACING_MARK
        || type == Character.COMBINING_SPACING_MARK
        || (code >= 0x1161 && code <= 0x11C2);
  }

  private static String spelling(int code) {
    if (isInvisible(code)) {
      return "";
    }
    Normalizer.Form form = isVariant(code) ? Normalizer.Form.NFKC : Normalizer.Form.NFC;
    String spelling = Normalizer.normalize(Character.toString(code), form);
    for (int i = 0; i < APOSTROPHES.length(); i++) {
      spelling = spelling.replace(APOSTROPHES.charAt(i), '\'');
    }
    return spelling.replace('ς', 'σ').replace("œ", "oe").replace("Œ", "Oe");
  }

  private static boolean isInvisible(int code) {
    return Character.getType(code) == Character.FORMAT
        || code == 0x34F // the grapheme joiner
        || (code >= 0x180B && code <= 0x180D) // variation selectors, as are the next two
        || (code >= 0xFE00 && code <= 0xFE0F)
        || (code >= 0xE0100 && code <= 0xE01EF);
  }

  /** Whether a character's compatibility form is the same letter or digit to a reader. */
  private static boolean isVariant(int code) {
    if ((code >= 0xFF00 && code <= 0xFFEF) // full and half width
        || (code >= 0x2E80 && code <= 0x2FDF) // radicals, which PDF files put for ideographs
        || (code >= 0x2080 && code <= 0x2089)) { // lowered digits
      return true;
    }
    // Thai and Lao dictionaries need their composed vowels, and lone Hangul letters stay apart.
    if ((code >= 0xE00 && code <= 0xEFF) || (code >= 0x3130 && code <= 0x318F)) {
      return false;
    }
    int type = Character.getType(code);
    return type == Character.LETTER_NUMBER
        || (Character.isLetterOrDigit(code) && type != Character.MODIFIER_LETTER);
  }
}
