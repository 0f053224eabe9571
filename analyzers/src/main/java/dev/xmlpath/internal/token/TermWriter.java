package dev.xmlpath.internal.token;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;

/** Writes the parts of one reserved term. {@link TermReader} reads them back. */
final class TermWriter {

  // A name is a byte of these flags, its URI if that is new, and its local name.
  static final int ATTRIBUTE = 1;
  static final int NEW_URI = 2;
  static final int SAME_URI = 4;

  /** Stands in place of a name's flags where a digest replaces a run of names. */
  static final int DIGEST = 8;

  static final int DIGEST_LENGTH = 32;

  /** Two strings of this many characters and a key fit a term, at three bytes a character. */
  private static final int MAX_CHARS = 4096;

  private final BytesRefBuilder bytes = new BytesRefBuilder();
  private String previousUri = "";

  /** Starts a part of a term. */
  TermWriter() {}

  /** Starts a term. */
  TermWriter(int kind) {
    bytes.append((byte) XmlTerms.RESERVED);
    bytes.append((byte) kind);
  }

  TermWriter number(int value) {
    PairPayload.appendVInt(value, bytes);
    return this;
  }

  TermWriter raw(BytesRef part) {
    bytes.append(part);
    return this;
  }

  TermWriter string(String text) {
    BytesRef utf8 = new BytesRef(text);
    return number(utf8.length).raw(utf8);
  }

  /** Declares that the name before the next one, written as raw bytes, is in this namespace. */
  TermWriter after(String uri) {
    previousUri = uri;
    return this;
  }

  TermWriter name(Name name) {
    String uri = shorten(name.uri());
    int namespace = uri.isEmpty() ? 0 : uri.equals(previousUri) ? SAME_URI : NEW_URI;
    number(namespace | (name.attribute() ? ATTRIBUTE : 0));
    if (namespace == NEW_URI) {
      string(uri);
    }
    previousUri = uri;
    return string(shorten(name.local()));
  }

  TermWriter names(List<Name> names) {
    names.forEach(this::name);
    return this;
  }

  TermWriter digest(BytesRef part) {
    return number(DIGEST).raw(new BytesRef(sha256(part)));
  }

  BytesRef get() {
    return bytes.get();
  }

  /** Replaces the tail of a huge string by a character that XML cannot hold and a digest. */
  static String shorten(String text) {
    if (text.length() <= MAX_CHARS) {
      return text;
    }
    byte[] digest = sha256(new BytesRef(text.getBytes(StandardCharsets.UTF_8)));
    return text.substring(0, text.offsetByCodePoints(0, 64))
        + '\0'
        + HexFormat.of().formatHex(digest);
  }

  static byte[] sha256(BytesRef part) {
    try {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      digest.update(part.bytes, part.offset, part.length);
      return digest.digest();
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("every JVM has SHA-256", e);
    }
  }
}
