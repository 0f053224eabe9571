package dev.xmlpath.cli;

import dev.xmlpath.internal.number.XPathNumbers;
import java.io.IOException;
import java.io.Writer;
import java.util.Collection;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes JSON values that hold no line break and no control character. */
final class Json {
  private Json() {}

  static void writeMember(String key, @Nullable Object value, Writer out) throws IOException {
    writeString(key, out);
    out.write(':');
    write(value, out);
  }

  /** Spells a number as XPath does: 3, not 3.0. */
  static String number(double value) {
    return XPathNumbers.format(value);
  }

  private static void write(@Nullable Object value, Writer out) throws IOException {
    if (value instanceof Number number && !Double.isFinite(number.doubleValue())) {
      writeString(number(number.doubleValue()), out); // JSON has no NaN.
    } else if (value instanceof Double number) {
      out.write(number(number));
    } else if (value == null || value instanceof Number || value instanceof Boolean) {
      out.write(String.valueOf(value));
    } else if (value instanceof Collection<?> items) {
      out.write('[');
      String separator = "";
      for (Object item : items) {
        out.write(separator);
        write(item, out);
        separator = ",";
      }
      out.write(']');
    } else if (value instanceof Map<?, ?> map) {
      out.write('{');
      String separator = "";
      for (Map.Entry<?, ?> member : map.entrySet()) {
        out.write(separator);
        writeMember(String.valueOf(member.getKey()), member.getValue(), out);
        separator = ",";
      }
      out.write('}');
    } else {
      writeString(value instanceof Rows.Shown shown ? shown.text() : value.toString(), out);
    }
  }

  private static void writeString(String text, Writer out) throws IOException {
    out.write('"');
    int written = 0;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '"' || c == '\\' || Terminal.isControl(c)) {
        out.write(text, written, i - written);
        out.write(
            switch (c) {
              case '"' -> "\\\"";
              case '\\' -> "\\\\";
              case '\n' -> "\\n";
              case '\t' -> "\\t";
              default -> Terminal.escape(c);
            });
        written = i + 1;
      }
    }
    out.write(text, written, text.length() - written);
    out.write('"');
  }
}
