package dev.xmlpath.xml;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.xmlpath.internal.tree.TreeBytes;
import dev.xmlpath.internal.tree.TreeReader;
import dev.xmlpath.internal.tree.TreeSerializer;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.file.Path;

/**
 * One parsed XML document, with all that XPath can see of it. Immutable and thread-safe.
 *
 * <p>The static methods read with {@link XmlReader#DEFAULT} and throw {@link XmlException} for a
 * document that cannot be read.
 */
public final class XmlTree {
  private final TreeBytes encoded;

  /**
   * Internal: wraps an encoded tree.
   *
   * @hidden
   */
  public XmlTree(TreeBytes encoded) {
    this.encoded = encoded;
  }

  /** Reads a file, plain or gzipped, with the DTD and entities that lie in its folder. */
  public static XmlTree read(Path file) throws IOException {
    return XmlReader.DEFAULT.read(file);
  }

  /** Reads bytes, plain or gzipped, and leaves the stream open. Loads nothing else. */
  public static XmlTree read(InputStream in) throws IOException {
    return XmlReader.DEFAULT.read(in);
  }

  /** Reads characters and leaves the reader open. Loads nothing else. */
  public static XmlTree read(Reader in) throws IOException {
    return XmlReader.DEFAULT.read(in);
  }

  /** Parses a document. Loads nothing else. */
  public static XmlTree parse(String xml) {
    return XmlReader.DEFAULT.parse(xml);
  }

  /** Returns the document as XML, with entities expanded and attribute defaults written out. */
  public String toXml() {
    StringBuilder xml = new StringBuilder();
    try {
      writeXml(xml);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return xml.toString();
  }

  /** Writes what {@link #toXml()} returns, without holding it in memory. */
  public void writeXml(Appendable out) throws IOException {
    TreeSerializer.write(encoded.newReader(), 0, out);
  }

  /**
   * Writes the document as a file in UTF-8: an XML declaration, the DOCTYPE that it was read with,
   * and what {@link #toXml()} returns. Leaves the stream open.
   */
  public void writeDocument(OutputStream out) throws IOException {
    TreeReader tree = encoded.newReader();
    String version = "<?xml version=\"" + (tree.isXml11() ? "1.1" : "1.0") + "\"";
    String doctype = tree.doctype().isEmpty() ? "" : tree.doctype() + "\n";
    out.write((version + " encoding=\"UTF-8\"?>\n" + doctype).getBytes(UTF_8));
    OutputStream content =
        new FilterOutputStream(out) {
          /** The serializer starts XML 1.1 with a declaration of its own. */
          private int skip = tree.isXml11() ? version.length() + "?>".length() : 0;

          @Override
          public void write(byte[] bytes, int offset, int length) throws IOException {
            int skipped = Math.min(skip, length);
            skip -= skipped;
            this.out.write(bytes, offset + skipped, length - skipped);
          }
        };
    new TreeSerializer(tree).writeUtf8(0, content);
    out.write('\n');
  }

  /**
   * Internal: the encoded tree.
   *
   * @hidden
   */
  public TreeBytes encoded() {
    return encoded;
  }
}
