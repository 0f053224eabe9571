package dev.xmlpath.xml;

import static javax.xml.stream.XMLStreamConstants.CHARACTERS;
import static javax.xml.stream.XMLStreamConstants.COMMENT;
import static javax.xml.stream.XMLStreamConstants.END_DOCUMENT;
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
import java.util.function.LongSupplier;
import javax.xml.stream.XMLStreamException;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * The records of one file, read one at a time in constant memory. A record is an element that the
 * {@link SplitPath} selects, inside the tags of its ancestors; of nested matches the outermost
 * wins. The file may hold many documents one after another. For one thread at a time.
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

  /** An open element outside the records. */
  private record Ancestor(BitSet expected, StartTag tag, long recordsBefore) {}

  private final Closeable input;
  private final LongSupplier bytesRead;
  private final SplitPath path;
  private final TreeBuilder tree = new TreeBuilder();
  private final List<Ancestor> ancestors = new ArrayList<>();
  private Parser parser;
  private Events events;
  private long records;
  private long elements;
  private long characters;
  private long otherNodes;
  private boolean ended;

  XmlRecords(Parser parser, Closeable input, LongSupplier bytesRead, SplitPath path) {
    this.bytesRead = bytesRead;
    this.parser = parser;
    this.events = parser.events();
    parser.allowFollowing();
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
    while (true) {
      Optional<XmlTree> record = parser.run(() -> Optional.ofNullable(seek()));
      if (record.isPresent()) {
        ended = false;
        return record.get();
      }
      Parser following = parser.following();
      if (following == null) {
        return null;
      }
      IOUtils.close(events, parser);
      parser = following;
      events = following.events();
    }
  }

  /** How much of the file has been read. */
  public long bytesRead() {
    return bytesRead.getAsLong();
  }

  /** What has been passed over so far. */
  public LeftOut leftOut() {
    return new LeftOut(elements, characters, otherNodes);
  }

  private @Nullable XmlTree seek() throws XMLStreamException, IOException {
    while (true) {
      parser.budget().restart();
      switch (events.next()) {
        case START_ELEMENT -> {
          BitSet expected =
              ancestors.isEmpty() ? path.start() : ancestors.get(ancestors.size() - 1).expected();
          BitSet below = path.enter(expected, events);
          if (below == null) {
            return readRecord();
          }
          ancestors.add(new Ancestor(below, events.tag(), records));
        }
        case END_ELEMENT -> {
          if (ancestors.remove(ancestors.size() - 1).recordsBefore() == records) {
            elements++;
          }
        }
        case CHARACTERS -> characters += events.visibleCharacters();
        case COMMENT, PROCESSING_INSTRUCTION -> otherNodes++;
        case END_DOCUMENT -> {
          return null;
        }
        default -> {}
      }
    }
  }

  private XmlTree readRecord() throws XMLStreamException, IOException {
    parser.startTree(tree, ancestors.isEmpty());
    for (Ancestor ancestor : ancestors) {
      ancestor.tag().writeTo(tree);
    }
    events.copy(START_ELEMENT, tree);
    while (events.depth() > ancestors.size()) {
      events.copy(events.next(), tree);
    }
    for (int i = 0; i < ancestors.size(); i++) {
      tree.endElement();
    }
    records++;
    return new XmlTree(tree.finish());
  }

  @Override
  public void close() throws IOException {
    ended = true;
    IOUtils.close(events, parser, input);
  }
}
