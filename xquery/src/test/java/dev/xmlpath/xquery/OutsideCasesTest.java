package dev.xmlpath.xquery;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.xmlpath.XmlIndex;
import dev.xmlpath.analysis.XmlOptions;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import net.sf.saxon.s9api.JsonBuilder;
import net.sf.saxon.s9api.Processor;
import net.sf.saxon.s9api.XdmMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs programs on which other engines agree, on both kinds of storage. It needs {@code
 * -Dxmlpath.shared=FOLDER}, with corpora in {@code data} and the programs in {@code
 * cases/xquery.jsonl}.
 */
@EnabledIfSystemProperty(named = "xmlpath.shared", matches = ".+")
class OutsideCasesTest {
  @Test
  void giveTheirAnswers(@TempDir Path work) throws Exception {
    Path outside = Path.of(System.getProperty("xmlpath.shared"));
    Map<String, List<XdmMap>> byCorpus = new LinkedHashMap<>();
    JsonBuilder json = new Processor(false).newJsonBuilder();
    for (String line : Files.readAllLines(outside.resolve("cases/xquery.jsonl"))) {
      XdmMap row = (XdmMap) json.parseJson(line);
      byCorpus.computeIfAbsent(field(row, "corpus"), corpus -> new ArrayList<>()).add(row);
    }
    assertFalse(byCorpus.isEmpty());
    for (XmlIndex.Storage storage : XmlIndex.Storage.values()) {
      for (Map.Entry<String, List<XdmMap>> corpus : byCorpus.entrySet()) {
        Path folder = Files.createTempDirectory(work, "index");
        try (XmlIndex index = XmlIndex.open(folder, XmlOptions.defaults(), storage)) {
          index.add(outside.resolve("data").resolve(corpus.getKey()));
          for (XdmMap row : corpus.getValue()) {
            String query = field(row, "xquery");
            assertEquals(
                field(row, "count") + " " + field(row, "texts"),
                answer(index, query),
                storage + ": " + query);
          }
        }
      }
    }
  }

  private static String field(XdmMap row, String key) {
    return row.get(key).itemAt(0).getStringValue();
  }

  /** The number of items, and the start of the digest of their string values. */
  private static String answer(XmlIndex index, String query) throws Exception {
    MessageDigest digest = MessageDigest.getInstance("SHA-256");
    int count = 0;
    try (XQueryCursor items = XQuery.compile(query).run(index)) {
      for (; items.next(); count++) {
        digest.update((items.text() + "\n").getBytes(StandardCharsets.UTF_8));
      }
    }
    return count + " " + HexFormat.of().formatHex(digest.digest(), 0, 8);
  }
}
