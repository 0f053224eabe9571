package dev.xmlpath.internal.tree;

import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;

/**
 * Makes a leaf's {@link SharedTables}: first the symbols, from a sample of its records, and then
 * the types, as a {@link RecordCoder} meets them. For one thread.
 */
public final class SharedTablesBuilder {
  /** A reader holds the names on its heap. A record with further ones keeps its own vocabulary. */
  private static final int MAX_NAME_CHARS = 1 << 17;

  private static final int MAX_SAMPLE_BYTES = 4 << 20;

  private final IntRows sampled = new IntRows(TreeFormat.NODE_COLUMNS);
  private final PoolWriter textSample = new PoolWriter();
  private final PoolWriter valueSample = new PoolWriter();
  private final BytesRefBuilder utf8 = new BytesRefBuilder();
  private final TypesWriter types = new TypesWriter();

  /** For each type of a record's vocabulary, its number here; 0 until that is known. */
  private final PerVocabulary<int[]> numbers = new PerVocabulary<>(its -> new int[its.size()]);

  private int nameChars;
  private Symbols textSymbols = Symbols.COMMON;
  private Symbols valueSymbols = Symbols.COMMON;

  SymbolTable text = PoolWriter.COMMON;
  SymbolTable values = PoolWriter.COMMON;

  public SharedTablesBuilder() {
    types.typeOf(Kinds.DOCUMENT, "", "", "");
  }

  /** Adds the strings of a record to those that the symbols are chosen for. */
  public void sample(TreeReader record) {
    if (textSample.length() + valueSample.length() > MAX_SAMPLE_BYTES) {
      return;
    }
    for (int node = 0; node < record.nodeCount(); node++) {
      int row = sampled.add();
      sampled.set(row, TreeFormat.NODE_TEXT, textSample.length());
      sampled.set(row, TreeFormat.NODE_VALUE, valueSample.length());
      utf8.clear();
      record.appendText(node, node + 1, utf8);
      textSample.append(utf8.get());
      utf8.clear();
      record.valuePool().append(record.valueOffset(node), record.valueOffset(node + 1), utf8);
      valueSample.append(utf8.get());
    }
  }

  /** Chooses the symbols. Too small a sample leaves the common ones. */
  public void train() {
    SymbolTable forText = textSample.train(sampled, TreeFormat.NODE_TEXT);
    if (forText != null) {
      text = forText;
      textSymbols = Symbols.of(forText);
    }
    SymbolTable forValues = valueSample.train(sampled, TreeFormat.NODE_VALUE);
    if (forValues != null) {
      values = forValues;
      valueSymbols = Symbols.of(forValues);
    }
  }

  /** Gives nodes the leaf's numbers for their types, or returns false if it has no room. */
  boolean renumber(IntRows nodes, Vocabulary from) {
    int[] known = numbers.get(from);
    for (int node = 1; node < nodes.count(); node++) {
      int type = nodes.get(node, TreeFormat.NODE_TYPE);
      if (known[type] == 0 && (known[type] = numberOf(from, type)) == 0) {
        return false;
      }
    }
    for (int node = 1; node < nodes.count(); node++) {
      nodes.set(node, TreeFormat.NODE_TYPE, known[nodes.get(node, TreeFormat.NODE_TYPE)]);
    }
    return true;
  }

  private int numberOf(Vocabulary from, int type) {
    int count = types.count();
    int chars =
        from.prefix(type).length() + from.uri(type).length() + from.localName(type).length();
    int number = types.typeOf(from, type);
    if (number < count) {
      return number;
    }
    if (count == RecordFormat.MAX_TYPES || nameChars + chars > MAX_NAME_CHARS) {
      types.removeLast();
      return 0;
    }
    nameChars += chars;
    return number;
  }

  public SharedTables build() {
    ByteSink vocabulary = new ByteSink();
    types.writeVocabulary(vocabulary);
    return new SharedTables(
        textSymbols, valueSymbols, new BytesRef(vocabulary.array(), 0, vocabulary.length()));
  }
}
