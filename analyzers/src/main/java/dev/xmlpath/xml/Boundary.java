package dev.xmlpath.xml;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.net.URI;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;

/**
 * What one document may load, as a DTD, an entity or an include: what the caller's resolver or
 * catalog gives, and what lies inside its folder or, for a member, its archive.
 */
final class Boundary {
  /** The base of XML that comes from no file and has no folder. Nothing is read from it. */
  private static final String NO_FILE = "file:/xmlpath-input/";

  /** Says why something cannot be loaded. */
  static final class Unreachable extends Exception {
    private static final long serialVersionUID = 1L;

    Unreachable(String why) {
      super(why, null, false, false);
    }
  }

  private final ReadSettings settings;
  private final @Nullable XmlSource source;
  private final XmlSource.@Nullable Member member;
  private final @Nullable Path folder;
  private final List<Path> used = new ArrayList<>();

  Boundary(ReadSettings settings, @Nullable XmlSource source) {
    this.settings = settings;
    this.source = source;
    this.member = source == null ? null : source.member();
    this.folder =
        settings.folder != null || source == null
            ? settings.folder
            : source.file().toAbsolutePath().getParent();
  }

  /** The document's own URL. */
  String url() {
    if (source == null) {
      return folder == null ? NO_FILE : folder.resolve("input").toUri().toString();
    }
    String file = source.file().toUri().toString();
    return member == null ? file : file + "/" + LocalFiles.escape(member.name());
  }

  /** The archive that the document lies in, or null. */
  @Nullable Path archive() {
    return source == null || member == null ? null : source.file();
  }

  /** The files that have been looked for so far, in order. */
  List<Path> used() {
    return used;
  }

  void use(Path file) {
    used.add(file);
    if (source != null) {
      source.dependsOn(file);
    }
  }

  Resource find(@Nullable String publicId, String systemId, String base, boolean partOfDtd)
      throws IOException, Unreachable {
    URI uri = LocalFiles.resolve(base, systemId);
    InputSource given = ask(publicId, folder == null || uri == null ? systemId : uri.toString());
    if (given != null && given.getCharacterStream() != null) {
      return new Resource(systemId, base, encoding -> given.getCharacterStream());
    } else if (given != null && given.getByteStream() != null) {
      return new Resource(systemId, base, encoding -> decode(given.getByteStream(), encoding));
    } else if (given != null && given.getSystemId() != null) {
      Path file = LocalFiles.path(LocalFiles.resolve(base, given.getSystemId()));
      if (file == null) {
        throw outside();
      }
      return file(file);
    }
    LocalCatalog catalog = settings.catalog;
    if (catalog != null) {
      catalog.files().forEach(this::use);
      Path file = catalog.find(publicId, systemId);
      if (file != null) {
        return file(file);
      }
    }
    return locate(uri, partOfDtd);
  }

  private @Nullable InputSource ask(@Nullable String publicId, String systemId) throws IOException {
    try {
      return settings.resolver == null ? null : settings.resolver.resolveEntity(publicId, systemId);
    } catch (SAXException e) {
      throw new Refusal(systemId + ": " + e.getMessage());
    }
  }

  private Resource locate(@Nullable URI uri, boolean partOfDtd) throws IOException, Unreachable {
    Path path = LocalFiles.path(uri);
    if (uri == null
        || path == null
        || (folder == null && settings.catalog == null && settings.dtd == null)) {
      throw outside();
    }
    if (source != null && member != null) {
      String archive = source.file().toUri().normalize().getPath() + "/";
      if (uri.getPath().startsWith(archive)) {
        String name = uri.getPath().substring(archive.length());
        use(source.file());
        InputStream bytes = member.openOther(name);
        if (bytes == null) {
          throw new Unreachable("the archive has no member " + name);
        }
        String shown = source.file() + "/" + name;
        return new Resource(shown, uri.toString(), encoding -> decode(bytes, encoding));
      }
    }
    // Whether a file outside exists is nothing that a document may learn.
    Path real = LocalFiles.real(path);
    boolean allowed =
        (member == null && folder != null && real.startsWith(LocalFiles.real(folder)))
            || (partOfDtd && settings.catalog != null && settings.catalog.covers(real))
            || (partOfDtd && settings.dtd != null && settings.dtd.covers(real));
    if (!allowed) {
      throw outside();
    }
    return file(path);
  }

  private Resource file(Path file) throws IOException, Unreachable {
    use(file);
    if (!Files.exists(file)) {
      throw new Unreachable("the file " + file + " is missing");
    } else if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
      throw new Unreachable(file + " is not a file that can be read");
    }
    Path real = file.toRealPath();
    return new Resource(
        real.toString(),
        real.toUri().toString(),
        encoding -> decode(Files.newInputStream(real), encoding));
  }

  private static Reader decode(InputStream bytes, @Nullable Charset encoding) {
    return new Decoder(bytes, encoding, warning -> {});
  }

  private Unreachable outside() {
    return new Unreachable(
        folder == null
            ? "XML that is not read from a file loads nothing without a resolver"
            : "only files inside the input's "
                + (member == null ? "folder" : "archive")
                + " or in a catalog (--catalog) are read");
  }
}
