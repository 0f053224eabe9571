package dev.xmlpath.xml;

import java.nio.charset.Charset;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.xml.sax.EntityResolver;

/**
 * The choices that an {@link XmlReader} holds; its methods describe them. Only a new copy is
 * changed, before a reader takes it.
 */
final class ReadSettings {
  XmlLimits limits = XmlLimits.DEFAULT;
  @Nullable Integer ratio;
  boolean xinclude;
  @Nullable Charset encoding;
  @Nullable Path folder;
  @Nullable NamedDtd dtd;
  @Nullable LocalCatalog catalog;
  @Nullable EntityResolver resolver;
  Warnings warnings = new Warnings(warning -> {});

  ReadSettings copy() {
    ReadSettings copy = new ReadSettings();
    copy.limits = limits;
    copy.ratio = ratio;
    copy.xinclude = xinclude;
    copy.encoding = encoding;
    copy.folder = folder;
    copy.dtd = dtd;
    copy.catalog = catalog;
    copy.resolver = resolver;
    copy.warnings = warnings;
    return copy;
  }

  /** Whoever names a limit on expansion, and no ratio, means it for input of any size. */
  int entityRatio() {
    if (ratio != null) {
      return ratio;
    }
    return limits.maxEntityExpansion() == XmlLimits.DEFAULT.maxEntityExpansion()
        ? XmlReader.DEFAULT_ENTITY_RATIO
        : Integer.MAX_VALUE;
  }
}
