package dev.xmlpath.xml;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static javax.xml.stream.XMLStreamConstants.END_DOCUMENT;

import dev.xmlpath.internal.tree.TreeBuilder;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.xml.sax.EntityResolver;

/**
 * Reads XML into {@link XmlTree}s. Immutable and thread-safe.
 *
 * <p>A file's DTD and external entities are read if they lie inside its folder. Strings and streams
 * load nothing unless a folder, catalog or resolver is given. The network is never used. A DTD that
 * is out of reach is a warning, and so is an undeclared entity that HTML or the ISO sets define;
 * any other entity that does not resolve is an {@link XmlException}, like every fault in the XML.
 */
public final class XmlReader {
  /** See {@link #withEntityRatio}. */
  public static final int DEFAULT_ENTITY_RATIO = 10;

  /** Has the default limits, detects encodings and drops warnings. */
  public static final XmlReader DEFAULT = new XmlReader(new ReadSettings());

  private final ReadSettings settings;
  private final Parsers parsers;

  private XmlReader(ReadSettings settings) {
    this.settings = settings;
    this.parsers = new Parsers(settings);
  }

  private XmlReader with(Consumer<ReadSettings> change) {
    ReadSettings copy = settings.copy();
    change.accept(copy);
    return new XmlReader(copy);
  }

  /** Returns a reader with other limits. */
  public XmlReader withLimits(XmlLimits limits) {
    return with(s -> s.limits = limits);
  }

  /**
   * Returns a reader that lets entities, attribute defaults and includes add two million characters
   * and this many more for each one read, up to {@link XmlLimits#maxEntityExpansion()}. Without
   * this call the ratio is {@value #DEFAULT_ENTITY_RATIO}, or none applies if that limit was
   * changed.
   */
  public XmlReader withEntityRatio(int ratio) {
    if (ratio < 0) {
      throw new IllegalArgumentException("the entity ratio must be at least 0");
    }
    return with(s -> s.ratio = ratio);
  }

  /** Returns a reader that overrules a document's declared encoding, but not a byte-order mark. */
  public XmlReader withEncoding(Charset encoding) {
    return with(s -> s.encoding = encoding);
  }

  /**
   * Returns a reader that takes DTDs and entities from anywhere inside this folder, in place of
   * each file's own. It remembers the DTDs that it has read.
   */
  public XmlReader withFolder(Path folder) {
    return with(s -> s.folder = folder);
  }

  /**
   * Returns a reader that looks DTDs and entities up in an OASIS catalog first.
   *
   * @throws IOException if the catalog is unreadable or leads to a catalog on the network
   */
  public XmlReader withCatalog(Path file) throws IOException {
    LocalCatalog catalog = new LocalCatalog(file);
    return with(s -> s.catalog = catalog);
  }

  /**
   * Returns a reader that gives this DTD to the documents that name none, or one that is out of
   * reach. Its modules may lie anywhere inside its folder.
   *
   * @param file a DTD, or a document whose DOCTYPE is meant, as a book's for its chapters
   */
  public XmlReader withDtd(Path file) throws IOException {
    NamedDtd dtd = new NamedDtd(file, settings);
    return with(s -> s.dtd = dtd);
  }

  /** Returns a reader that expands XInclude, from the same places as it reads entities. */
  public XmlReader withXInclude() {
    return with(s -> s.xinclude = true);
  }

  /**
   * Returns a reader that asks a resolver before all else. An answer counts if it holds a stream or
   * names a local file.
   */
  public XmlReader withResolver(EntityResolver resolver) {
    return with(s -> s.resolver = resolver);
  }

  /**
   * Returns a reader that reports warnings, on the thread that reads. Of the DTDs that are out of
   * reach, it and the readers made from it report the first alone, and the first few of each other
   * kind of warning.
   */
  public XmlReader withWarnings(Consumer<String> warnings) {
    return with(s -> s.warnings = new Warnings(warnings));
  }

