package dev.xmlpath.xml;

import static dev.xmlpath.xml.EncodingsTest.text;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.xmlpath.internal.tree.TreeReader;
import java.io.IOException;
import java.io.StringReader;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.xml.sax.InputSource;

class EntitiesTest {
  private static final String DTD = "<!ENTITY firm 'Acme'><!ATTLIST a tier CDATA 'low'>";

  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();
  private final XmlReader reader = XmlReader.DEFAULT.withWarnings(warnings::add);

  private Path write(String name, String content) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    return Files.writeString(file, content);
  }

  private Path catalog(String entries) throws IOException {
    return write(
        "catalogs/catalog.xml",
        "<catalog xmlns='urn:oasis:names:tc:entity:xmlns:xml:catalog'>" + entries + "</catalog>");
  }

  private static void assertRefused(XmlReader reader, Path file, String word) {
    XmlException e = assertThrows(XmlException.class, () -> reader.read(file));
    assertTrue(e.getMessage().startsWith(file + ":1:"), e.getMessage());
    assertTrue(e.reason().contains(word), e.getMessage());
  }

  @Test
  void readsEntitiesDefaultsAndIdsFromBesideTheFile() throws IOException {
    write("my dtds/a b.dtd", "<!ENTITY % more SYSTEM 'more.ent'>%more;<!ATTLIST a k ID #IMPLIED>");
    write("my dtds/more.ent", DTD + "<!ENTITY part SYSTEM '../part.txt'>");
    write("part.txt", "<b> ltd</b>");
    XmlTree tree =
        reader.read(
            write("a.xml", "<!DOCTYPE a SYSTEM 'my dtds\\a b.dtd'><a k=' x '>&firm;&part;</a>"));
    assertEquals("<a k=\"x\" tier=\"low\">Acme<b> ltd</b></a>", tree.toXml());
    TreeReader nodes = tree.encoded().newReader();
    assertTrue(nodes.typeIsId(nodes.type(2)));
    assertEquals(false, nodes.typeIsId(nodes.type(3)));
    assertEquals(List.of(), warnings);
  }

  @Test
  void staysInsideTheFolderGiven() throws IOException {
    write("style/a.dtd", DTD);
    Path file = write("pages/a.xml", "<!DOCTYPE a SYSTEM '../style/a.dtd'><a>&firm;</a>");
    assertRefused(reader, file, "\"firm\"; it may be declared in ../style/a.dtd");
    assertEquals("Acme", text(reader.withFolder(folder).read(file)));
  }

  @Test
  void refusesEntitiesOutsideTheFolder() throws IOException {
    Path outside = write("outside.txt", "private");
    Files.createSymbolicLink(Files.createDirectory(folder.resolve("in")).resolve("link"), outside);
    for (String id :
        List.of("../outside.txt", "%2E%2E/outside.txt", "link", outside.toUri() + "")) {
      String xml = "<!DOCTYPE a [<!ENTITY e SYSTEM '" + id + "'>]><a>&e;</a>";
      assertRefused(reader, write("in/a.xml", xml), "&e;");
    }
  }

  @Test
  void stringsLoadNothingWithoutAResolver() throws IOException {
    String xml = "<!DOCTYPE a SYSTEM '" + write("a.dtd", DTD).toUri() + "'><a>&firm;</a>";
    assertThrows(XmlException.class, () -> reader.parse(xml));
    assertEquals("Acme", text(reader.withFolder(folder).parse(xml)));
    XmlReader resolving = reader.withResolver((id, url) -> new InputSource(new StringReader(DTD)));
    assertEquals("Acme", text(resolving.parse(xml)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"gone.dtd", "", "urn:x:a", "C:\\my dtds\\a.dtd", "file:///my dtds/a.dtd"})
  void anUnreachableDtdIsAWarningAndHtmlEntitiesResolve(String id) throws IOException {
    String xml =
        "<!-- c --><!DOCTYPE a PUBLIC 'p' '" + id + "'><a t='&eacute;'>&nbsp;&Afr;&LT;</a>";
    assertEquals("<!-- c --><a t=\"é\">\u00A0𝔄&lt;</a>", reader.read(write("a.xml", xml)).toXml());
    assertEquals(1, warnings.size());
    assertTrue(warnings.get(0).startsWith("the DTD " + id + " was not read"), warnings.get(0));
  }

  @Test
  void anyOtherEntityIsAnErrorThatNamesIt() throws IOException {
    for (String xml :
        List.of(
            "<a>&what;</a>",
            "<!DOCTYPE a SYSTEM 'gone.dtd'><a b='&what;'/>",
            "<!DOCTYPE a [<!ATTLIST a b CDATA '&what;'>]><a/>",
            "<!DOCTYPE a [<!ENTITY what SYSTEM 'gone.txt'>]><a>&what;</a>")) {
      assertRefused(reader, write("a.xml", xml), "what");
    }
  }

  @Test
  void theIsoSetsStandInWithAWarningForEachName() throws IOException {
    Path file = write("a.xml", "<a>&mgr;&b.alpha;&prod;&mgr;</a>");
    assertEquals("μ𝛂∏μ", text(reader.read(file)));
    reader.read(write("b.xml", "<a>&prod;</a>"));
    assertEquals(1, warnings.size());
    assertTrue(warnings.get(0).startsWith(file + ": "), warnings.get(0));
    assertTrue(warnings.get(0).contains("&prod; as \"∏\""), warnings.get(0));
  }

  @ParameterizedTest
  @ValueSource(strings = {"dtds/a.dtd", "dtds/book.xml"})
  void aNamedDtdServesFilesThatHaveNone(String named) throws IOException {
    write("dtds/a.dtd", "<!ENTITY prod 'Acme'><!ENTITY % m SYSTEM 'm/m.ent'>%m;");
    write("dtds/m/m.ent", "<!ATTLIST a tier CDATA 'low'>");
    write("dtds/book.xml", "<!DOCTYPE b SYSTEM 'a.dtd' [<!ENTITY prod 'Acme'>]><b/>");
    XmlReader naming = reader.withDtd(folder.resolve(named)).withFolder(folder.resolve("in"));
    for (String prolog :
        List.of("", "<?xml version='1.0'?>\n", "<!DOCTYPE a[]>", "<!DOCTYPE a SYSTEM 'gone'>")) {
      Path file = write("in/a.xml", prolog + "<a>&prod;</a>");
      assertEquals("<a tier=\"low\">Acme</a>", naming.read(file).toXml());
    }
    write("in/own.dtd", "<!ENTITY prod 'own'>");
    Path own = write("in/a.xml", "<!DOCTYPE a SYSTEM 'own.dtd'><a>&prod;</a>");
    assertEquals("<a>own</a>", naming.read(own).toXml());
    assertEquals(List.of(), warnings);
    assertEquals(6, assertThrows(XmlException.class, () -> naming.parse("<a></b>")).column());
  }

  @Test
  void aMissingFileIsSaidToBeMissingOnlyInsideTheFolder() throws IOException {
    String xml = "<!DOCTYPE a [<!ENTITY e SYSTEM '%s'>]><a>&e;</a>";
    assertRefused(reader, write("in/a.xml", xml.replace("%s", "no/e.txt")), "e.txt is missing");
    assertRefused(reader, write("in/a.xml", xml.replace("%s", "../e.txt")), "only files inside");
  }

  @Test
  void anEntityIsRelativeToWhereItsDeclarationIsParsed() throws IOException {
    write(
        "sub/decl.ent",
        "<!ENTITY own SYSTEM 'e.txt'><!ENTITY % later \"<!ENTITY lent SYSTEM 'e.txt'>"
            + "<!ENTITY &#37; m SYSTEM 'm.ent'>\">");
    for (String place : List.of("", "sub/")) {
      write(place + "e.txt", "[" + place + "e]");
      write(place + "m.ent", "<!ENTITY m '[" + place + "m]'>");
    }
    String dtd = "<!DOCTYPE a [<!ENTITY % d SYSTEM 'sub/decl.ent'>%d;%later;%m;]>";
    assertEquals("[sub/e][e][m]", text(reader.read(write("a.xml", dtd + "<a>&own;&lent;&m;</a>"))));
  }

  @Test
  void aLongPrologIsReadWhole() throws IOException {
    write("my a.dtd", DTD);
    String prolog = "<!--" + "c".repeat(20_000) + "--><!DOCTYPE a SYSTEM 'my a.dtd' [<!--]>'-->]>";
    assertEquals("Acme", text(reader.read(write("a.xml", prolog + "<a>&firm;</a>"))));
  }

  @Test
  void aFaultInADtdNamesBothFiles() throws IOException {
    write("a.dtd", "\n\n<!ENTITY>");
    assertRefused(reader, write("a.xml", "<!DOCTYPE a SYSTEM 'a.dtd'><a/>"), "a.dtd:3:");
  }

  @Test
  void aCatalogLeadsToADtdAndItsModules() throws IOException {
    write("dtds/a.dtd", "<!ENTITY % m SYSTEM 'modules/m.ent'>%m;");
    write("dtds/modules/m.ent", DTD);
    write("outside.txt", "private");
    XmlReader resolving =
        reader.withCatalog(
            catalog(
                "<public publicId='-//A//EN' uri='../dtds/a.dtd'/>"
                    + "<rewriteSystem systemIdStartString='urn:dtds/' rewritePrefix='../dtds/'/>"));
    assertEquals("Acme", text(resolving.parse("<!DOCTYPE a PUBLIC '-//A//EN' 'x'><a>&firm;</a>")));
    Path file = write("in/a.xml", "<!DOCTYPE a SYSTEM 'urn:dtds/a.dtd'><a>&firm;</a>");
    assertEquals("Acme", text(resolving.read(file)));

    resolving =
        reader.withCatalog(
            catalog("<rewriteSystem systemIdStartString='file:/d/' rewritePrefix='../dtds/'/>"));
    String climbs = "<!DOCTYPE a [<!ENTITY e SYSTEM 'file:/d/../outside.txt'>]><a>&e;</a>";
    assertRefused(resolving, write("in/a.xml", climbs), "&e;");
  }

  @Test
  void neverConnects() throws IOException {
    try (ServerSocketChannel server = ServerSocketChannel.open()) {
      server.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
      server.configureBlocking(false);
      String url = "http://localhost:" + server.socket().getLocalPort() + "/a";
      // The server never answers, so a request would also hang.
      Assertions.assertTimeoutPreemptively(Duration.ofMinutes(1), () -> readAllThatNames(url));
      assertNull(server.accept());
    }
  }

  private void readAllThatNames(String url) throws IOException {
    String dtd =
        "<!DOCTYPE a SYSTEM '" + url + "' [<!ENTITY % p SYSTEM '" + url + "'>%p;]><a>x</a>";
    Path entity = write("e.xml", "<!DOCTYPE a [<!ENTITY e SYSTEM '" + url + "'>]><a>&e;</a>");
    for (XmlReader each :
        List.of(
            reader,
            reader.withResolver((id, system) -> new InputSource(url)),
            reader.withCatalog(catalog("<system systemId='" + url + "' uri='" + url + "'/>")))) {
      assertEquals("x", text(each.parse(dtd)));
      assertEquals("x", text(each.read(write("a.xml", dtd))));
      assertRefused(each, entity, "&e;");
    }
    for (String entry :
        List.of(
            "<nextCatalog catalog='" + url + "'/>",
            "<group xml:base='"
                + url
                + "'><delegatePublic publicIdStartString='-' catalog='c'/></group>")) {
      IOException e = assertThrows(IOException.class, () -> reader.withCatalog(catalog(entry)));
      assertTrue(e.getMessage().contains("network"), e.getMessage());
    }
  }
}
