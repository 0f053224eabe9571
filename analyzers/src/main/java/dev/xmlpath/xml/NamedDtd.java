package dev.xmlpath.xml;

import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * The DTD that a user names for documents that have none: a DTD's file, or a document's DOCTYPE.
 */
final class NamedDtd {
  private final Path file;
  private final @Nullable String fromDocument;

  NamedDtd(Path given, ReadSettings settings) throws IOException {
    this.file = given.toRealPath();
    try (Reader in = new Decoder(Files.newInputStream(file), null, warning -> {})) {
      Budget budget = new Budget(settings, Parsers.newFactory().createPrivateConfig());
      Doctype doctype = new Characters(in, budget, budget::read).startDocument(false).doctype();
      this.fromDocument = doctype == null ? null : declarations(doctype);
    } catch (IOException e) {
      throw new IOException(given + " cannot be read as a DTD: " + e.getMessage(), e);
    }
  }

  /** The internal subset, and then the external one. */
  private static String declarations(Doctype doctype) {
    if (doctype.systemId() == null) {
      return doctype.subset();
    }
    String id = doctype.publicId() == null ? "SYSTEM" : "PUBLIC " + doctype.publicId();
    String name = "xmlpath.external-subset";
    return doctype.subset()
        + ("<!ENTITY % " + name + " " + id + " " + doctype.systemId() + ">%" + name + ";");
  }

  Path file() {
    return file;
  }

  /** Whether a file may be one of its modules. */
  boolean covers(Path other) {
    return other.startsWith(file.resolveSibling(""));
  }

  Resource resource() {
    return new Resource(
        file.toString(),
        file.toUri().toString(),
        encoding ->
            fromDocument != null
                ? new StringReader(fromDocument)
                : new Decoder(Files.newInputStream(file), encoding, warning -> {}));
  }
}
