package dev.xmlpath.internal.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.SerializableString;
import com.fasterxml.jackson.core.io.CharacterEscapes;
import com.fasterxml.jackson.core.io.SerializedString;
import dev.xmlpath.internal.number.XPathNumbers;
import java.io.IOException;
import java.io.Writer;
import java.util.Collection;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes JSON values that hold no line break and none of the {@link Controls}. For one thread. */
public final class JsonOutput {
  private static final JsonFactory FACTORY =
      new JsonFactory()
          .setCharacterEscapes(new Escapes())
          .setRootValueSeparator(null)
          .disable(JsonGenerator.Feature.FLUSH_PASSED_TO_STREAM);

  private final JsonGenerator json;

  public JsonOutput(Writer out) throws IOException {
    json = FACTORY.createGenerator(out);
  }

  /**
   * Writes a number, a boolean, a collection or a map, and anything else as its string. The writer
   * has all of it afterwards, and is not flushed.
   */
  public void write(@Nullable Object value) throws IOException {
    generate(value);
    json.flush();
  }

  private void generate(@Nullable Object value) throws IOException {
    if (value instanceof String text) {
      json.writeString(text);
    } else if (value == null) {
      json.writeNull();
    } else if (value instanceof Boolean truth) {
      json.writeBoolean(truth);
    } else if (value instanceof Number number) {
      generateNumber(number);
    } else if (value instanceof Collection<?> items) {
      json.writeStartArray();
      for (Object item : items) {
        generate(item);
      }
      json.writeEndArray();
    } else if (value instanceof Map<?, ?> members) {
      json.writeStartObject();
      for (Map.Entry<?, ?> member : members.entrySet()) {
        json.writeFieldName(String.valueOf(member.getKey()));
        generate(member.getValue());
      }
      json.writeEndObject();
    } else {
      json.writeString(value.toString());
    }
  }

  /** As XPath spells it: 3, not 3.0. JSON has no NaN and no infinities, so those are strings. */
  private void generateNumber(Number number) throws IOException {
    if (!Double.isFinite(number.doubleValue())) {
      json.writeString(XPathNumbers.format(number.doubleValue()));
    } else {
      json.writeNumber(
          number instanceof Double exact ? XPathNumbers.format(exact) : number.toString());
    }
  }

  private static final class Escapes extends CharacterEscapes {
    private static final long serialVersionUID = 1L;

    private final int[] ascii = standardAsciiEscapesForJSON();

    Escapes() {
      for (int c = 0; c < ascii.length; c++) {
        if (Controls.isOne(c) && c != '\n' && c != '\t') {
          ascii[c] = ESCAPE_CUSTOM;
        }
      }
    }

    @Override
    public int[] getEscapeCodesForAscii() {
      return ascii;
    }

    @Override
    public @Nullable SerializableString getEscapeSequence(int c) {
      return Controls.isOne(c) ? new SerializedString(Controls.escape((char) c)) : null;
    }
  }
}
