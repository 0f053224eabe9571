package dev.xmlpath.internal.server;

import static dev.xmlpath.internal.server.Browser.DOWN;
import static dev.xmlpath.internal.server.Browser.ENTER;
import static dev.xmlpath.internal.server.Browser.TAB;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.xmlpath.XmlIndex;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.apache.lucene.util.IOUtils;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Uses the page in Chromium, as a person would. */
class PageTest {
  private static final String NO_BROWSER = "chromium and chromedriver are not both on the PATH";

  private static XmlIndex index;
  private static XmlServer server;
  private static Browser browser;

  @BeforeAll
  static void start(@TempDir Path folder) throws Exception {
    Optional<Path> chromium = Browser.onPath("chromium", "chromium-browser");
    Optional<Path> driver = Browser.onPath("chromedriver");
    if (chromium.isEmpty() || driver.isEmpty()) {
      assertNotEquals("required", System.getProperty("xmlpath.browser"), NO_BROWSER);
      System.err.println("SKIPPED: the page is not tested in a browser, since " + NO_BROWSER);
      return;
    }
    index = XmlIndex.inMemory();
    Served.fill(index);
    server = Served.start(index);
    browser = new Browser(chromium.get(), driver.get(), folder);
  }

  @BeforeEach
  void needsTheBrowser() throws Exception {
    assumeTrue(browser != null, NO_BROWSER);
    browser.emulate(1280, 900, "light");
  }

  @AfterEach
  void nothingRanOrWentWrong() throws Exception {
    if (browser != null) {
      assertEquals(List.of(), browser.errors());
    }
  }

  @AfterAll
  static void stop() throws Exception {
    try {
      if (browser != null) {
        browser.close();
      }
    } finally {
      IOUtils.close(server, index);
    }
  }

  private static void open(Object... parameters) throws Exception {
    browser.open(server.uri() + Served.parameters(parameters));
  }

  private static String text(String selector) throws Exception {
    return String.join("|", browser.texts(selector));
  }

  @Test
  void theKeyboardAloneSearchesCompletesOpensAndGoesBack() throws Exception {
    open();
    browser.press("CAFE" + ENTER);
    assertEquals("café|café", text(".line mark"));
    browser.press(TAB + "///tei:sp/spe" + DOWN + ENTER + ENTER); // The first slash goes to the box.
    assertEquals("//tei:sp/tei:speaker", text("#q"));
    assertEquals("13 hits", text(".summary strong"));
    for (int i = 0; i < 20 && browser.texts(".place:focus").isEmpty(); i++) {
      browser.press(TAB);
    }
    browser.press(ENTER);
    assertEquals("<speaker>Surveyor</speaker>", text(".tree [aria-current]"));
    assertEquals("ferry.xml|TEI[1]|text[1]|body[1]|div[1]|sp[1]|speaker[1]", text(".trail a"));
    browser.back();
    browser.awaitElement(".summary");
    assertEquals("13 hits", text(".summary strong"));
  }

  @Test
  void facetsNarrowPagesTurnAndTheTreeLoadsAsItUnfolds() throws Exception {
    open("q", "//item");
    browser.click(".facets a", "it's");
    assertEquals("100 hits", text(".summary strong"));
    browser.click(".pager a", "Next");
    assertEquals("63", browser.texts(".text").get(0));
    browser.click(".choice a", "XML");
    assertEquals("<item kind=\"it's\">63</item>", browser.texts(".hit pre").get(0));
    browser.click(".place", "");
    browser.open(browser.address());
    assertEquals("<item kind=\"it's\">63</item>", text(".tree [aria-current]"));
    assertEquals("50 earlier …|225 more …", text(".more"));
    browser.click(".trail a", "list.xml");
    assertFalse(text(".tree .markup").contains("<item "));
    browser.click("summary", "<items>");
    browser.awaitElement(".more");
    browser.click(".more", "250 more");
    browser.awaitElement("li:nth-child(100)");
    assertEquals("200 more …", text(".more"));
  }

  @Test
  void errorsHaveCaretsAndAdviceIsALink() throws Exception {
    open("q", "//sp[cuont(l) > 2]");
    assertEquals("  //sp[cuont(l) > 2]\n       ^", text(".failure pre"));
    browser.click(".suggestion a", "count");
    browser.click(".suggestion a", "");
    assertEquals("//tei:sp[count(tei:l) > 2]", text("#q"));
    assertEquals("1 hit", text(".summary strong"));
  }

  @Test
  void thePictureShowsHitsAndWritesQueriesAndThePlanHasSizes() throws Exception {
    open("q", "café", "view", "structure");
    assertEquals(
        List.of(1, 1, 2),
        List.of(
            browser.texts(".cell.hit[title*='tei:div/tei:p']").size(),
            browser.texts(".cell.hit[title*='tei:div/tei:stage']").size(),
            browser.texts(".cell.hit").size()));
    assertTrue(text(".clusters").contains("letters.xml"));
    browser.click(".cell", "div6");
    browser.click(".cell", "sp13");
    browser.click("aside a", "tei:speaker");
    assertEquals("/tei:TEI/tei:text/tei:body/tei:div/tei:sp/tei:speaker", text("#q"));
    assertEquals("Ferryman5|Surveyor5|Widow3|ferryman5|surveyor5|widow3", text("aside li"));
    browser.click("aside a", "Widow");
    assertEquals("3 hits", text(".summary strong"));
    browser.click("#tabs a", "Plan");
    assertTrue(text("tr.lookup").contains("tei:speaker"), text("table"));
    assertFalse(browser.texts(".gauge span").isEmpty());
  }

  @Test
  void aDocumentsTextAndNameStayText() throws Exception {
    open("q", "//say");
    assertShownAsText(".text", Served.SCRIPT);
    assertShownAsText(".facets", Served.SCRIPT);
    assertShownAsText(".place", Served.HOSTILE_NAME);
    open("q", "trap", "show", "xml");
    assertShownAsText(".hit pre", "&lt;script&gt;");
    browser.click(".place", "");
    assertShownAsText(".tree", "trap " + Served.SCRIPT);
    assertShownAsText(".tree", "<script src=\"x.js\">");
    assertShownAsText(".trail", Served.HOSTILE_NAME);
    assertEquals("trap|trap|trap", text(".tree mark"));
    open("view", "structure", "path", "/page/say");
    assertShownAsText("aside", Served.SCRIPT);
    open("q", "//say[@by = '" + Served.SCRIPT + "']", "view", "plan");
    assertShownAsText("table", "<script>");
    open("view", "document", "doc", Served.SCRIPT);
    assertShownAsText(".failure", Served.SCRIPT);
  }

  private static void assertShownAsText(String selector, String expected) throws Exception {
    assertTrue(text(selector).contains(expected), text(selector));
    assertFalse(
        browser
            .run("return 'ran' in window || !!document.querySelector('body script, img')")
            .asBoolean());
  }

  @Test
  void everyViewFitsANarrowWindowAndFollowsTheColourScheme() throws Exception {
    String paper = "return getComputedStyle(document.body).backgroundColor";
    open("q", "river");
    String light = browser.run(paper).asText();
    browser.emulate(340, 700, "dark");
    assertNotEquals(light, browser.run(paper).asText());
    browser.click(".place", "");
    for (String view : List.of("Hits", "Structure", "Document", "Plan")) {
      browser.click("#tabs a", view);
      assertEquals("", text(".failure"));
      assertTrue(browser.run("return document.documentElement.scrollWidth").asInt() <= 340, view);
    }
  }
}
