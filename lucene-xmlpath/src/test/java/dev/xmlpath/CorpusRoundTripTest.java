package dev.xmlpath;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.Document;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;

/**
 * Every file read back from an index equals its source. The JDK parses both, and their DOMs are
 * compared without what canonical XML drops: the DOCTYPE, CDATA marks and the order of attributes.
 */
class CorpusRoundTripTest {
  /** What the corpora use of the entity sets that their DTDs fetch from the network. */
  private static final String REMOTE_ENTITIES = "<!ENTITY nbsp '&#160;'>";

  @Test
  void samples() throws Exception {
    Path samples = Path.of("samples");
    assertRoundTrip(Files.isDirectory(samples) ? samples : Path.of("..", "samples"), "*.xml");
  }

  @ParameterizedTest
  @CsvSource({
    "shakespeare, *.xml",
    "dblp, *.xml",
    "gerdracor, *.xml",
    "plos, *.xml",
    "httpd, *.xml.*",
    "cranfield, *.xml",
    "xmark, xmark-0.*"
  })
  void corpus(String name, String glob) throws Exception {
    String shared = System.getProperty("xmlpath.shared", "");
    assumeTrue(!shared.isEmpty(), "set xmlpath.shared to the folder that holds data/");
    assertRoundTrip(Path.of(shared, "data", name), glob);
  }

  private static void assertRoundTrip(Path folder, String glob) throws Exception {
    DocumentBuilder parser = jdkParser();
    try (XmlIndex index = XmlIndex.inMemory()) {
      index.add(XmlFiles.of(folder).withInclude(List.of(glob)), (message, cause) -> fail(message));
      List<String> names = index.names();
      assertFalse(names.isEmpty());
      var matcher = folder.getFileSystem().getPathMatcher("glob:" + glob);
      try (Stream<Path> files = Files.walk(folder.toRealPath())) {
        assertEquals(
            files.filter(file -> matcher.matches(file.getFileName())).count(), names.size());
      }
      for (String name : names) {
        String xml = index.get(name).orElseThrow().toXml();
        Document readBack = parser.parse(new InputSource(new StringReader(xml)));
        assertTrue(source(parser, Path.of(name)).isEqualNode(readBack), name);
      }
    }
  }

  private static Document source(DocumentBuilder parser, Path file)
      throws IOException, SAXException {
    try (InputStream bytes = Files.newInputStream(file)) {
      InputStream in = file.toString().endsWith(".gz") ? new GZIPInputStream(bytes) : bytes;
      Document document = parser.parse(in, file.toUri().toString());
      if (document.getDoctype() != null) {
        document.removeChild(document.getDoctype());
      }
      document.normalize();
      return document;
    }
  }

  private static DocumentBuilder jdkParser() throws ParserConfigurationException {
    DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultNSInstance();
    factory.setCoalescing(true);
    DocumentBuilder parser = factory.newDocumentBuilder();
    parser.setEntityResolver(
        (publicId, systemId) ->
            systemId.startsWith("file:///") || systemId.matches("file:/[^/].*")
                ? null
                : new InputSource(new StringReader(REMOTE_ENTITIES)));
    return parser;
  }
}
