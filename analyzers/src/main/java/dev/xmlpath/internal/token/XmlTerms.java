package dev.xmlpath.internal.token;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.util.BitUtil;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;
import org.apache.lucene.util.NumericUtils;

/**
 * Spells the terms of an XML field.
 *
 * <p>A word is its own term. Every other term starts with 0xFF, which no UTF-8 text holds, and a
 * byte for its kind. Kinds below 0xF0 have no payload; {@link #chunk} terms hold the tree; the rest
 * are <em>pair terms</em>, whose payloads {@link PairPayload} describes. Every returned term is the
 * caller's to keep.
 */
public final class XmlTerms {

  /** The bytes in the payload of every chunk but a document's last. */
  public static final int CHUNK_SIZE = 4096;

  static final int RESERVED = 0xFF;

  /** The length of the reserved byte and the kind. */
  static final int HEAD = 2;

  static final int MARKER = 0x01;
  private static final int NAMESPACE = 0x02;
  private static final int CHUNK = 0xF0;
  private static final int SEGMENT = 0xF1;
  private static final int ROOTED = 0xF2;
  private static final int COMPLEX = 0xF3;
  private static final int VALUE = 0xF4;
  private static final int NUMBER = 0xF5;
  private static final int ATTRIBUTE_WORD = 0xF6;

  private static final int ABRIDGED = 0xFE;

  private static final int MAX_WHOLE_VALUE = 32;
  private static final int MAX_KEY = 256;

  /** The longest word that also fits a term as an attribute's word. */
  static final int MAX_WORD = IndexWriter.MAX_TERM_LENGTH - HEAD;

  private XmlTerms() {}

  /** Whether the term is anything but a word of the text. */
  public static boolean isReserved(BytesRef term) {
    return term.length > 0 && term.bytes[term.offset] == (byte) RESERVED;
  }

  /** Whether the term is a pair term or a chunk. */
  public static boolean isStructural(BytesRef term) {
    return kind(term) >= CHUNK;
  }

  public static boolean isPair(BytesRef term) {
    return kind(term) > CHUNK;
  }

  public static boolean isMarker(BytesRef term) {
    return kind(term) == MARKER;
  }

  public static boolean isSegment(BytesRef term) {
    return kind(term) == SEGMENT;
  }

  /** Whether the term is a {@link #value}, {@link #number} or {@link #complex} term. */
  public static boolean isValue(BytesRef term) {
    return kind(term) >= COMPLEX && kind(term) <= NUMBER;
  }

  private static int kind(BytesRef term) {
    return term.length >= HEAD && isReserved(term) ? term.bytes[term.offset + 1] & 0xFF : -1;
  }

  /** A parent-child path. With one name, the list of the elements or attributes of that name. */
  public static BytesRef segment(List<Name> names) {
    BytesRef term = new TermWriter(SEGMENT).names(names).get();
    return term.length <= IndexWriter.MAX_TERM_LENGTH
        ? term
        : new TermWriter(SEGMENT).digest(term).get();
  }

  public static BytesRef segmentPrefix() {
    return new TermWriter(SEGMENT).get();
  }

  /** The names of a segment's term, shortened; none if they were too many for a term. */
  public static List<Name> segmentNames(BytesRef term) {
    TermReader reader = new TermReader(term);
    reader.skipDigest();
    List<Name> names = new ArrayList<>();
    while (reader.hasMore()) {
      names.add(reader.name());
    }
    return names;
  }

  /** The start of every rooted path's term, and the term of the document node's empty path. */
  public static BytesRef rootedPrefix() {
    return new TermWriter(ROOTED).get();
  }

  /** The path from the document node through these names. */
  public static BytesRef rooted(List<Name> names) {
    BytesRef term = rootedPrefix();
    for (Name name : names) {
      term = rooted(term, name);
    }
    return term;
  }

  /** The rooted path one step below {@code parent}: the parent's key, then the name. */
  public static BytesRef rooted(BytesRef parent, Name name) {
    TermWriter writer = new TermWriter(ROOTED).raw(rootedKey(parent));
    if (parent.length > HEAD && parent.length - HEAD <= MAX_KEY) {
      writer.after(rootedName(parent).uri());
    }
    return writer.name(name).get();
  }

  /** What stands for this path in its children's terms: its names, or a digest if they are long. */
  public static BytesRef rootedKey(BytesRef term) {
    BytesRef names = new BytesRef(term.bytes, term.offset + HEAD, term.length - HEAD);
    return names.length <= MAX_KEY
        ? BytesRef.deepCopyOf(names)
        : new TermWriter().digest(names).get();
  }

  /** The key of the parent's path, which is empty for a root element. */
  public static BytesRef rootedParentKey(BytesRef term) {
    TermReader reader = new TermReader(term);
    int start = reader.position();
    reader.skipDigest();
    int end;
    do {
      end = reader.position();
      reader.name();
    } while (reader.hasMore());
    return BytesRef.deepCopyOf(new BytesRef(term.bytes, start, end - start));
  }

  /** The last name of a rooted path, {@linkplain Name#shortened() shortened}. */
  public static Name rootedName(BytesRef term) {
    List<Name> names = segmentNames(term);
    return names.get(names.size() - 1);
  }