  /** The limits that it reads within. */
  public XmlLimits limits() {
    return settings.limits;
  }

  /** The folder given to {@link #withFolder}, or null. */
  public @Nullable Path folder() {
    return settings.folder;
  }

  /**
   * Internal: the settings that decide which tree comes of given files, as text.
   *
   * @hidden
   */
  public String fingerprint() {
    return Arrays.asList(
            settings.encoding,
            settings.xinclude,
            settings.dtd == null ? null : settings.dtd.file(),
            settings.catalog == null ? null : new TreeSet<>(settings.catalog.files()),
            settings.resolver != null)
        .toString();
  }

  /**
   * Internal: whether bytes, plain or gzipped, start as an XML document does, and not as HTML or a
   * DTD.
   *
   * @hidden
   */
  public static boolean looksLikeXml(InputStream in) throws IOException {
    // Markup is ASCII, and in this encoding no other byte is a fault.
    try (Reader text = new Decoder(in, ISO_8859_1, warning -> {})) {
      return Prolog.looksLikeXml(text);
    } catch (Refusal e) {
      return false;
    }
  }

  /** Reads a file, plain or gzipped. */
  public XmlTree read(Path file) throws IOException {
    return read(new FileSource(file));
  }

  /**
   * Internal: reads a file or an archive's member.
   *
   * @hidden
   */
  public XmlTree read(XmlSource source) throws IOException {
    try (Reader in = decode(source, source.open())) {
      return read(in, source, source.knownSize());
    }
  }

  /** Reads bytes, plain or gzipped, and leaves the stream open. */
  public XmlTree read(InputStream in) throws IOException {
    try (Reader text = decodeAndKeepOpen(in)) {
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

  /**
   * Streams a file of any size as records. The size limit applies to each record. The file may hold
   * many documents one after another, each with its own prolog.
   */
  public XmlRecords split(Path file, SplitPath path) throws IOException {
    return split(new FileSource(file), path);
  }

  /** Streams bytes as records, as if they were a file's, and leaves the stream open. */
  public XmlRecords split(InputStream in, SplitPath path) {
    CountedInput bytes = new CountedInput(in);
    Reader text = decodeAndKeepOpen(bytes);
    return new XmlRecords(parsers.open(text, null), text, bytes::count, path);
  }

  /**
   * Internal: streams a file or an archive's member as records.
   *
   * @hidden
   */
  public XmlRecords split(XmlSource source, SplitPath path) throws IOException {
    CountedInput bytes = new CountedInput(source.open());
    Reader in = decode(source, bytes);
    return new XmlRecords(parsers.open(in, source), in, bytes::count, path);
  }

  private Reader decodeAndKeepOpen(InputStream in) {
    InputStream kept =
        new FilterInputStream(in) {
          @Override
          public void close() {}
        };
    return new Decoder(kept, settings.encoding, settings.warnings::report);
  }

  private Reader decode(XmlSource source, InputStream in) {
    return new Decoder(
        in, settings.encoding, warning -> settings.warnings.report(source.name() + ": " + warning));
  }

  private XmlTree read(Reader in, @Nullable XmlSource source, long knownSize) throws IOException {
    try (Parser parser = parsers.open(in, source);
        Events events = parser.events()) {
      return parser.run(
          () -> {
            parser.budget().checkSize(knownSize);
            TreeBuilder tree = Parsers.takeBuilder();
            parser.startTree(tree, true);
            for (int event = events.next(); event != END_DOCUMENT; event = events.next()) {
              events.copy(event, tree);
            }
            return new XmlTree(Parsers.finish(tree));
          });
    }
  }

  private record FileSource(Path file) implements XmlSource {
    @Override
    public String name() {
      return file.toString();
    }

    @Override
    public InputStream open() throws IOException {
      return Files.newInputStream(file);
    }

    @Override
    public long knownSize() throws IOException {
      return Files.size(file);
    }
  }
}
