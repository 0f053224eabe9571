package dev.xmlpath.examples;

import dev.xmlpath.XmlIndex;
import dev.xmlpath.XmlSnapshot;
import dev.xmlpath.xml.XmlTree;
import dev.xmlpath.xquery.Stylesheet;
import dev.xmlpath.xquery.XQuery;
import dev.xmlpath.xquery.XQueryCursor;
import dev.xmlpath.xquery.XQueryOptions;
import dev.xmlpath.xquery.XmlCollection;
import java.io.IOException;
import java.io.PrintStream;
import java.io.StringWriter;
import java.time.Duration;

/** XQuery and XSLT: a report over a collection, and a hit rendered as HTML. */
public final class Reports {
  private Reports() {}

  /** Runs the example. */
  public static void main(String[] args) throws IOException {
    run(System.out);
  }

  static void run(PrintStream out) throws IOException {
    try (XmlIndex index = XmlIndex.inMemory()) {
      index.add(
          "people",
          XmlTree.parse(
              """
              <people>
                <person id="k">The Keeper</person>
                <person id="p">The Pilot</person>
              </people>
              """));
      index.add(
          "letters/1",
          XmlTree.parse("<letter from='k' year='1891'><p>The <i>lamp</i> is out.</p></letter>"));
      index.add(
          "letters/2",
          XmlTree.parse("<letter from='p' year='1892'><p>We saw no lamp, only fog.</p></letter>"));
      index.add(
          "letters/3", XmlTree.parse("<letter from='k' year='1894'><p>Oil has come.</p></letter>"));

      // A path that starts with / runs on the whole collection, so a join may cross documents.
      // The index finds the nodes and answers the join; Saxon sorts and builds the result.
      XQuery report =
          XQuery.compile(
              """
              for $person in /people/person
              let $letters := collection('letters')/letter[@from = $person/@id]
              order by count($letters) descending
              return <writer letters="{count($letters)}" last="{max($letters/@year)}">{
                string($person)
              }</writer>
              """);
      try (XQueryCursor items = report.run(index)) {
        while (items.next()) {
          out.println(items.xml());
        }
      }

      // Compile once, and give what a user types to a variable. The best hits come first, and
      // each is a stored node that still has its ancestors.
      XQuery search =
          XQuery.compile(
              """
              declare variable $words external;
              for $hit in xp:search(//p[. contains text {$words}], 10)
              return <li id="{xp:document($hit)}">{ xp:highlight($hit)/node() }</li>
              """);
      try (XQueryCursor items = search.withVariable("words", "lamp").run(index)) {
        while (items.next()) {
          out.println(items.xml());
        }
      }

      // A stylesheet reads the same stored nodes. Here it renders each hit of a query.
      Stylesheet html =
          Stylesheet.compile(
              """
              <xsl:transform version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                  xmlns:xp="urn:xmlpath:functions" exclude-result-prefixes="xp">
                <xsl:output method="html" indent="no"/>
                <xsl:template match="p">
                  <blockquote title="{../@year}">
                    <xsl:copy-of select="xp:highlight(.)/node()"/>
                  </blockquote>
                </xsl:template>
              </xsl:transform>
              """,
              XQueryOptions.DEFAULT.withTimeout(Duration.ofSeconds(10)));
      try (XmlSnapshot snapshot = index.snapshot()) {
        StringWriter page = new StringWriter();
        html.transform(
            XmlCollection.of(snapshot), snapshot.parse("//p[. contains text 'fog']"), page);
        out.print(page);
      }
    }
  }
}
