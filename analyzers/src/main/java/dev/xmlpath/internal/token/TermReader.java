package dev.xmlpath.internal.token;

import java.nio.charset.StandardCharsets;
import org.apache.lucene.store.ByteArrayDataInput;
import org.apache.lucene.util.BytesRef;

/** Reads what {@link TermWriter} wrote, from after the term's kind. */
final class TermReader {

  private final byte[] bytes;
  private final ByteArrayDataInput in;
  private String previousUri = "";

  TermReader(BytesRef term) {
    bytes = term.bytes;
    in = new ByteArrayDataInput(bytes, term.offset + XmlTerms.HEAD, term.length - XmlTerms.HEAD);
  }

  boolean hasMore() {
    return !in.eof();
  }

  /** The place of the next byte in the term's array. */
  int position() {
    return in.getPosition();
  }

  int number() {
    return in.readVInt();
  }

  String string() {
    int length = number();
    String text = new String(bytes, position(), length, StandardCharsets.UTF_8);
    in.skipBytes(length);
    return text;
  }

  /** Steps over a digest, if one is next. */
  void skipDigest() {
    if (hasMore() && bytes[position()] == TermWriter.DIGEST) {
      in.skipBytes(1L + TermWriter.DIGEST_LENGTH);
    }
  }

  Name name() {
    int flags = number();
    if ((flags & TermWriter.NEW_URI) != 0) {
      previousUri = string();
    } else if ((flags & TermWriter.SAME_URI) == 0) {
      previousUri = "";
    }
    return new Name((flags & TermWriter.ATTRIBUTE) != 0, previousUri, string());
  }
}
