package dev.xmlpath.xml;

import java.io.IOException;
import java.nio.file.Path;
import javax.xml.stream.Location;
import javax.xml.stream.XMLStreamException;
import org.codehaus.stax2.XMLStreamLocation2;
import org.jspecify.annotations.Nullable;

/** Puts what went wrong in one parse into a user's words, with its place in the file. */
final class Faults {
  private final @Nullable String name;
  private final String url;
  private final Budget budget;
  private final Characters text;
  private int firstLine = 1;
  private int firstColumn = 1;

  Faults(@Nullable String name, String url, Budget budget, Characters text) {
    this.name = name;
    this.url = url;
    this.budget = budget;
    this.text = text;
  }

  /** Says where the document starts, if another comes before it in the file. */
  void startAt(int line, int column, Faults previous, @Nullable Prolog itsProlog) {
    firstLine = previous.line(line);
    firstColumn = previous.column(line, column, itsProlog);
  }

  /**
   * Returns the fault in the input that a failure stands for; throws one that is not its fault.
   *
   * @param current where the parser is; null, like the other two, if it did not get so far
   */
  XmlException explain(
      Exception failure,
      @Nullable Location current,
      @Nullable Prolog prolog,
      @Nullable Entities entities)
      throws IOException {
    Location place = null;
    String message = "";
    for (Throwable cause = failure; cause != null; cause = causeOf(cause)) {
      if (cause instanceof Refusal refusal) {
        return text.failed()
            ? at(text.line(), text.column(), prolog, refusal.reason())
            : at(
                current,
                prolog,
                (entities == null ? "" : entities.failedPlace()) + refusal.reason());
      } else if (cause instanceof IOException broken) {
        throw broken;
      } else if (cause instanceof XMLStreamException parsing) {
        place = parsing.getLocation();
        message = String.valueOf(parsing.getMessage());
      }
    }
    String reason = reword(message.replaceFirst("(?s)\\R at \\[row,col.*", ""), prolog, entities);
    return place == null ? at(current, prolog, reason) : at(place, prolog, within(place) + reason);
  }

  private static @Nullable Throwable causeOf(Throwable failure) {
    return failure.getCause() == null && failure instanceof XMLStreamException parsing
        ? parsing.getNestedException()
        : failure.getCause();
  }

  private String reword(String message, @Nullable Prolog prolog, @Nullable Entities entities) {
    if (message.startsWith("Maximum entity expansion count")) {
      return budget.tooMuchExpansion();
    } else if (message.startsWith("Maximum attribute size")) {
      return budget.tooLarge();
    } else if (message.startsWith("Unexpected EOF in prolog")
        && prolog != null
        && prolog.text().isBlank()) {
      return "the input is empty";
    } else if (message.contains("in prolog; expected '<'")) {
      return "this is not XML: text stands before the root element";
    } else if (message.startsWith("Undeclared general entity")) {
      Warnings.Unread dtd = entities == null ? null : entities.unread();
      if (dtd != null) {
        return message
            + ("; it may be declared in " + dtd.systemId() + ", which was not read: " + dtd.why());
      }
      return message + (name == null ? "" : "; name a DTD that declares it with --dtd");
    }
    String plain = message.replaceAll("\\R", " ").replace("EOF", "end of input");
    if (prolog != null && prolog.looksLikeHtml()) {
      return "this is HTML, not well-formed XML; convert it to XHTML first: " + plain;
    } else if (message.contains("(missing name?)") || message.contains("expected a semi-colon")) {
      return message + "; write a literal & as &amp;";
    } else if (name != null
        && (message.contains("multiple roots")
            || message.startsWith("Illegal processing instruction target (\"xml\")"))) {
      return plain + " If the file holds many documents, read it with --split '/*'";
    }
    return plain;
  }

  /** Names the entity that a place lies in, if it lies in one. */
  private String within(Location place) {
    String id = place.getSystemId();
    Path entity =
        id == null || LocalFiles.same(id, url)
            ? null
            : LocalFiles.path(LocalFiles.resolve(url, id));
    return entity == null
        ? ""
        : "in " + entity + ":" + place.getLineNumber() + ":" + place.getColumnNumber() + ": ";
  }

  /** Places a fault in the document itself. */
  XmlException at(@Nullable Location where, @Nullable Prolog prolog, String reason) {
    Location place = where;
    while (place instanceof XMLStreamLocation2 nested && nested.getContext() != null) {
      place = nested.getContext();
    }
    return place == null
        ? at(1, 1, prolog, reason)
        : at(place.getLineNumber(), place.getColumnNumber(), prolog, reason);
  }

  private XmlException at(int line, int column, @Nullable Prolog prolog, String reason) {
    return new XmlException(name, line(line), column(line, column, prolog), reason);
  }

  private int line(int line) {
    return firstLine + Math.max(1, line) - 1;
  }

  private int column(int line, int column, @Nullable Prolog prolog) {
    int own = Math.max(1, prolog == null ? column : prolog.column(line, column));
    return line <= 1 ? firstColumn + own - 1 : own;
  }
}
