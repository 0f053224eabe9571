package dev.xmlpath.internal.tree;

import java.io.IOException;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.util.BytesRef;

/**
 * What the records of one leaf hold once: symbols for their text and their values, and one
 * vocabulary. For any thread.
 *
 * <pre>
 * Tables  = Symbols (text), Symbols (values), VInt length, Vocabulary
 * Symbols = a byte for their number, a long for each; none stands for the CommonSymbols
 * </pre>
 */
public final class SharedTables {
  /** The tables of a leaf without shared records. */
  public static final SharedTables NONE =
      new SharedTables(Symbols.COMMON, Symbols.COMMON, new BytesRef());

  /** More than any builder writes. */
  private static final int MAX_VOCABULARY_BYTES = 1 << 20;

  final Symbols text;
  final Symbols values;
  final Vocabulary vocabulary;

  SharedTables(Symbols text, Symbols values, BytesRef vocabulary) {
    this.text = text;
    this.values = values;
    this.vocabulary = Vocabularies.ofRecord(vocabulary);
  }

  public static SharedTables read(DataInput in) throws IOException {
    Symbols text = Symbols.read(in);
    Symbols values = Symbols.read(in);
    int length = in.readVInt();
    if (length < 0 || length > MAX_VOCABULARY_BYTES) {
      throw new CorruptIndexException("a vocabulary of " + length + " bytes", in);
    }
    byte[] vocabulary = new byte[length];
    in.readBytes(vocabulary, 0, length);
    return new SharedTables(text, values, new BytesRef(vocabulary));
  }

  public void write(DataOutput out) throws IOException {
    text.write(out);
    values.write(out);
    out.writeVInt(vocabulary.bytes().length);
    out.writeBytes(vocabulary.bytes(), vocabulary.bytes().length);
  }
}
