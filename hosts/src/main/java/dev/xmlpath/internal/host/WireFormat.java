package dev.xmlpath.internal.host;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.lucene.util.IOConsumer;
import org.apache.lucene.util.IOSupplier;

/**
 * The bytes of a query between nodes, and in a percolator's index.
 *
 * <pre>
 * Query     = field xpath defaultNamespace vInt (prefix uri)* vInt (name genericValue)* Nodes
 * Nodes     = false | true name vInt:from vInt:size sort vInt part*
 * </pre>
 *
 * <p>A server tells a plugin the version of the other node, but not that of the other node's
 * plugin. So every version keeps this layout, and a query is written in the lowest version that can
 * hold it. Version 1 has no mark. A later one adds the variable {@code #version}, whose value is
 * the list of its number and of all that it adds. A node that does not know the number refuses that
 * one query and stays in step with the stream. So does release 1.0.0, to which a list that holds a
 * number is no value of a variable.
 */
public final class WireFormat {
  static final int VERSION = 1;
  static final String MARK = "#version";

  /** The methods of a server's output stream. */
  public record Out(
      IOConsumer<String> string,
      IOConsumer<Integer> vInt,
      IOConsumer<Boolean> truth,
      IOConsumer<Object> generic) {}

  /** The methods of a server's input stream. */
  public record In(
      IOSupplier<String> string,
      IOSupplier<Integer> vInt,
      IOSupplier<Boolean> truth,
      IOSupplier<Object> generic) {}

  private WireFormat() {}

  public static void write(QueryRequest query, Out out) throws IOException {
    out.string.accept(query.field());
    out.string.accept(query.xpath());
    out.string.accept(query.defaultNamespace());
    writeMap(query.namespaces(), out, out.string);
    writeMap(query.variables(), out, out.generic);
    NodesRequest nodes = query.nodes();
    out.truth.accept(nodes != null);
    if (nodes != null) {
      out.string.accept(nodes.name());
      out.vInt.accept(nodes.listing().from());
      out.vInt.accept(nodes.listing().size());
      out.string.accept(nodes.listing().sort());
      out.vInt.accept(nodes.listing().show().size());
      for (String part : nodes.listing().show()) {
        out.string.accept(part);
      }
    }
  }

  private static <T> void writeMap(Map<String, T> map, Out out, IOConsumer<T> value)
      throws IOException {
    out.vInt.accept(map.size());
    for (Map.Entry<String, T> entry : map.entrySet()) {
      out.string.accept(entry.getKey());
      value.accept(entry.getValue());
    }
  }

  /** Reads a query of any version; {@link #requireKnown} tells whether it can be run. */
  public static QueryRequest read(In in) throws IOException {
    return new QueryRequest(
        in.string.get(),
        in.string.get(),
        in.string.get(),
        readMap(in, in.string),
        readMap(in, in.generic),
        in.truth.get()
            ? new NodesRequest(
                in.string.get(),
                new NodeListing(in.vInt.get(), in.vInt.get(), in.string.get(), readList(in)))
            : null);
  }

  private static <T> Map<String, T> readMap(In in, IOSupplier<T> value) throws IOException {
    Map<String, T> map = new TreeMap<>();
    for (int left = in.vInt.get(); left > 0; left--) {
      map.put(in.string.get(), value.get());
    }
    return map;
  }

  private static List<String> readList(In in) throws IOException {
    List<String> list = new ArrayList<>();
    for (int left = in.vInt.get(); left > 0; left--) {
      list.add(in.string.get());
    }
    return list;
  }

  static void requireKnown(QueryRequest query) {
    if (query.variables().get(MARK) instanceof List<?> added
        && !added.isEmpty()
        && added.get(0) instanceof Integer version
        && version > VERSION) {
      throw new IllegalArgumentException(
          "this query needs version "
              + version
              + " of the xmlpath wire format, and this node knows version "
              + VERSION
              + "; upgrade the plugin on all nodes first");
    }
  }
}
