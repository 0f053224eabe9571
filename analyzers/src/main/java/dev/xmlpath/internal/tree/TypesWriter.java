package dev.xmlpath.internal.tree;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Numbers the distinct types of a document, and writes them for either layout. */
final class TypesWriter {

  /** Up to so many types are searched one by one, which spares a small document a map. */
  private static final int FEW = 12;

  /** Spells out equals and hashCode: the generated ones add to the start-up of short runs. */
  private record Type(int kind, String prefix, String uri, String local)
      implements Comparable<Type> {
    @Override
    public int hashCode() {
      return ((local.hashCode() * 31 + uri.hashCode()) * 31 + prefix.hashCode()) * 31 + kind;
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Type type && is(type.kind, type.prefix, type.uri, type.local);
    }

    boolean is(int otherKind, String otherPrefix, String otherUri, String otherLocal) {
      return kind == otherKind
          && local.equals(otherLocal)
          && uri.equals(otherUri)
          && prefix.equals(otherPrefix);
    }

    /** Lets the map stay quick when a document's names collide. */
    @Override
    public int compareTo(Type other) {
      int order = local.compareTo(other.local);
      order = order != 0 ? order : uri.compareTo(other.uri);
      order = order != 0 ? order : prefix.compareTo(other.prefix);
      return order != 0 ? order : Integer.compare(kind, other.kind);
    }

    String part(int part) {
      return part == Vocabulary.PREFIX ? prefix : part == Vocabulary.URI ? uri : local;
    }
  }

  private List<Type> types = new ArrayList<>();
  private @Nullable Map<Type, Integer> numbers;

  /** Without a prefix or an ID, no two types can have the same name. */
  private boolean namesMayRepeat;

  /** The kind may carry {@link TreeFormat#ID_FLAG}. */
  int typeOf(int kind, String prefix, String uri, String local) {
    if (numbers != null) {
      Integer known = numbers.get(new Type(kind, prefix, uri, local));
      return known != null ? known : add(new Type(kind, prefix, uri, local));
    }
    for (int type = types.size() - 1; type >= 0; type--) {
      if (types.get(type).is(kind, prefix, uri, local)) {
        return type;
      }
    }
    return add(new Type(kind, prefix, uri, local));
  }

  /** The number here of another vocabulary's type. */
  int typeOf(Vocabulary other, int type) {
    int kind = other.kind(type) | (other.isId(type) ? TreeFormat.ID_FLAG : 0);
    return typeOf(kind, other.prefix(type), other.uri(type), other.localName(type));
  }

  private int add(Type type) {
    types.add(type);
    namesMayRepeat |= !type.prefix.isEmpty() || type.kind > TreeFormat.KIND_MASK;
    if (numbers == null && types.size() > FEW) {
      numbers = new HashMap<>();
    }
    while (numbers != null && numbers.size() < types.size()) {
      numbers.put(types.get(numbers.size()), numbers.size());
    }
    return types.size() - 1;
  }

  void removeLast() {
    Type last = types.remove(types.size() - 1);
    if (numbers != null) {
      numbers.remove(last);
    }
  }

  int count() {
    return types.size();
  }

  int kind(int type) {
    return types.get(type).kind & TreeFormat.KIND_MASK;
  }

  /** For each type, the first with the same kind, URI and local name. */
  int[] names() {
    int[] names = new int[types.size()];
    Arrays.setAll(names, number -> number);
    if (namesMayRepeat) {
      Map<Type, Integer> firsts = new HashMap<>();
      for (int number = 0; number < names.length; number++) {
        Type type = types.get(number);
        Integer first =
            firsts.putIfAbsent(new Type(kind(number), "", type.uri, type.local), number);
        names[number] = first == null ? number : first;
      }
    }
    return names;
  }

  /** Writes the Types and Names of {@link TreeFormat}. */
  void writeTables(boolean[] withText, ByteSink out) {
    IntRows rows = new IntRows(TreeFormat.TYPE_COLUMNS);
    ByteSink strings = new ByteSink();
    Map<String, Integer> offsets = new HashMap<>();
    int[] names = names();
    for (Type type : types) {
      int row = rows.add();
      boolean noText = type.kind == Kinds.ELEMENT && !withText[row];
      rows.set(row, TreeFormat.TYPE_KIND, type.kind | (noText ? TreeFormat.NO_TEXT_FLAG : 0));
      rows.set(row, TreeFormat.TYPE_NAME, names[row]);
      for (int part = 0; part < Vocabulary.PARTS; part++) {
        Integer known = offsets.putIfAbsent(type.part(part), strings.length());
        rows.set(row, TreeFormat.TYPE_PREFIX + part, known != null ? known : strings.length());
        if (known == null) {
          writeString(type.part(part), 0, strings);
        }
      }
    }
    out.setInt(TreeFormat.TYPES_AT, out.length());
    rows.writeTable(out);
    out.setInt(TreeFormat.NAMES_AT, out.length());
    out.writeBytes(strings);
  }

  /** Writes the Vocabulary of {@link RecordFormat}. */
  void writeVocabulary(ByteSink out) {
    int[] names = names();
    for (int number = 1; number < names.length; number++) {
      Type type = types.get(number);
      int flagsAt = out.length();
      int flags = type.kind;
      out.skip(1);
      for (int part = 0; part < Vocabulary.PARTS; part++) {
        if (!type.part(part).isEmpty()) {
          flags |= RecordFormat.HAS_PREFIX << part;
          writePart(number, part, out);
        }
      }
      if (names[number] != number) {
        flags |= RecordFormat.REPEATS_NAME;
        out.writeVInt(names[number]);
      }
      out.array()[flagsAt] = (byte) flags;
    }
  }

  private void writePart(int number, int part, ByteSink out) {
    String string = types.get(number).part(part);
    for (int earlier = 1; part != Vocabulary.LOCAL && earlier < number; earlier++) {
      if (types.get(earlier).part(part).equals(string)) {
        out.writeVInt(earlier << 1 | 1);
        return;
      }
    }
    writeString(string, 1, out);
  }

  private static void writeString(String string, int lengthShift, ByteSink out) {
    byte[] utf8 = string.getBytes(StandardCharsets.UTF_8);
    out.writeVInt(utf8.length << lengthShift);
    out.writeBytes(utf8, 0, utf8.length);
  }

  void clear() {
    if (numbers != null) {
      // One document with many names would leave the list long.
      types = new ArrayList<>();
      numbers = null;
    }
    types.clear();
    namesMayRepeat = false;
  }
}
