package dev.xmlpath.internal.load;

import dev.xmlpath.xml.XmlReader;
import java.io.IOException;
import java.net.URI;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.regex.PatternSyntaxException;

/** Lists the files that a {@link LoadRequest} stands for, by name and each once. */
final class FileFinder {
  private static final String XML_FILES = "*.[xX][mM][lL]{,.[gG][zZ]}";

  private final LoadRequest request;
  private final BiConsumer<String, Exception> failures;
  private final Map<String, InputFile> found = new TreeMap<>();
  private final Map<Path, XmlReader> readers = new HashMap<>();

  private FileFinder(LoadRequest request, BiConsumer<String, Exception> failures) {
    this.request = request;
    this.failures = failures;
  }

  static List<InputFile> find(LoadRequest request, BiConsumer<String, Exception> failures) {
    FileFinder finder = new FileFinder(request, failures);
    for (Path path : request.paths()) {
      try {
        BasicFileAttributes attributes = Files.readAttributes(path, BasicFileAttributes.class);
        if (attributes.isDirectory()) {
          finder.walk(path);
        } else {
          finder.add(path, attributes.size(), path.toAbsolutePath().resolveSibling(""));
        }
      } catch (IOException e) {
        failures.accept(nameOf(path), e);
      }
    }
    return new ArrayList<>(finder.found.values());
  }

  private void add(Path file, long size, Path folder) {
    XmlReader reader =
        request.reader().folder() != null
            ? request.reader()
            : readers.computeIfAbsent(folder, request.reader()::withFolder);
    String name = nameOf(file);
    found.putIfAbsent(name, new InputFile(name, file, size, reader));
  }

  private void walk(Path folder) throws IOException {
    List<String> globs = request.globs().isEmpty() ? List.of(XML_FILES) : request.globs();
    List<PathMatcher> matchers = globs.stream().map(glob -> matcher(folder, glob)).toList();
    var visitor =
        new SimpleFileVisitor<Path>() {
          boolean any;

          @Override
          public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
            // A broken link is kept, so that it is reported; a pipe would block.
            if (!attributes.isOther() && matchers.stream().anyMatch(glob -> glob.matches(file))) {
              add(file, attributes.size(), folder);
              any = true;
            }
            return FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFileFailed(Path file, IOException e) {
            if (!(e instanceof FileSystemLoopException)) {
              failures.accept(nameOf(file), e);
              any = true;
            }
            return FileVisitResult.CONTINUE;
          }
        };
    Files.walkFileTree(folder, Set.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE, visitor);
    if (!visitor.any) {
      throw new IOException(
          request.globs().isEmpty()
              ? "holds no *.xml or *.xml.gz file; choose other names with --include"
              : "holds no file that matches " + String.join(" or ", globs));
    }
  }

  private static PathMatcher matcher(Path folder, String glob) {
    PathMatcher pattern;
    try {
      pattern = folder.getFileSystem().getPathMatcher("glob:" + glob);
    } catch (PatternSyntaxException e) {
      throw new IllegalArgumentException("'" + glob + "' is not a glob: " + e.getDescription(), e);
    }
    return glob.contains("/")
        ? file -> pattern.matches(folder.relativize(file))
        : file -> pattern.matches(file.getFileName());
  }

  static String nameOf(Path path) {
    Path normal = path.normalize();
    String name = normal.toString().replace(path.getFileSystem().getSeparator(), "/");
    if (name.indexOf('\uFFFD') < 0) {
      return name.isEmpty() ? "." : name;
    }
    // The locale cannot spell the name (LANG=C), but a URI has its bytes. Those that are not UTF-8
    // either stay escaped, so that names stay distinct.
    String[] parts = name.split("/", -1);
    String[] escaped = normal.toUri().getRawPath().replaceFirst("/$", "").split("/", -1);
    for (int i = 0; i < parts.length; i++) {
      if (parts[i].indexOf('\uFFFD') >= 0) {
        String raw = escaped[escaped.length - parts.length + i];
        String decoded = URI.create("/" + raw).getPath().substring(1);
        parts[i] = decoded.indexOf('\uFFFD') < 0 ? decoded : raw;
      }
    }
    return String.join("/", parts);
  }
}