  /** The attributes, or the elements that hold only text, of this name and string value. */
  public static BytesRef value(Name name, BytesRef utf8) {
    BytesRefBuilder term = new BytesRefBuilder();
    term.append(valuePrefix(name));
    appendValue(utf8, term);
    return term.get();
  }

  /** The start of this name's value terms. A {@linkplain #isWhole whole} value follows as it is. */
  public static BytesRef valuePrefix(Name name) {
    return new TermWriter(VALUE).name(name).get();
  }

  /** Whether the value's term spells it out. If not, hits must be verified on the tree. */
  public static boolean isWhole(BytesRef utf8) {
    return utf8.length <= MAX_WHOLE_VALUE;
  }

  static void appendValue(BytesRef utf8, BytesRefBuilder term) {
    if (isWhole(utf8)) {
      term.append(utf8);
    } else {
      term.append((byte) RESERVED);
      appendLong(hash(utf8), term);
    }
  }

  /** Part of the format. It need not resist attack, since a collision costs only a comparison. */
  private static long hash(BytesRef utf8) {
    int last = utf8.offset + utf8.length - Long.BYTES;
    long hash = utf8.length;
    for (int at = utf8.offset; at < last; at += Long.BYTES) {
      hash = mix(hash, (long) BitUtil.VH_LE_LONG.get(utf8.bytes, at));
    }
    return mix(hash, (long) BitUtil.VH_LE_LONG.get(utf8.bytes, last));
  }

  private static long mix(long hash, long bytes) {
    long product = (hash ^ bytes) * 0x9E3779B97F4A7C15L;
    return product ^ (product >>> 29);
  }

  /** The elements of this name that have a child other than text, and so no value term. */
  public static BytesRef complex(Name name) {
    return new TermWriter(COMPLEX).name(name).get();
  }

  /** The nodes with a value term of this name whose value is this number. Terms sort by number. */
  public static BytesRef number(Name name, double value) {
    BytesRefBuilder term = new BytesRefBuilder();
    term.append(numberPrefix(name));
    appendNumber(value, term);
    return term.get();
  }

  public static BytesRef numberPrefix(Name name) {
    return new TermWriter(NUMBER).name(name).get();
  }

  static void appendNumber(double value, BytesRefBuilder term) {
    // Adding zero turns -0 into 0.
    appendLong(NumericUtils.doubleToSortableLong(value + 0.0) ^ Long.MIN_VALUE, term);
  }

  private static void appendLong(long value, BytesRefBuilder term) {
    for (int shift = Long.SIZE - Byte.SIZE; shift >= 0; shift -= Byte.SIZE) {
      term.append((byte) (value >>> shift));
    }
  }

  /** The attributes that have this word, each as often as it has it. */
  public static BytesRef attributeWord(BytesRef word) {
    return new TermWriter(ATTRIBUTE_WORD).raw(word(word)).get();
  }

  public static BytesRef attributeWordPrefix() {
    return new TermWriter(ATTRIBUTE_WORD).get();
  }

  /** Returns the word itself or, if a term cannot hold it, its start and a digest. */
  public static BytesRef word(BytesRef word) {
    if (word.length <= MAX_WORD) {
      return word;
    }
    int kept = MAX_WORD - 1 - TermWriter.DIGEST_LENGTH;
    // Masked to ASCII and cut between characters, so that wildcards still match the start.
    while (kept > MAX_WORD / 2 && (word.bytes[word.offset + kept] & 0xC0) == 0x80) {
      kept--;
    }
    BytesRefBuilder term = new BytesRefBuilder();
    term.append(word.bytes, word.offset, kept);
    term.append((byte) 0);
    for (byte b : TermWriter.sha256(word)) {
      term.append((byte) (b & 0x7F));
    }
    return term.get();
  }

  /**
   * The term whose payload is this piece of: the encoded tree, the word map, and the little-endian
   * CRC32C of both.
   */
  public static BytesRef chunk(int number) {
    byte[] term = {(byte) RESERVED, (byte) CHUNK, 0, 0, 0, 0};
    NumericUtils.intToSortableBytes(number, term, HEAD);
    return new BytesRef(term);
  }

  /** The number of a chunk's term, or -1 for any other term. */
  public static int chunkNumber(BytesRef term) {
    return kind(term) == CHUNK && term.length == HEAD + Integer.BYTES
        ? Math.max(-1, NumericUtils.sortableBytesToInt(term.bytes, term.offset + HEAD))
        : -1;
  }

  /**
   * The documents whose tokens lack their labels and the pairs of {@link NodeTerms}. The postings
   * format that puts those back drops this term, so no leaf has it.
   */
  public static BytesRef abridged() {
    return new TermWriter(ABRIDGED).string("abridged").get();
  }

  public static BytesRef markerPrefix() {
    return new TermWriter(MARKER).get();
  }

  public static BytesRef namespacePrefix() {
    return new TermWriter(NAMESPACE).get();
  }

  /** The documents that declare this binding. The default namespace has the empty prefix. */
  public static BytesRef namespace(String prefix, String uri) {
    return new TermWriter(NAMESPACE)
        .string(TermWriter.shorten(prefix))
        .string(TermWriter.shorten(uri))
        .get();
  }

  /** The prefix and URI of a {@link #namespace} term. */
  public static Map.Entry<String, String> namespaceOf(BytesRef term) {
    TermReader reader = new TermReader(term);
    return Map.entry(reader.string(), reader.string());
  }
}
