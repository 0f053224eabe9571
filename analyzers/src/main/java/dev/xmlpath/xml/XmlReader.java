package dev.xmlpath.xml;

import com.ctc.wstx.stax.WstxInputFactory;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.xml.sax.EntityResolver;

/**
 * Reads XML into {@link XmlTree}s. Immutable and thread-safe.
 *
 * <p>A file's DTD and external entities are read if they lie inside its folder. Strings and streams
 * load nothing unless a folder, catalog or resolver is given. The network is never used. A DTD that
 * is out of reach is a warning, and HTML's named entities still resolve; any other entity that does
 * not resolve is an {@link XmlException}, like every fault in the XML.
 */
public final class XmlReader {
  /** Has the default limits, detects encodings and drops warnings. */
  public static final XmlReader DEFAULT =
      new XmlReader(
          new ReadSettings(XmlLimits.DEFAULT, null, null, null, null, new Warnings(warning -> {})));

  private final ReadSettings settings;
  private final WstxInputFactory factory;

  private XmlReader(ReadSettings settings) {
    this.settings = settings;
    // Without a fixed folder, whether a DTD may be read differs from file to file.
    this.factory = Parser.newFactory(settings.folder() != null);
  }

  /** Returns a reader with other limits. */
  public XmlReader withLimits(XmlLimits limits) {
    ReadSettings s = settings;
    return new XmlReader(
        new ReadSettings(
            limits, s.encoding(), s.folder(), s.catalog(), s.resolver(), s.warnings()));
  }

  /** Returns a reader that overrules a document's declared encoding, but not a byte-order mark. */
  public XmlReader withEncoding(Charset encoding) {
    ReadSettings s = settings;
    return new XmlReader(
        new ReadSettings(
            s.limits(), encoding, s.folder(), s.catalog(), s.resolver(), s.warnings()));
  }

  /**
   * Returns a reader that takes DTDs and entities from anywhere inside this folder, in place of
   * each file's own. It remembers the DTDs that it has read.
   */
  public XmlReader withFolder(Path folder) {
    ReadSettings s = settings;
    return new XmlReader(
        new ReadSettings(
            s.limits(), s.encoding(), folder, s.catalog(), s.resolver(), s.warnings()));
  }

  /**
   * Returns a reader that looks DTDs and entities up in an OASIS catalog first.
   *
   * @throws IOException if the catalog is unreadable or leads to a catalog on the network
   */
  public XmlReader withCatalog(Path file) throws IOException {
    ReadSettings s = settings;
    LocalCatalog catalog = new LocalCatalog(file);
    return new XmlReader(
        new ReadSettings(
            s.limits(), s.encoding(), s.folder(), catalog, s.resolver(), s.warnings()));
  }

  /**
   * Returns a reader that asks a resolver before all else. An answer counts if it holds a stream or
   * names a local file.
   */
  public XmlReader withResolver(EntityResolver resolver) {
    ReadSettings s = settings;
    return new XmlReader(
        new ReadSettings(
            s.limits(), s.encoding(), s.folder(), s.catalog(), resolver, s.warnings()));
  }

  /**
   * Returns a reader that reports warnings, on the thread that reads. Of the DTDs that are out of
   * reach, it and the readers made from it report the first alone.
   */
  public XmlReader withWarnings(Consumer<String> warnings) {
    ReadSettings s = settings;
    return new XmlReader(
        new ReadSettings(
            s.limits(),
            s.encoding(),
            s.folder(),
            s.catalog(),
            s.resolver(),
            new Warnings(warnings)));
  }

  /** The limits that it reads within. */
  public XmlLimits limits() {
    return settings.limits();
  }

  /** The folder given to {@link #withFolder}, or null. */
  public @Nullable Path folder() {
    return settings.folder();
  }

  /** Reads a file, plain or gzipped. */
  public XmlTree read(Path file) throws IOException {
    try (Reader in = decode(file, Files.newInputStream(file))) {
      return read(in, file, Files.size(file));
    }
  }

  /** Reads bytes, plain or gzipped, and leaves the stream open. */
  public XmlTree read(InputStream in) throws IOException {
    InputStream kept =
        new FilterInputStream(in) {
          @Override
          public void close() {}
        };
    try (Reader text = new Decoder(kept, settings.encoding(), settings.warnings()::report)) {
      return read(text);
    }
  }

  /** Reads characters and leaves the reader open. A declared encoding is ignored. */
  public XmlTree read(Reader in) throws IOException {
    return read(in, null, 0);
  }

  /** Parses a document. A declared encoding is ignored. */
  public XmlTree parse(String xml) {
    try {
      return read(new StringReader(xml), null, xml.length());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Parses element content: any sequence of elements, text, comments and instructions.
   *
   * @param namespaces the prefixes in scope; "" is the default namespace
   * @return a tree whose root element declares the namespaces and holds the content
   */
  public XmlTree parseFragment(String content, Map<String, String> namespaces) {
    StringBuilder xml = new StringBuilder("<fragment");
    namespaces.forEach(
        (prefix, uri) -> {
          xml.append(prefix.isEmpty() ? " xmlns" : " xmlns:").append(prefix).append("='");
          uri.codePoints().forEach(c -> xml.append("&#").append(c).append(';'));
          xml.append('\'');
        });
    int shift = xml.append('>').length();
    try {
      return parse(xml.append(content).append("</fragment>").toString());
    } catch (XmlException e) {
      int column = e.line() == 1 ? Math.max(1, e.column() - shift) : e.column();
      String reason =
          e.reason()
              .replace("Unexpected close tag </fragment>", "Unexpected end of input")
              .replace("; expected </fragment>", "");
      throw new XmlException(null, e.line(), column, reason);
    }
  }

  /** Streams a file of any size as records. The size limit applies to each record. */
  public XmlRecords split(Path file, SplitPath path) throws IOException {
    CountedInput bytes = new CountedInput(Files.newInputStream(file));
    Reader in = decode(file, bytes);
    return new XmlRecords(new Parser(factory, settings, in, file), in, bytes::count, path);
  }

  private Reader decode(Path file, InputStream in) {
    return new Decoder(
        in, settings.encoding(), warning -> settings.warnings().report(file + ": " + warning));
  }

  private XmlTree read(Reader in, @Nullable Path file, long knownSize) throws IOException {
    try (Parser parser = new Parser(factory, settings, in, file)) {
      return parser.run(
          events -> {
            parser.budget().checkSize(knownSize);
            return parser.readDocument(events);
          });
    }
  }
}
