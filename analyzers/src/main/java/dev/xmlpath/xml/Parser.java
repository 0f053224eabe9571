package dev.xmlpath.xml;

import static javax.xml.stream.XMLStreamConstants.CDATA;
import static javax.xml.stream.XMLStreamConstants.CHARACTERS;
import static javax.xml.stream.XMLStreamConstants.COMMENT;
import static javax.xml.stream.XMLStreamConstants.DTD;
import static javax.xml.stream.XMLStreamConstants.END_DOCUMENT;
import static javax.xml.stream.XMLStreamConstants.END_ELEMENT;
import static javax.xml.stream.XMLStreamConstants.PROCESSING_INSTRUCTION;
import static javax.xml.stream.XMLStreamConstants.SPACE;
import static javax.xml.stream.XMLStreamConstants.START_ELEMENT;

import com.ctc.wstx.api.ReaderConfig;
import com.ctc.wstx.cfg.XmlConsts;
import com.ctc.wstx.dtd.DTDSubset;
import com.ctc.wstx.exc.WstxLazyException;
import com.ctc.wstx.io.InputSourceFactory;
import com.ctc.wstx.io.ReaderBootstrapper;
import com.ctc.wstx.io.SystemId;
import com.ctc.wstx.io.WstxInputData;
import com.ctc.wstx.sr.ValidatingStreamReader;
import dev.xmlpath.internal.tree.TreeBuilder;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import javax.xml.stream.Location;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;

/** One run of Woodstox over one document: its events, held to the limits. */
final class Parser implements Events {
  /** Work on the events of a parser. */
  interface Job<T> {
    T run() throws XMLStreamException, IOException;
  }

  /** Enough to tell an XML declaration from an instruction. */
  private static final int LOOKAHEAD = 8;

  private final Parsers parsers;
  private final @Nullable String name;
  private final String url;
  private final Boundary boundary;
  private final ReaderConfig config;
  private final Budget budget;
  private final Characters text;
  private final Faults faults;
  private @Nullable Prolog prolog;
  private @Nullable Entities entities;
  private @Nullable ValidatingStreamReader woodstox;
  private @Nullable Parser following;
  private boolean mayBeFollowed;
  private boolean follows;
  private boolean xml11;
  private boolean hasDtd;
  private boolean rootClosed;
  private int depth;
  private long size;
  private long includes;

  /** The name is that of the file, if there is one. */
  Parser(
      Parsers parsers,
      @Nullable String name,
      String url,
      Boundary boundary,
      Function<Budget, Characters> input) {
    this.parsers = parsers;
    this.name = name;
    this.url = url;
    this.boundary = boundary;
    this.config = parsers.factory().createPrivateConfig();
    this.budget = new Budget(parsers.settings(), config);
    this.text = input.apply(budget);
    this.faults = new Faults(name, url, budget, text);
  }

  /** The events that the reader's settings ask for. */
  Events events() {
    return parsers.settings().xinclude ? new Inclusions(this, parsers, boundary, name, url) : this;
  }

  Budget budget() {
    return budget;
  }

  boolean isXml11() {
    return xml11;
  }

  /** Lets the document end where another begins. */
  void allowFollowing() {
    mayBeFollowed = true;
  }

  /** After the end of this document, the one that follows it, if any. */
  @Nullable Parser following() {
    return following;
  }

  /** Runs a job, and turns whatever is wrong with the input into an {@link XmlException}. */
  <T> T run(Job<T> job) throws IOException {
    try {
      if (woodstox == null) {
        start();
      }
      return job.run();
    } catch (XMLStreamException | WstxLazyException | Refusal e) {
      throw faults.explain(e, place(), prolog, entities);
    } catch (UncheckedIOException e) {
      if (e.getCause() instanceof Refusal) {
        throw faults.explain(e, place(), prolog, entities);
      }
      throw e;
    } catch (OutOfMemoryError e) {
      // The last resort for growth that nobody can count, as within an external DTD. All that was
      // allocated belongs to this parse.
      throw faults.at(place(), prolog, budget.outOfMemory());
    } catch (StackOverflowError e) {
      throw faults.at(place(), prolog, "the DTD nests too deeply");
    } finally {
      if (entities != null) {
        entities.warn(name);
      }
    }
  }

