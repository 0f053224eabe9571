package dev.xmlpath.internal.json;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;

class JsonOutputTest {
  private static String write(Object... values) throws IOException {
    StringWriter out = new StringWriter();
    JsonOutput json = new JsonOutput(out);
    for (Object value : values) {
      json.write(value);
    }
    return out.toString();
  }

  @Test
  void spellsOutControlsAndNothingElse() throws IOException {
    String text = "\"\\/\n\t\r\b\f\u001b\u007f\u0085\u202e\u2066é😀<";
    String spelt = "\\\"\\\\/\\n\\t\\u000d\\u0008\\u000c\\u001b\\u007f\\u0085\\u202e\\u2066é😀<";
    assertEquals("{\"" + spelt + "\":\"" + spelt + "\"}", write(Map.of(text, text)));
    assertEquals('"' + spelt.repeat(2000) + '"', write(text.repeat(2000)));
  }

  @Test
  void spellsNumbersAsXPathDoesAndPutsNothingBetweenValues() throws IOException {
    assertEquals(
        "[3,0.00001,7,\"NaN\",\"-Infinity\",true,null]{}",
        write(
            Arrays.asList(3.0, 1e-5, 7L, Double.NaN, Double.NEGATIVE_INFINITY, true, null),
            Map.of()));
  }
}
