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
import com.ctc.wstx.exc.WstxLazyException;
import com.ctc.wstx.io.ReaderBootstrapper;
import com.ctc.wstx.io.SystemId;
import com.ctc.wstx.stax.WstxInputFactory;
import dev.xmlpath.internal.tree.TreeBuilder;
import java.io.Closeable;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import javax.xml.stream.Location;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.codehaus.stax2.XMLStreamLocation2;
import org.jspecify.annotations.Nullable;

/** One run of Woodstox over one input: its events, held to the limits, and its faults. */
final class Parser implements Closeable {
  /** The base of XML that comes from no file and has no folder. Nothing is read from it. */
  private static final String NO_FILE = "file:/xmlpath-input/";

  /** Work on the events of a parser. */
  interface Job<T> {
    T run(XMLStreamReader events) throws XMLStreamException, IOException;
  }

  private final WstxInputFactory factory;
  private final ReaderConfig config;
  private final @Nullable Path file;
  private final String url;
  private final Budget budget;
  private final Characters text;
  private final ExternalEntities entities;
  private @Nullable XMLStreamReader events;
  private boolean xml11;
  private boolean hasDtd;
  private int depth;

  /** Prepares a parse of {@code in}, which stays the caller's to close. */
  Parser(WstxInputFactory factory, ReadSettings settings, Reader in, @Nullable Path file) {
    this.factory = factory;
    this.config = factory.createPrivateConfig();
    this.file = file;
    this.budget = new Budget(settings.limits(), config);
    this.text = new Characters(in, budget);
    Path folder = settings.folder();
    if (file != null) {
      url = file.toUri().toString();
      folder = folder == null ? file.toAbsolutePath().getParent() : folder;
    } else {
      url = folder == null ? NO_FILE : folder.resolve("input").toUri().toString();
    }
    this.entities = new ExternalEntities(settings, folder, budget);
  }

  /** Creates the factory directly: a host's class path may offer another StAX parser first. */
  static WstxInputFactory newFactory(boolean cacheDtds) {
    WstxInputFactory factory = new WstxInputFactory();
    ReaderConfig config = factory.getConfig();
    config.doCacheDTDs(cacheDtds);
    config.doCoalesceText(false);
    config.doParseLazily(false);
    config.doSupportExternalEntities(true);
    config.setMaxElementDepth(Integer.MAX_VALUE);
    config.setMaxAttributesPerElement(Integer.MAX_VALUE);
    config.setMaxEntityDepth(100);
    return factory;
  }

  Budget budget() {
    return budget;
  }

  /** The number of open elements. */
  int depth() {
    return depth;
  }

  /** Runs a job, and turns whatever is wrong with the input into an {@link XmlException}. */
  <T> T run(Job<T> job) throws IOException {
    try {
      if (events == null) {
        events = start();
      }
      return job.run(events);
    } catch (XMLStreamException | WstxLazyException | Refusal e) {
      throw explain(e);
    } catch (OutOfMemoryError e) {
      // The last resort for growth that Woodstox does not count, as within a DTD. All that was
      // allocated belongs to this parse.
      throw fault(null, budget.outOfMemory());
    } catch (StackOverflowError e) {
      throw fault(null, "the DTD nests too deeply");
    }
  }

  private XMLStreamReader start() throws IOException, XMLStreamException {
    Prolog prolog = text.start();
    xml11 = prolog.xml11();
    entities.serve(config, prolog.hiddenDtd());
    if (prolog.hiddenDtd() != null) {
      config.doCacheDTDs(false); // Masks of one length look alike to the cache.
    }
    SystemId id = SystemId.construct(url);
    return factory.createSR(
        config, id, ReaderBootstrapper.getInstance(null, id, text, null), false, false);
  }

  /** Reads all that is left into one tree. */
  XmlTree readDocument(XMLStreamReader in) throws XMLStreamException, Refusal {
    TreeBuilder tree = new TreeBuilder();
    startTree(tree);
    for (int event = next(in); event != END_DOCUMENT; event = next(in)) {
      copy(in, event, tree);
    }
    in.close(); // Hands Woodstox's buffers to the next parse.
    return new XmlTree(tree.finish());
  }

  void startTree(TreeBuilder tree) {
    if (xml11) {
      tree.xml11();
    }
  }

