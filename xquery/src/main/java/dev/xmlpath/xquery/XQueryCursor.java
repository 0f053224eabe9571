package dev.xmlpath.xquery;

import dev.xmlpath.internal.xdm.Execution;
import dev.xmlpath.internal.xdm.IndexedNode;
import dev.xmlpath.search.NodeHit;
import java.io.Closeable;
import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.util.Optional;
import java.util.Properties;
import javax.xml.transform.stream.StreamResult;
import net.sf.saxon.event.Receiver;
import net.sf.saxon.ma.arrays.ArrayItem;
import net.sf.saxon.ma.map.MapItem;
import net.sf.saxon.om.FunctionItem;
import net.sf.saxon.om.Item;
import net.sf.saxon.om.NodeInfo;
import net.sf.saxon.om.SequenceIterator;
import net.sf.saxon.serialize.SerializationProperties;
import net.sf.saxon.type.Type;
import net.sf.saxon.value.AtomicValue;
import org.jspecify.annotations.Nullable;

/** Steps through the items of a query's result. It starts before the first. For one thread. */
public final class XQueryCursor implements Closeable {
  private final Program program;
  private final Execution execution;
  private final SequenceIterator items;
  private final Closeable held;
  private @Nullable Item item;
  private boolean ended;

  XQueryCursor(Program program, Execution execution, SequenceIterator items, Closeable held) {
    this.program = program;
    this.execution = execution;
    this.items = items;
    this.held = held;
  }

  /** Moves to the next item, and returns false if there is none. An error ends the result. */
  public boolean next() throws IOException {
    item = null;
    if (!ended) {
      ended = true;
      ended = !program.attempt(execution, this::advance);
    }
    return !ended;
  }

  private boolean advance() {
    execution.watch().step();
    item = items.next();
    return item != null;
  }

  private Item item() {
    if (item == null) {
      throw new IllegalStateException("call next() first");
    }
    return item;
  }

  /** Tells whether the item is a node, stored or built by the query. */
  public boolean isNode() {
    return item() instanceof NodeInfo;
  }

  /** Returns the item's string value; for a map or an array, its JSON. */
  public String text() throws IOException {
    return item() instanceof FunctionItem ? xml() : item().getStringValue();
  }

  /** Returns a node as XML, a map or an array as JSON, and any other value as its string. */
  public String xml() throws IOException {
    StringWriter out = new StringWriter();
    Properties properties = new Properties();
    properties.setProperty("omit-xml-declaration", "yes");
    write(properties, out);
    return out.toString();
  }

  /** Returns the item as a hit, with its path and label, if it is a node of the index. */
  public Optional<NodeHit> hit() throws IOException {
    return item() instanceof IndexedNode node ? Optional.of(execution.hit(node)) : Optional.empty();
  }

  /** Returns the name of the item's document, if it is a node of the index. */
  public Optional<String> document() throws IOException {
    return item() instanceof IndexedNode node
        ? Optional.of(execution.catalog().name(node.tree().doc()))
        : Optional.empty();
  }

  /** Writes the item by the method that suits it. */
  void write(Properties given, Writer out) throws IOException {
    Item current = item();
    if (current instanceof AtomicValue) {
      out.write(current.getStringValue());
      return;
    }
    Properties properties = new Properties();
    properties.putAll(given);
    boolean json = current instanceof MapItem || current instanceof ArrayItem;
    boolean xml =
        current instanceof NodeInfo node
            && node.getNodeKind() != Type.ATTRIBUTE
            && node.getNodeKind() != Type.NAMESPACE;
    properties.setProperty("method", json ? "json" : xml ? "xml" : "adaptive");
    StringWriter whole = new StringWriter();
    try {
      serialize(current.iterate(), properties, json ? whole : out);
      out.write(whole.toString());
    } catch (XQueryException notJson) {
      if (!json) {
        throw notJson;
      }
      properties.setProperty("method", "adaptive");
      serialize(current.iterate(), properties, out);
    }
  }

  /** Writes all further items as one result. */
  void writeRest(Properties properties, Writer out) throws IOException {
    ended = true;
    serialize(items, properties, out);
  }

  private void serialize(SequenceIterator sequence, Properties properties, Writer out)
      throws IOException {
    program.attempt(
        execution,
        () -> {
          Receiver receiver =
              program
                  .configuration
                  .getSerializerFactory()
                  .getReceiver(
                      new StreamResult(new Unflushed(out)),
                      new SerializationProperties(properties));
          receiver.open();
          for (Item next; (next = sequence.next()) != null; ) {
            execution.watch().step();
            receiver.append(next);
          }
          receiver.close();
          return out;
        });
  }

  /** Ends the run. The hits of a run on an {@code XmlIndex} can no longer be read. */
  @Override
  public void close() throws IOException {
    ended = true;
    item = null;
    held.close();
  }
}
