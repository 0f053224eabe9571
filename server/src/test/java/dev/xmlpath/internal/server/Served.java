package dev.xmlpath.internal.server;

import dev.xmlpath.XmlBatch;
import dev.xmlpath.XmlIndex;
import dev.xmlpath.xml.XmlTree;
import dev.xmlpath.xpath.XPathContext;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What the tests serve: the TEI samples, a long list, and a document that tries to be a page. */
final class Served {
  static final String SCRIPT = "<script>window.ran=1</script><img src=x onerror=window.ran=1>";
  static final String HOSTILE_NAME = "'\"&" + SCRIPT.replace("/", "") + ".xml";

  private Served() {}

  static XmlServer start(XmlIndex index) throws IOException {
    return start(
        index, XPathContext.DEFAULT, ServerSettings.TIMEOUT, ServerSettings.MAX_RESPONSE_BYTES);
  }

  static XmlServer start(XmlIndex index, XPathContext context, Duration timeout, long bytes)
      throws IOException {
    return XmlServer.start(
        index,
        new ServerSettings("test", ServerSettings.LOOPBACK, 0, List.of(), context, timeout, bytes));
  }

  static void fill(XmlIndex index) throws IOException {
    String escaped = SCRIPT.replace("<", "&lt;");
    try (XmlBatch batch = index.batch()) {
      for (String name : new String[] {"ferry.xml", "letters.xml"}) {
        batch.add(name, XmlTree.read(Path.of("../examples/tei", name)));
      }
      batch.add(
          "list.xml",
          XmlTree.parse(
              IntStream.rangeClosed(1, 300)
                  .mapToObj(
                      n ->
                          "<item kind='"
                              + (n % 3 == 0 ? "it&apos;s" : "plain")
                              + "'>"
                              + n
                              + "</item>")
                  .collect(Collectors.joining("\n", "<list><items>", "</items></list>"))));
      batch.add(
          HOSTILE_NAME,
          XmlTree.parse(
              ("<page><!--" + SCRIPT + "--><script src='x.js'>window.ran=1</script>")
                  + ("<say by='" + escaped + "'>trap " + escaped + "</say>")
                  + ("<say by='"
                      + escaped
                      + "'>=trap(\"A1\")</say><say by='b'>trap</say></page>")));
      batch.commit();
    }
  }

  /** Names and values in turn, as the query of an address. */
  static String parameters(Object... pairs) {
    StringBuilder query = new StringBuilder();
    for (int i = 0; i < pairs.length; i += 2) {
      query.append(i == 0 ? '?' : '&').append(pairs[i]).append('=');
      query.append(URLEncoder.encode(pairs[i + 1].toString(), StandardCharsets.UTF_8));
    }
    return query.toString();
  }
}
