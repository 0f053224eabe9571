package dev.xmlpath.internal.eval;

import dev.xmlpath.internal.nodes.NumberExpr;
import dev.xmlpath.internal.sets.Branchless;
import dev.xmlpath.internal.sets.ChargedBytes;
import java.util.List;
import java.util.Locale;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;
import org.jspecify.annotations.Nullable;

/** XPath's functions that make strings. */
public final class StringFunctions {
  /** 1 for the bytes of XML's white space. */
  private static final byte[] SPACE = new byte[256];

  static {
    SPACE[' '] = 1;
    SPACE['\t'] = 1;
    SPACE['\r'] = 1;
    SPACE['\n'] = 1;
  }

  private StringFunctions() {}

  /** Whether a character is XML's white space. */
  public static boolean isSpace(int c) {
    return c <= ' ' && SPACE[c] != 0;
  }

  /** XPath's {@code round()}: halves go up, and the sign of zero is kept. */
  public static double round(double number) {
    return Math.abs(number) < 0x1p52 ? Math.copySign((double) Math.round(number), number) : number;
  }

  public static StringExpr concat(List<StringExpr> parts) {
    BytesRefBuilder result = new ChargedBytes();
    return () -> {
      result.clear();
      for (int i = 0; i < parts.size(); i++) {
        result.append(parts.get(i).get());
      }
      return result.get();
    };
  }

  public static StringExpr before(StringExpr whole, StringExpr part) {
    BytesRef result = new BytesRef();
    return () -> {
      BytesRef string = whole.get();
      return view(string, 0, Math.max(0, Strings.indexOf(string, part.get())), result);
    };
  }

  public static StringExpr after(StringExpr whole, StringExpr part) {
    BytesRef result = new BytesRef();
    return () -> {
      BytesRef string = whole.get();
      BytesRef separator = part.get();
      int at = Strings.indexOf(string, separator);
      return view(string, at < 0 ? string.length : at + separator.length, string.length, result);
    };
  }

  public static StringExpr substring(
      StringExpr whole, NumberExpr start, @Nullable NumberExpr length) {
    BytesRef result = new BytesRef();
    return () -> {
      double first = round(start.get());
      double beyond = length == null ? Double.POSITIVE_INFINITY : first + round(length.get());
      first = Math.max(1, first);
      if (first < beyond) { // false also for NaN
        BytesRef string = whole.get();
        int from = Strings.skip(string, 0, first - 1);
        return view(string, from, Strings.skip(string, from, beyond - first), result);
      }
      return Strings.EMPTY;
    };
  }

  public static StringExpr normalizeSpace(StringExpr argument) {
    BytesRefBuilder result = new ChargedBytes();
    return () -> {
      normalizeSpace(argument.get(), result);
      return result.get();
    };
  }

  private static void normalizeSpace(BytesRef string, BytesRefBuilder result) {
    result.grow(string.length);
    byte[] source = string.bytes;
    byte[] target = result.bytes();
    int length = 0;
    int afterSpace = 1;
    // Without branches: where words end is as good as random.
    for (int at = string.offset, end = at + string.length; at < end; at++) {
      int b = source[at] & 0xFF;
      int space = SPACE[b];
      target[length] = (byte) (b + ((' ' - b) & -space));
      length += 1 - (space & afterSpace);
      afterSpace = space;
    }
    result.setLength(Math.max(0, length - afterSpace));
  }

  public static StringExpr translate(StringExpr argument, StringExpr from, StringExpr to) {
    Translation translation = new Translation();
    return () -> translation.apply(argument.get(), from.get(), to.get());
  }

  /** {@code upper-case()} or {@code lower-case()}. */
  public static StringExpr changeCase(StringExpr argument, boolean upper) {
    BytesRefBuilder result = new ChargedBytes();
    return () -> {
      BytesRef string = argument.get();
      if (!changeAscii(string, upper ? 'a' : 'A', result)) {
        String text = Strings.decode(string);
        result.copyChars(upper ? text.toUpperCase(Locale.ROOT) : text.toLowerCase(Locale.ROOT));
      }
      return result.get();
    };
  }

  /** Changes the case of the 26 letters from one on, and returns whether all was ASCII. */
  private static boolean changeAscii(BytesRef string, int first, BytesRefBuilder result) {
    result.growNoCopy(string.length);
    result.setLength(string.length);
    byte[] target = result.bytes();
    for (int i = 0; i < string.length; i++) {
      int b = string.bytes[string.offset + i];
      if (b < 0) {
        return false;
      }
      target[i] = (byte) (b ^ (Branchless.atMost(first, b) & Branchless.less(b, first + 26)) << 5);
    }
    return true;
  }

  private static BytesRef view(BytesRef string, int from, int to, BytesRef result) {
    result.bytes = string.bytes;
    result.offset = string.offset + from;
    result.length = to - from;
    return result;
  }
}
