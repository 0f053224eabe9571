package dev.xmlpath.internal.eval;

import dev.xmlpath.internal.number.XPathNumbers;
import dev.xmlpath.internal.sets.QueryMemory;
import java.util.Arrays;
import org.apache.lucene.util.BitUtil;
import org.apache.lucene.util.BytesRef;

/** Searching and counting in UTF-8, where equal characters are equal bytes. */
public final class Strings {
  public static final BytesRef EMPTY = new BytesRef();

  private static final long ONES = 0x0101010101010101L;
  private static final long HIGH_BITS = 0x8080808080808080L;

  /** Comparing a longer string at every likely place could take quadratic time. */
  private static final int LONG_PART = 256;

  private static final long HASH_BASE = 0x9E3779B97F4A7C15L;

  /** An array of chars, and then the string. */
  private static final int BYTES_TO_DECODE = 3;

  private Strings() {}

  public static double toNumber(BytesRef string) {
    return XPathNumbers.parse(string.bytes, string.offset, string.length);
  }

  /** The number of characters, where one outside the basic plane counts once. */
  public static int length(BytesRef string) {
    int continuations = 0;
    int at = string.offset;
    int end = at + string.length;
    for (; at + Long.BYTES <= end; at += Long.BYTES) {
      long eight = eightBytes(string.bytes, at);
      continuations += Long.bitCount(eight & ~(eight << 1) & HIGH_BITS);
    }
    for (; at < end; at++) {
      continuations += isContinuation(string.bytes[at]) ? 1 : 0;
    }
    return string.length - continuations;
  }

  /** Returns the byte offset of the first occurrence within the string, or -1. */
  public static int indexOf(BytesRef string, BytesRef part) {
    if (part.length == 0) {
      return 0;
    }
    byte[] bytes = string.bytes;
    int lastStart = string.offset + string.length - part.length;
    long first = ONES * (part.bytes[part.offset] & 0xFF);
    long last = ONES * (part.bytes[part.offset + part.length - 1] & 0xFF);
    int at = string.offset;
    // Tries eight places at once for the first and the last byte; a zero byte marks a candidate.
    for (; at + Long.BYTES - 1 <= lastStart; at += Long.BYTES) {
      long differs =
          (eightBytes(bytes, at) ^ first) | (eightBytes(bytes, at + part.length - 1) ^ last);
      for (long zeros = (differs - ONES) & ~differs & HIGH_BITS; zeros != 0; zeros &= zeros - 1) {
        int candidate = at + (Long.numberOfTrailingZeros(zeros) >>> 3);
        if (occursAt(bytes, candidate, part)) {
          return candidate - string.offset;
        } else if (part.length > LONG_PART) {
          return indexOfByHash(string, candidate, part);
        }
      }
    }
    for (; at <= lastStart; at++) {
      if (bytes[at] == part.bytes[part.offset] && occursAt(bytes, at, part)) {
        return at - string.offset;
      }
    }
    return -1;
  }

  /** Rabin and Karp's search, from a place in the array: linear however alike the strings are. */
  private static int indexOfByHash(BytesRef string, int from, BytesRef part) {
    byte[] bytes = string.bytes;
    long wanted = 0;
    long hash = 0;
    long weightOfLeaving = 1;
    for (int i = 0; i < part.length; i++) {
      wanted = wanted * HASH_BASE + part.bytes[part.offset + i];
      hash = hash * HASH_BASE + bytes[from + i];
      weightOfLeaving *= HASH_BASE;
    }
    for (int at = from; ; at++) {
      if (hash == wanted && occursAt(bytes, at, part)) {
        return at - string.offset;
      } else if (at + part.length == string.offset + string.length) {
        return -1;
      }
      hash = hash * HASH_BASE + bytes[at + part.length] - weightOfLeaving * bytes[at];
    }
  }

  /** Makes a Java string, if the query's budget has room for it and for its making. */
  public static String decode(BytesRef string) {
    QueryMemory.briefly((long) BYTES_TO_DECODE * string.length);
    return string.utf8ToString();
  }

  /** Returns the byte offset that lies some characters after another, or the string's length. */
  static int skip(BytesRef string, int from, double characters) {
    int at = from;
    for (int skipped = 0; skipped < characters && at < string.length; skipped++) {
      do {
        at++;
      } while (at < string.length && isContinuation(string.bytes[string.offset + at]));
    }
    return at;
  }

  private static boolean isContinuation(byte b) {
    return (b & 0xC0) == 0x80;
  }

  private static boolean occursAt(byte[] bytes, int at, BytesRef part) {
    return Arrays.equals(
        bytes, at, at + part.length, part.bytes, part.offset, part.offset + part.length);
  }

  private static long eightBytes(byte[] bytes, int at) {
    return (long) BitUtil.VH_LE_LONG.get(bytes, at);
  }

  /** Whether one of the parts between white space is the token, which may have some around it. */
  public static boolean hasToken(BytesRef list, BytesRef token) {
    int from = skip(token, token.offset, true);
    int to = skip(token, from, false);
    if (from == to || skip(token, to, true) < token.offset + token.length) {
      return false;
    }
    for (int start = list.offset, end = start; end < list.offset + list.length; ) {
      start = skip(list, end, true);
      end = skip(list, start, false);
      if (Arrays.equals(list.bytes, start, end, token.bytes, from, to)) {
        return true;
      }
    }
    return false;
  }

  /** The end of the white space, or of the rest, from an index on. */
  private static int skip(BytesRef text, int from, boolean space) {
    int at = from;
    while (at < text.offset + text.length
        && (" \t\r\n".indexOf(text.bytes[at] & 0xFF) >= 0) == space) {
      at++;
    }
    return at;
  }
}