  /** Moves to the next event. Every kind of text is reported as {@code CHARACTERS}. */
  int next(XMLStreamReader in) throws XMLStreamException, Refusal {
    int event = in.next();
    switch (event) {
      case START_ELEMENT -> {
        budget.checkDepth(++depth);
        int length = 3;
        for (int i = in.getAttributeCount() - 1; i >= 0; i--) {
          length += 4 + in.getAttributeValue(i).length();
        }
        budget.produced(length);
      }
      case END_ELEMENT -> depth--;
      case CHARACTERS, CDATA, SPACE -> {
        budget.produced(in.getTextLength());
        return depth > 0 ? CHARACTERS : SPACE;
      }
      case COMMENT -> budget.produced(4 + in.getTextLength());
      case PROCESSING_INSTRUCTION -> budget.produced(4 + orEmpty(in.getPIData()).length());
      case DTD -> hasDtd = true;
      default -> {}
    }
    return event;
  }

  /** Adds the current event to a tree. */
  void copy(XMLStreamReader in, int event, TreeBuilder tree) {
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

  boolean isId(XMLStreamReader in, int attribute) {
    return (hasDtd || "xml".equals(in.getAttributePrefix(attribute)))
        && "ID".equals(in.getAttributeType(attribute));
  }

  static String orEmpty(@Nullable String value) {
    return value == null ? "" : value;
  }

  /** Returns the fault in the input that a failure stands for; throws one that is not its fault. */
  private XmlException explain(Exception failure) throws IOException {
    Location place = null;
    String message = "";
    for (Throwable cause = failure; cause != null; cause = causeOf(cause)) {
      if (cause instanceof Refusal refusal) {
        return text.failed()
            ? fault(text.line(), text.column(), refusal.reason())
            : fault(null, entities.failedPlace() + refusal.reason());
      } else if (cause instanceof IOException broken) {
        throw broken;
      } else if (cause instanceof XMLStreamException parsing) {
        place = parsing.getLocation();
        message = String.valueOf(parsing.getMessage());
      }
    }
    return fault(place, reword(message.replaceFirst("(?s)\\R at \\[row,col.*", "")));
  }

  private static @Nullable Throwable causeOf(Throwable failure) {
    return failure.getCause() == null && failure instanceof XMLStreamException parsing
        ? parsing.getNestedException()
        : failure.getCause();
  }

  private String reword(String message) {
    if (message.startsWith("Maximum entity expansion count")) {
      return budget.tooMuchExpansion();
    } else if (message.startsWith("Maximum attribute size")) {
      return budget.attributeTooLong();
    } else if (message.startsWith("Unexpected EOF in prolog") && text.isEmpty()) {
      return "the input is empty";
    } else if (message.contains("in prolog; expected '<'")) {
      return "this is not XML: text stands before the root element";
    } else if (message.startsWith("Undeclared general entity") && entities.unread() != null) {
      return message + "; it may be declared in " + entities.unread() + ", which was not read";
    } else if (message.contains("(missing name?)") || message.contains("expected a semi-colon")) {
      return message + "; write a literal & as &amp;";
    }
    return message.replaceAll("\\R", " ").replace("EOF", "end of input");
  }

  /** Places a fault in the document itself, and names the entity if it lies within one. */
  private XmlException fault(@Nullable Location where, String reason) {
    Location place = where == null && events != null ? events.getLocation() : where;
    if (place == null) {
      return fault(1, 1, reason);
    }
    String within = "";
    String id = place.getSystemId();
    if (where != null && id != null && !id.equals(url) && id.startsWith("file:")) {
      Path entity = LocalFiles.find(LocalFiles.resolve(url, id));
      if (entity != null
          && !entity.getFileName().equals(file == null ? null : file.getFileName())) {
        within =
            "in " + entity + ":" + place.getLineNumber() + ":" + place.getColumnNumber() + ": ";
      }
    }
    while (place instanceof XMLStreamLocation2 nested && nested.getContext() != null) {
      place = nested.getContext();
    }
    return fault(place.getLineNumber(), place.getColumnNumber(), within + reason);
  }

  private XmlException fault(int line, int column, String reason) {
    String name = file == null ? null : file.toString();
    return new XmlException(name, Math.max(1, line), Math.max(1, column), reason);
  }

  @Override
  public void close() throws IOException {
    entities.close();
  }
}