  private @Nullable Location place() {
    return woodstox == null ? null : woodstox.getLocation();
  }

  private void start() throws IOException, XMLStreamException {
    prolog = text.startDocument(parsers.settings().dtd != null);
    if (follows && text.wouldMisread(prolog.encoding())) {
      throw new Refusal(
          "this document is in " + prolog.encoding() + ", unlike the first of its file");
    }
    xml11 = prolog.xml11();
    Doctype doctype = prolog.doctype();
    if (doctype != null && !doctype.subset().isEmpty()) {
      SubsetMeter.charge(doctype.subset(), budget, xml11);
    }
    entities = new Entities(parsers, boundary, budget, url, prolog);
    entities.serve(config);
    // No DTD is expanded that has not been metered.
    config.doSupportDTDs(doctype != null || prolog.added() > 0);
    config.enableXml11(true); // See FifthEdition.
    SystemId id = SystemId.construct(url);
    ReaderBootstrapper start = ReaderBootstrapper.getInstance(null, id, text, null);
    Reader rest = start.bootstrapInput(config, true, XmlConsts.XML_V_UNKNOWN);
    woodstox =
        ValidatingStreamReader.createValidatingStreamReader(
            InputSourceFactory.constructDocumentSource(config, start, null, id, rest, false),
            entities,
            config,
            start,
            false);
  }

  private ValidatingStreamReader in() {
    return Objects.requireNonNull(woodstox);
  }

  /** Starts the tree of the whole document, or of a record within it. */
  void startTree(TreeBuilder tree, boolean whole) {
    if (xml11) {
      tree.xml11();
    }
    if (whole && prolog != null && prolog.doctype() != null) {
      tree.doctype(prolog.doctype().text());
    }
  }

  @Override
  public int next() throws XMLStreamException, IOException {
    ValidatingStreamReader in = in();
    int event = rootClosed && mayBeFollowed && findFollowing() ? END_DOCUMENT : in.next();
    if (hasDtd || text.isSuspect()) {
      FifthEdition.check(in, event, xml11);
    }
    size = 0;
    switch (event) {
      case START_ELEMENT -> size = startElement(in);
      case END_ELEMENT -> rootClosed = --depth == 0;
      case CHARACTERS, CDATA, SPACE -> {
        size = in.getTextLength();
        event = depth > 0 ? CHARACTERS : SPACE;
      }
      case COMMENT -> size = 4L + in.getTextLength();
      case PROCESSING_INSTRUCTION -> size = 4L + orEmpty(in.getPIData()).length();
      case DTD -> {
        if (!config.willSupportDTDs()) {
          throw new Refusal("the DOCTYPE is not well-formed");
        } else if (entities != null && in.getProcessedDTDSchema() instanceof DTDSubset dtd) {
          entities.accept(dtd);
        }
        hasDtd = true;
      }
      case END_DOCUMENT -> {
        in.close(); // Hands Woodstox's buffers to the next parse.
        if (includes > 0 && !parsers.settings().xinclude) {
          parsers.settings().warnings.includes(name, includes);
        }
      }
      default -> {}
    }
    budget.produced(size);
    return event;
  }

  private long startElement(ValidatingStreamReader in) throws Refusal {
    budget.checkDepth(++depth);
    if (Inclusions.is("include", this)) {
      includes++;
    }
    long length = 3;
    for (int i = in.getAttributeCount() - 1; i >= 0; i--) {
      length += 4 + in.getAttributeValue(i).length();
    }
    for (int i = in.getNamespaceCount() - 1; i >= 0; i--) {
      String uri = orEmpty(in.getNamespaceURI(i));
      if (uri.isEmpty() && !xml11 && !orEmpty(in.getNamespacePrefix(i)).isEmpty()) {
        throw new Refusal("only XML 1.1 lets a prefix be bound to an empty namespace");
      }
      length += 4 + uri.length();
    }
    return length;
  }

  /** What the current event counts for, in characters. */
  long size() {
    return size;
  }

  /** What Woodstox has taken from the input and not yet parsed. */
  private static final class Unparsed extends WstxInputData {
    Unparsed(WstxInputData parser) {
      copyBufferStateFrom(parser);
    }

