package dev.xmlpath.xml;

import static dev.xmlpath.xml.Parser.orEmpty;
import static javax.xml.stream.XMLStreamConstants.CHARACTERS;
import static javax.xml.stream.XMLStreamConstants.COMMENT;
import static javax.xml.stream.XMLStreamConstants.END_ELEMENT;
import static javax.xml.stream.XMLStreamConstants.PROCESSING_INSTRUCTION;
import static javax.xml.stream.XMLStreamConstants.START_ELEMENT;

import dev.xmlpath.internal.tree.TreeBuilder;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * The records of one file, read one at a time in constant memory. A record is an element that the
 * {@link SplitPath} selects, inside the tags of its ancestors; of nested matches the outermost
 * wins. For one thread at a time.
 */
public final class XmlRecords implements Closeable {
  /**
   * The content that is in no record.
   *
   * @param elements the elements that neither are in a record nor hold one
   * @param characters the characters of text, white space aside
   * @param otherNodes the comments and processing instructions
   */
  public record LeftOut(long elements, long characters, long otherNodes) {}

  /** An open element outside the records: the calls that repeat its start tag. */
  private record Ancestor(BitSet expected, List<Consumer<TreeBuilder>> tag, long recordsBefore) {}

  private final Parser parser;
  private final Closeable input;
  private final LongSupplier bytesRead;
  private final SplitPath path;
  private final TreeBuilder tree = new TreeBuilder();
  private final List<Ancestor> ancestors = new ArrayList<>();
  private long records;
  private long elements;
  private long characters;
  private long otherNodes;
  private boolean ended;

  XmlRecords(Parser parser, Closeable input, LongSupplier bytesRead, SplitPath path) {
    this.bytesRead = bytesRead;
    this.parser = parser;
    this.input = input;
    this.path = path;
  }

  /**
   * Returns the next record, or null after the last one and after a failure.
   *
   * @throws XmlException at the first fault in the file
   */
  public @Nullable XmlTree next() throws IOException {
    if (ended) {
      return null;
    }
    ended = true;
    XmlTree record = parser.run(in -> Optional.ofNullable(seek(in))).orElse(null);
    ended = record == null;
    return record;
  }

  /** How much of the file has been read. */
  public long bytesRead() {
    return bytesRead.getAsLong();
  }

  /** What has been passed over so far. */
  public LeftOut leftOut() {
    return new LeftOut(elements, characters, otherNodes);
  }

  private @Nullable XmlTree seek(XMLStreamReader in) throws XMLStreamException, Refusal {
    while (in.hasNext()) {
      parser.budget().restart();
      switch (parser.next(in)) {
        case START_ELEMENT -> {
          BitSet expected =
              ancestors.isEmpty() ? path.start() : ancestors.get(ancestors.size() - 1).expected();
          BitSet below = path.enter(expected, in);
          if (below == null) {
            return readRecord(in);
          }
          ancestors.add(new Ancestor(below, startTag(in), records));
        }
        case END_ELEMENT -> {
          if (ancestors.remove(ancestors.size() - 1).recordsBefore() == records) {
            elements++;
          }
        }
        case CHARACTERS -> {
          if (!in.isWhiteSpace()) {
            characters += in.getText().chars().filter(c -> c > ' ').count();
          }
        }
        case COMMENT, PROCESSING_INSTRUCTION -> otherNodes++;
        default -> {}
      }
    }
    return null;
  }

  private XmlTree readRecord(XMLStreamReader in) throws XMLStreamException, Refusal {
    parser.startTree(tree);
    for (Ancestor ancestor : ancestors) {
      ancestor.tag().forEach(part -> part.accept(tree));
    }
    parser.copy(in, START_ELEMENT, tree);
    while (parser.depth() > ancestors.size()) {
      parser.copy(in, parser.next(in), tree);
    }
    for (int i = 0; i < ancestors.size(); i++) {
      tree.endElement();
    }
    records++;
    return new XmlTree(tree.finish());
  }

  private List<Consumer<TreeBuilder>> startTag(XMLStreamReader in) {
    List<Consumer<TreeBuilder>> tag = new ArrayList<>();
    String elementPrefix = orEmpty(in.getPrefix());
    String elementUri = orEmpty(in.getNamespaceURI());
    String elementName = in.getLocalName();
    tag.add(out -> out.startElement(elementPrefix, elementUri, elementName));
    for (int i = 0; i < in.getNamespaceCount(); i++) {
      String prefix = orEmpty(in.getNamespacePrefix(i));
      String uri = orEmpty(in.getNamespaceURI(i));
      tag.add(out -> out.namespace(prefix, uri));
    }
    for (int i = 0; i < in.getAttributeCount(); i++) {
      String prefix = orEmpty(in.getAttributePrefix(i));
      String uri = orEmpty(in.getAttributeNamespace(i));
      String local = in.getAttributeLocalName(i);
      String value = in.getAttributeValue(i);
      boolean isId = parser.isId(in, i);
      tag.add(out -> out.attribute(prefix, uri, local, value, isId));
    }
    return tag;
  }

  @Override
  public void close() throws IOException {
    ended = true;
    IOUtils.close(parser, input);
  }
}
