package dev.xmlpath.internal.load;

import dev.xmlpath.xml.XmlReader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystem;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.PatternSyntaxException;
import org.apache.lucene.util.IOSupplier;

/** Says which of the files in a folder or an archive are taken, and which others to tell of. */
final class FileChoice {
  enum Verdict {
    TAKEN,
    /** It looks like XML, and is not taken. */
    OTHER_XML,
    /** An archive or compressed XML that is not taken. */
    PACKED,
    IGNORED
  }

  /** Zip files that are one work, such as a book or a spreadsheet. */
  private static final Set<String> PACKAGES =
      Set.of("docx", "xlsx", "pptx", "odt", "ods", "odp", "epub");

  private static final Set<String> TARS = Set.of("tar", "tgz", "tbz", "tbz2", "txz", "tzst");
  private static final Set<String> COMPRESSED = Set.of("gz", "bz2", "xz", "zst");

  /** Not worth opening, or apt to start with a tag and yet be no XML document. */
  private static final Set<String> NEVER_XML =
      Set.of(
          "png",
          "jpg",
          "jpeg",
          "gif",
          "tif",
          "tiff",
          "webp",
          "pdf",
          "mp3",
          "mp4",
          "class",
          "jar",
          "dtd",
          "ent",
          "md",
          "markdown",
          "php",
          "jsp",
          "vue",
          "svelte",
          "erb");

  private final FileSystem system;
  private final List<String> globs;
  private final List<PathMatcher> matchers = new ArrayList<>();
  private final boolean allXml;

  FileChoice(FileSystem system, List<String> globs, boolean allXml) {
    this.system = system;
    this.globs = globs;
    this.allXml = allXml;
    for (String glob : globs) {
      try {
        matchers.add(system.getPathMatcher("glob:" + glob));
      } catch (PatternSyntaxException e) {
        throw new IllegalArgumentException(
            "'" + glob + "' is not a glob: " + e.getDescription(), e);
      }
    }
  }

  /** The same for an archive's members, without the globs that are there to choose archives. */
  FileChoice within(InputFile archive) {
    List<String> rest = new ArrayList<>();
    for (int i = 0; i < globs.size(); i++) {
      String glob = globs.get(i);
      boolean choseIt =
          !matches(i, "member.xml") && matches(i, archive.name().substring(archive.rootEnd()));
      if (!isNamedArchive(glob) && (!choseIt || glob.endsWith("*"))) {
        rest.add(glob);
      }
    }
    // A book's text is in files with other extensions.
    boolean book = rest.isEmpty() && extension(archive.name()).equals("epub");
    return new FileChoice(system, rest, allXml || book);
  }

  /** What macOS adds to folders and archives, under the names of the files that it describes. */
  static boolean isClutter(String name) {
    return name.startsWith("._") || name.equals("__MACOSX");
  }

  /** Judges a file by its path below the folder, and opens it only if that does not decide. */
  Verdict judge(String path, IOSupplier<InputStream> start) {
    if (isChosen(path)) {
      return Verdict.TAKEN;
    }
    String extension = extension(path);
    if (path.startsWith(".") || path.contains("/.") || NEVER_XML.contains(extension)) {
      return Verdict.IGNORED;
    } else if (isNamedArchive(path)) {
      return Verdict.PACKED;
    } else if (COMPRESSED.contains(extension) && !extension.equals("gz")) {
      // Their first bytes may take a megabyte to unpack.
      boolean xml = extension(withoutExtension(path)).equals("xml");
      return !xml ? Verdict.IGNORED : allXml ? Verdict.TAKEN : Verdict.OTHER_XML;
    }
    try (InputStream in = start.get()) {
      if (!XmlReader.looksLikeXml(in)) {
        return Verdict.IGNORED;
      }
    } catch (IOException e) {
      // Where it might have been taken, reading it will report the fault.
      return allXml ? Verdict.TAKEN : Verdict.IGNORED;
    }
    return allXml ? Verdict.TAKEN : Verdict.OTHER_XML;
  }

  /** Whether a file is taken for its name alone. */
  boolean isChosen(String path) {
    if (globs.isEmpty()) {
      return endsWith(path, ".xml") || endsWith(path, ".xml.gz");
    }
    for (int i = 0; i < globs.size(); i++) {
      if (matches(i, path)) {
        return true;
      }
    }
    return false;
  }

  private boolean matches(int glob, String path) {
    String part = globs.get(glob).contains("/") ? path : path.substring(path.lastIndexOf('/') + 1);
    Path subject;
    try {
      subject = system.getPath(part);
    } catch (InvalidPathException e) {
      subject = system.getPath(part.replaceAll("[^\\w./ -]", "_")); // The locale cannot spell it.
    }
    return matchers.get(glob).matches(subject);
  }

  /** Says what was looked for in vain. */
  String nothingFound() {
    if (allXml) {
      return "holds no file that looks like XML";
    }
    return globs.isEmpty()
        ? "holds no *.xml or *.xml.gz file; choose other names with --include"
        : "holds no file that matches " + String.join(" or ", globs);
  }

  /** The choices, as text. */
  String fingerprint() {
    return globs + " " + allXml;
  }

  static boolean isNamedPackage(String name) {
    return PACKAGES.contains(extension(name));
  }

  static boolean isNamedTar(String name) {
    String extension = extension(name);
    return TARS.contains(extension)
        || (COMPRESSED.contains(extension) && extension(withoutExtension(name)).equals("tar"));
  }

  private static boolean isNamedArchive(String name) {
    return extension(name).equals("zip") || isNamedPackage(name) || isNamedTar(name);
  }

  /** A file's extension with its dot, and for a compressed file the one before it too. */
  static String kindOf(String name) {
    String last = extension(name);
    if (last.isEmpty()) {
      return "without an extension";
    }
    String inner = COMPRESSED.contains(last) ? extension(withoutExtension(name)) : "";
    return (inner.isEmpty() ? "." : "." + inner + ".") + last;
  }

  static boolean isNamedCompressed(String name) {
    return COMPRESSED.contains(extension(name));
  }

  private static String extension(String name) {
    int dot = name.lastIndexOf('.');
    return dot > name.lastIndexOf('/') ? name.substring(dot + 1).toLowerCase(Locale.ROOT) : "";
  }

  private static String withoutExtension(String name) {
    return name.substring(0, name.lastIndexOf('.'));
  }

  private static boolean endsWith(String name, String end) {
    return name.regionMatches(true, name.length() - end.length(), end, 0, end.length());
  }
}
