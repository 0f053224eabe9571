package dev.xmlpath.internal.tree;

import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;

/** Numbers the distinct types of a document, and writes its Types and Names. */
final class TypesWriter {

  /** Spells out equals and hashCode: the generated ones add to the start-up of short runs. */
  private record Type(int kind, String prefix, String uri, String local)
      implements Comparable<Type> {
    @Override
    public int hashCode() {
      return ((local.hashCode() * 31 + uri.hashCode()) * 31 + prefix.hashCode()) * 31 + kind;
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Type type
          && kind == type.kind
          && local.equals(type.local)
          && uri.equals(type.uri)
          && prefix.equals(type.prefix);
    }

    /** Lets the map stay quick when a document's names collide. */
    @Override
    public int compareTo(Type other) {
      int order = local.compareTo(other.local);
      order = order != 0 ? order : uri.compareTo(other.uri);
      order = order != 0 ? order : prefix.compareTo(other.prefix);
      return order != 0 ? order : Integer.compare(kind, other.kind);
    }
  }

  private final IntRows rows = new IntRows(TreeFormat.TYPE_COLUMNS);
  private final ByteSink names = new ByteSink();
  private Map<Type, Integer> types = new HashMap<>();
  private Map<Type, Integer> firstOfName = new HashMap<>();
  private Map<String, Integer> nameOffsets = new HashMap<>();

  /** The kind may carry {@link TreeFormat#ID_FLAG}. */
  int typeOf(int kind, String prefix, String uri, String local) {
    Integer known = types.get(new Type(kind, prefix, uri, local));
    return known != null ? known : add(kind, prefix, uri, local);
  }

  private int add(int kind, String prefix, String uri, String local) {
    int type = rows.add();
    types.put(new Type(kind, prefix, uri, local), type);
    Type name = new Type(kind & TreeFormat.KIND_MASK, "", uri, local);
    Integer first = firstOfName.putIfAbsent(name, type);
    rows.set(type, TreeFormat.TYPE_KIND, kind);
    rows.set(type, TreeFormat.TYPE_PREFIX, offsetOf(prefix));
    rows.set(type, TreeFormat.TYPE_URI, offsetOf(uri));
    rows.set(type, TreeFormat.TYPE_LOCAL, offsetOf(local));
    rows.set(type, TreeFormat.TYPE_NAME, first == null ? type : first);
    return type;
  }

  private int offsetOf(String name) {
    int offset = names.length();
    Integer known = nameOffsets.putIfAbsent(name, offset);
    if (known != null) {
      return known;
    }
    byte[] utf8 = name.getBytes(StandardCharsets.UTF_8);
    names.writeVInt(utf8.length);
    names.writeBytes(utf8, 0, utf8.length);
    return offset;
  }

  int count() {
    return rows.count();
  }

  int kind(int type) {
    return rows.get(type, TreeFormat.TYPE_KIND) & TreeFormat.KIND_MASK;
  }

  int name(int type) {
    return rows.get(type, TreeFormat.TYPE_NAME);
  }

  void write(ByteSink out) {
    out.setInt(TreeFormat.TYPES_AT, out.length());
    rows.writeTable(out);
    out.setInt(TreeFormat.NAMES_AT, out.length());
    out.writeBytes(names.array(), 0, names.length());
  }

  void clear() {
    rows.clear();
    names.clear();
    // Clearing a map costs its capacity, which one document with many names would inflate.
    types = new HashMap<>();
    firstOfName = new HashMap<>();
    nameOffsets = new HashMap<>();
  }
}
