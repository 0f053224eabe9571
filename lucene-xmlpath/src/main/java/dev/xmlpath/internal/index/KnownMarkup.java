package dev.xmlpath.internal.index;

import dev.xmlpath.internal.token.Marker;
import dev.xmlpath.internal.token.Name;
import dev.xmlpath.internal.token.XmlTerms;
import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReaderContext;
import org.jspecify.annotations.Nullable;

/** Knows the well-known vocabularies by their namespaces and elements. */
public final class KnownMarkup {

  private static final String TEI = "http://www.tei-c.org/ns/1.0";
  private static final String DOCBOOK = "http://docbook.org/ns/docbook";
  private static final String XHTML = "http://www.w3.org/1999/xhtml";

  /** The prefix that people write for a namespace, though documents seldom declare it. */
  private static final Map<String, String> PREFIXES =
      Map.ofEntries(
          Map.entry(TEI, "tei"),
          Map.entry(DOCBOOK, "db"),
          Map.entry(XHTML, "html xhtml"),
          Map.entry("http://www.music-encoding.org/ns/mei", "mei"),
          Map.entry("http://www.w3.org/1998/Math/MathML", "mml"),
          Map.entry("http://www.w3.org/2000/svg", "svg"),
          Map.entry("http://www.w3.org/1999/xlink", "xlink"),
          Map.entry("http://www.w3.org/2001/XInclude", "xi"),
          Map.entry("http://www.w3.org/2001/XMLSchema", "xs xsd"),
          Map.entry("http://www.w3.org/2001/XMLSchema-instance", "xsi"),
          Map.entry("http://www.w3.org/1999/XSL/Transform", "xsl"),
          Map.entry("http://www.w3.org/1999/XSL/Format", "fo"),
          Map.entry("http://www.w3.org/2005/Atom", "atom"),
          Map.entry("http://www.w3.org/1999/02/22-rdf-syntax-ns#", "rdf"),
          Map.entry("http://www.w3.org/2004/02/skos/core#", "skos"),
          Map.entry("http://purl.org/dc/elements/1.1/", "dc"),
          Map.entry("http://purl.org/dc/terms/", "dcterms"),
          Map.entry("http://www.openarchives.org/OAI/2.0/", "oai"),
          Map.entry("http://www.loc.gov/MARC21/slim", "marc"),
          Map.entry("http://www.loc.gov/mods/v3", "mods"),
          Map.entry("http://www.loc.gov/METS/", "mets"),
          Map.entry("http://www.loc.gov/standards/alto/ns-v2#", "alto"),
          Map.entry("http://www.loc.gov/standards/alto/ns-v3#", "alto"),
          Map.entry("http://www.loc.gov/standards/alto/ns-v4#", "alto"),
          Map.entry("urn:isbn:1-931666-22-9", "ead"),
          Map.entry("http://ead3.archivists.org/schema/", "ead"),
          Map.entry("http://docs.oasis-open.org/legaldocml/ns/akn/3.0", "akn"),
          Map.entry("http://xml.house.gov/schemas/uslm/1.0", "uslm"),
          Map.entry("http://schemas.gpo.gov/xml/uslm", "uslm"),
          Map.entry("http://www.legislation.gov.uk/namespaces/legislation", "leg"),
          Map.entry("http://www.idpf.org/2007/opf", "opf"),
          Map.entry("http://www.opengis.net/kml/2.2", "kml"),
          Map.entry("http://www.topografix.com/GPX/1/1", "gpx"),
          Map.entry("http://maven.apache.org/POM/4.0.0", "pom"),
          Map.entry("http://hl7.org/fhir", "fhir"),
          Map.entry("urn:hl7-org:v3", "hl7"));

  /** For each set of rules, elements that give its vocabulary away when all of a line are there. */
  private static final Map<String, List<List<Name>>> SIGNS = new LinkedHashMap<>();

  static {
    SIGNS.put("tei", List.of(in(TEI, "text"), in(TEI, "p"), in(TEI, "l"), in("", "teiHeader")));
    SIGNS.put("jats", List.of(in("", "article-meta"), in("", "book-meta", "book-body")));
    SIGNS.put(
        "docbook",
        List.of(
            in(DOCBOOK, "para"),
            in(DOCBOOK, "simpara"),
            in("", "para", "sect1"),
            in("", "para", "itemizedlist"),
            in("", "para", "chapter", "emphasis")));
    SIGNS.put(
        "dita",
        List.of(
            in("", "conbody"),
            in("", "taskbody"),
            in("", "refbody"),
            in("", "topic", "title", "body", "p")));
    SIGNS.put("html", List.of(in(XHTML, "body"), in("", "html", "body")));
  }

  private KnownMarkup() {}

  private static List<Name> in(String uri, String... locals) {
    return Arrays.stream(locals).map(local -> new Name(false, uri, local)).toList();
  }

  /** The customary prefixes of a namespace, if it has any. */
  public static List<String> prefixes(String uri) {
    String known = PREFIXES.get(uri);
    return known == null ? List.of() : List.of(known.split(" ", -1));
  }

  /** Advice, if documents of a vocabulary that has rules were indexed with no rules at all. */
  public static @Nullable String advice(IndexReader reader, String field) throws IOException {
    for (LeafReaderContext context : reader.leaves()) {
      XmlLeaf leaf = XmlLeaf.open(context.reader(), field);
      String markup =
          leaf != null && leaf.markers().stream().anyMatch(KnownMarkup::hasNoRules)
              ? guess(leaf)
              : null;
      if (markup != null) {
        return "these look like "
            + (markup.equals("docbook") ? "DocBook" : markup.toUpperCase(Locale.ROOT))
            + " documents; with --markup "
            + markup
            + ", a word is found across its inline tags and a phrase runs past notes";
      }
    }
    return null;
  }

  private static boolean hasNoRules(Marker marker) {
    return marker.markup().name().isEmpty()
        && marker.inline().isEmpty()
        && marker.aside().isEmpty();
  }

  private static @Nullable String guess(XmlLeaf leaf) throws IOException {
    for (Map.Entry<String, List<List<Name>>> markup : SIGNS.entrySet()) {
      for (List<Name> names : markup.getValue()) {
        boolean all = true;
        for (Name name : names) {
          all = all && leaf.totalTermFreq(XmlTerms.segment(List.of(name))) > 0;
        }
        if (all) {
          return markup.getKey();
        }
      }
    }
    return null;
  }
}