    String text() {
      return new String(mInputBuffer, mInputPtr, mInputEnd - mInputPtr);
    }

    int line() {
      return mCurrInputRow;
    }

    int column() {
      return mInputPtr - mCurrInputRowStart + 1;
    }
  }

  /** After the root element, looks past white space for the start of another document. */
  private boolean findFollowing() throws IOException {
    Unparsed unparsed = new Unparsed(in());
    String taken = unparsed.text();
    String next = taken;
    for (int more = LOOKAHEAD; Prolog.skipSpace(next, 0) + LOOKAHEAD > next.length(); more *= 2) {
      String ahead = text.peek(more);
      next = taken + ahead;
      if (ahead.length() < more) {
        break;
      }
    }
    int at = Prolog.skipSpace(next, 0);
    boolean misc =
        next.startsWith("<!--", at)
            || (next.startsWith("<?", at) && Prolog.declarationEnd(next, at) == at);
    if (misc || !next.startsWith("<", at) || next.startsWith("</", at)) {
      return false;
    }
    following = new Parser(parsers, name, url, boundary, fresh -> text.rest(taken, fresh));
    following.mayBeFollowed = true;
    following.follows = true;
    following.faults.startAt(unparsed.line(), unparsed.column(), faults, prolog);
    boundary.used().clear();
    return true;
  }

  @Override
  public int depth() {
    return depth;
  }

  @Override
  public String localName() {
    return in().getLocalName();
  }

  @Override
  public String uri() {
    return orEmpty(in().getNamespaceURI());
  }

  @Override
  public @Nullable String uriOf(String prefix) {
    return in().getNamespaceURI(prefix);
  }

  @Override
  public long visibleCharacters() {
    return in().isWhiteSpace() ? 0 : in().getText().chars().filter(c -> c > ' ').count();
  }

  @Override
  public StartTag tag() {
    ValidatingStreamReader in = in();
    Map<String, String> namespaces = new LinkedHashMap<>();
    for (int i = 0; i < in.getNamespaceCount(); i++) {
      namespaces.put(orEmpty(in.getNamespacePrefix(i)), orEmpty(in.getNamespaceURI(i)));
    }
    List<StartTag.Attribute> attributes = new ArrayList<>();
    for (int i = 0; i < in.getAttributeCount(); i++) {
      attributes.add(
          new StartTag.Attribute(
              orEmpty(in.getAttributePrefix(i)),
              orEmpty(in.getAttributeNamespace(i)),
              in.getAttributeLocalName(i),
              in.getAttributeValue(i),
              isId(in, i)));
    }
    return new StartTag(orEmpty(in.getPrefix()), uri(), localName(), namespaces, attributes);
  }

  @Override
  public void copy(int event, TreeBuilder tree) {
    ValidatingStreamReader in = in();
    switch (event) {
      case START_ELEMENT -> {
        tree.startElement(
            orEmpty(in.getPrefix()), orEmpty(in.getNamespaceURI()), in.getLocalName());
        for (int i = 0, count = in.getNamespaceCount(); i < count; i++) {
          tree.namespace(orEmpty(in.getNamespacePrefix(i)), orEmpty(in.getNamespaceURI(i)));
        }
        for (int i = 0, count = in.getAttributeCount(); i < count; i++) {
          tree.attribute(
              orEmpty(in.getAttributePrefix(i)),
              orEmpty(in.getAttributeNamespace(i)),
              in.getAttributeLocalName(i),
              in.getAttributeValue(i),
              isId(in, i));
        }
      }
      case END_ELEMENT -> tree.endElement();
      case CHARACTERS -> tree.text(in.getTextCharacters(), in.getTextStart(), in.getTextLength());
      case COMMENT -> tree.comment(in.getText());
      case PROCESSING_INSTRUCTION -> tree.instruction(in.getPITarget(), orEmpty(in.getPIData()));
      default -> {}
    }
  }

  private boolean isId(ValidatingStreamReader in, int attribute) {
    return (hasDtd || "xml".equals(in.getAttributePrefix(attribute)))
        && "ID".equals(in.getAttributeType(attribute));
  }

  static String orEmpty(@Nullable String value) {
    return value == null ? "" : value;
  }

  @Override
  public void close() throws IOException {
    if (entities != null) {
      entities.close();
    }
  }
}
