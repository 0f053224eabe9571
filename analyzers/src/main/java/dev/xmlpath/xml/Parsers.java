package dev.xmlpath.xml;

import com.ctc.wstx.api.ReaderConfig;
import com.ctc.wstx.dtd.DTDSubset;
import com.ctc.wstx.stax.WstxInputFactory;
import com.ctc.wstx.util.SimpleCache;
import dev.xmlpath.internal.tree.TreeBuilder;
import dev.xmlpath.internal.tree.TreeBytes;
import java.io.Reader;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/** What all the parses of one {@link XmlReader} share: settings, names and the DTDs last read. */
final class Parsers {
  static final int MAX_ENTITY_DEPTH = 100;

  private static final int KEPT_DTDS = 12;

  /** An external subset, as a document refers to it. */
  record DtdKey(@Nullable String publicId, String url, @Nullable Path archive, boolean xml11) {}

  /** A DTD, with all else that reading it did, so that a later document fares as the first. */
  record Dtd(
      DTDSubset subset, long characters, List<Path> files, Warnings.@Nullable Unread unread) {}

  /** Growing a new builder is much of what a small document costs, so a few small ones are kept. */
  private static final AtomicReferenceArray<@Nullable TreeBuilder> SPARE_BUILDERS =
      new AtomicReferenceArray<>(16);

  private static final int SMALL_TREE_BYTES = 8192;

  private final ReadSettings settings;
  private final WstxInputFactory factory = newFactory();
  private final SimpleCache<DtdKey, Dtd> dtds = new SimpleCache<>(KEPT_DTDS);

  Parsers(ReadSettings settings) {
    this.settings = settings;
  }

  /** Creates the factory directly: a host's class path may offer another StAX parser first. */
  static WstxInputFactory newFactory() {
    WstxInputFactory factory = new WstxInputFactory();
    ReaderConfig config = factory.getConfig();
    config.doCoalesceText(false);
    config.doParseLazily(false);
    config.doSupportExternalEntities(true);
    config.setMaxElementDepth(Integer.MAX_VALUE);
    config.setMaxAttributesPerElement(Integer.MAX_VALUE);
    config.setMaxEntityDepth(MAX_ENTITY_DEPTH);
    return factory;
  }

  /** Prepares a parse of {@code in}, which stays the caller's to close. */
  Parser open(Reader in, @Nullable XmlSource source) {
    Boundary boundary = new Boundary(settings, source);
    return open(in, source == null ? null : source.name(), boundary.url(), boundary);
  }

  /** The same for a part of the document that {@code boundary} belongs to. */
  Parser open(Reader in, @Nullable String name, String url, Boundary boundary) {
    return new Parser(
        this, name, url, boundary, budget -> new Characters(in, budget, budget::read));
  }

  static TreeBuilder takeBuilder() {
    TreeBuilder spare = SPARE_BUILDERS.getAndSet(slot(), null);
    return spare == null ? new TreeBuilder() : spare;
  }

  /** Returns a builder's tree, and takes the builder back. */
  static TreeBytes finish(TreeBuilder builder) {
    TreeBytes tree = builder.finish();
    if (tree.bytes().length <= SMALL_TREE_BYTES) {
      SPARE_BUILDERS.lazySet(slot(), builder);
    }
    return tree;
  }

  private static int slot() {
    return Math.floorMod(Thread.currentThread().hashCode(), SPARE_BUILDERS.length());
  }

  ReadSettings settings() {
    return settings;
  }

  WstxInputFactory factory() {
    return factory;
  }

  synchronized @Nullable Dtd find(DtdKey key) {
    return dtds.find(key);
  }

  synchronized void keep(DtdKey key, Dtd dtd) {
    // Without a fixed folder, whether a DTD may be read differs from file to file.
    if (settings.folder != null) {
      dtds.add(key, dtd);
    }
  }
}
