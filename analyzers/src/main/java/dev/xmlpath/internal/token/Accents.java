package dev.xmlpath.internal.token;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.Map;

/**
 * What is left of a letter without its diacritics, in the scripts where people leave them out:
 * Latin, Greek, Cyrillic, Hebrew, Arabic and Syriac. The vowel signs of Indic scripts and the
 * voicing marks of kana make other letters, and stay.
 */
public final class Accents {

  /** What {@link #bare(char)} gives for a diacritic that is a character of its own. */
  static final char MARK = '\uffff';

  /** The first and last of each range of diacritics; the Arabic tatweel is one too. */
  private static final int[] MARK_RANGES = {
    0x300, 0x36F, 0x483, 0x487, 0x591, 0x5BD, 0x5BF, 0x5BF, 0x5C1, 0x5C2, 0x5C4, 0x5C5, 0x5C7,
    0x5C7, 0x610, 0x61A, 0x640, 0x640, 0x64B, 0x65F, 0x670, 0x670, 0x6D6, 0x6DC, 0x6DF, 0x6E8,
    0x6EA, 0x6ED, 0x730, 0x74A, 0x1AB0, 0x1AFF, 0x1DC0, 0x1DFF, 0xFB1E, 0xFB1E, 0xFE20, 0xFE2F
  };

  private static final int[] LETTER_RANGES = {
    0xC0, 0x24F, 0x370, 0x4FF, 0x620, 0x6D3, 0x1E00, 0x1FFF, 0xFB1D, 0xFB4E
  };

  /** Letters that Unicode does not take apart, each followed by its bare form. */
  private static final String STROKED = "øoØOđdĐDłlŁLħhĦHŧtŦTƀbɨiƗIƶzƵZǥgǤGıi\u0671\u0627";

  /** The short i is no variant of и, and stemmers look for it. */
  private static final String OWN_LETTERS = "йЙ";

  /** Zero where a character is its own bare form. */
  private static final char[] BARE = new char[MARK + 1];

  private static final Map<Character, String> VARIANTS = new HashMap<>();

  static {
    for (int i = 0; i < MARK_RANGES.length; i += 2) {
      for (int c = MARK_RANGES[i]; c <= MARK_RANGES[i + 1]; c++) {
        BARE[c] = MARK;
      }
    }
    for (int i = 0; i < STROKED.length(); i += 2) {
      add(STROKED.charAt(i), STROKED.charAt(i + 1));
    }
    for (int i = 0; i < LETTER_RANGES.length; i += 2) {
      for (char c = (char) LETTER_RANGES[i]; c <= LETTER_RANGES[i + 1]; c++) {
        char base = Normalizer.normalize(String.valueOf(c), Normalizer.Form.NFD).charAt(0);
        if (base != c && Character.isLetter(c) && OWN_LETTERS.indexOf(c) < 0) {
          add(c, bare(base));
        }
      }
    }
  }

  private Accents() {}

  private static void add(char letter, char bare) {
    BARE[letter] = bare;
    VARIANTS.merge(bare, String.valueOf(letter), String::concat);
  }

  static char bare(char c) {
    return BARE[c] == 0 ? c : BARE[c];
  }

  /** The text without diacritics. */
  public static String bare(String text) {
    StringBuilder bare = new StringBuilder(text.length());
    for (int at = 0; at < text.length(); at++) {
      if (!isMark(text.charAt(at))) {
        bare.append(bare(text.charAt(at)));
      }
    }
    return bare.toString();
  }

  public static boolean isMark(char c) {
    return BARE[c] == MARK;
  }

  /** The letters with diacritics whose bare form this is. */
  public static String variants(char bare) {
    return VARIANTS.getOrDefault(bare, "");
  }

  /** The least diacritic from a character on, or {@link Integer#MAX_VALUE}. */
  public static int nextMark(int from) {
    for (int i = 0; i < MARK_RANGES.length; i += 2) {
      if (from <= MARK_RANGES[i + 1]) {
        return Math.max(from, MARK_RANGES[i]);
      }
    }
    return Integer.MAX_VALUE;
  }
}
