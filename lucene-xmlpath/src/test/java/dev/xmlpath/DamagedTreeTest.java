package dev.xmlpath;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.xmlpath.XmlIndex.Storage;
import dev.xmlpath.adapt.Workload;
import dev.xmlpath.analysis.XmlOptions;
import dev.xmlpath.xml.XmlTree;
import dev.xmlpath.xpath.XPathContext;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.lucene.index.CorruptIndexException;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Nothing that writes a tree again may give damage a sound checksum. */
class DamagedTreeTest {
  /** No symbol has these characters, so the files hold them as they are. */
  private static final String TEXT = "QXZQXZ";

  @TempDir Path folder;

  private int flipABitOfTheText() throws IOException {
    int flipped = 0;
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.filter(f -> f.toString().matches(".*\\.(xpt|pos|pay)")).toList()) {
        byte[] bytes = Files.readAllBytes(file);
        int at = new String(bytes, ISO_8859_1).indexOf(TEXT);
        if (at >= 0) {
          bytes[at] ^= 1;
          Files.write(file, bytes);
          flipped++;
        }
      }
    }
    return flipped;
  }

  @ParameterizedTest
  @CsvSource({"XMLPATH, 1", "XMLPATH, 2000", "STOCK, 1", "STOCK, 2000"})
  void staysVisible(Storage storage, int rows) throws IOException {
    try (XmlIndex index = XmlIndex.open(folder, XmlOptions.defaults(), storage)) {
      index.add("a", XmlTree.parse("<r><s><t>" + TEXT + "</t></s>" + "<e/>".repeat(rows) + "</r>"));
    }
    assertEquals(1, flipABitOfTheText());
    try (XmlIndex index = XmlIndex.open(folder)) {
      for (Executable copy :
          List.<Executable>of(
              () -> index.edit("rename node /r as 'q'"),
              () -> index.edit("a", editor -> editor.relabel()),
              () -> index.adapt(Workload.of(List.of("//r/s/t"), XPathContext.DEFAULT), 0.5),
              () -> index.get("a"),
              index::check)) {
        IOException failure = assertThrows(IOException.class, copy);
        assertInstanceOf(
            CorruptIndexException.class, Objects.requireNonNullElse(failure.getCause(), failure));
      }
    }
  }
}
