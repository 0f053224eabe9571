package dev.xmlpath.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.File;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Gives each document a file of its own inside one folder, whatever its name. */
final class ExportPaths {
  private static final int LONGEST_PART = 200;
  private static final int LONGEST_PATH = 700;
  private static final Pattern RECORD = Pattern.compile("(?s)(.+)(#[1-9][0-9]*)");
  private static final Pattern COMPRESSED = Pattern.compile("(?i)(?<=.)\\.(gz|bz2|xz|zst)$");
  private static final Pattern EXTENSION = Pattern.compile("(?<=.)\\.\\w{1,12}$");
  private static final Pattern UNWRITABLE =
      Pattern.compile(
          File.separatorChar == '/'
              ? "[\\p{Cntrl}\\\\]"
              : "[\\p{Cntrl}\\\\:*?\"<>|]|[. ]$|(?i)^(?=(con|prn|aux|nul|com\\d|lpt\\d)(\\.|$))");

  private final Path root;

  /** The folder that was made for each wanted one; they differ where a file has that name. */
  private final Map<Path, Path> folders = new HashMap<>();

  private final Set<Path> files = new HashSet<>();

  ExportPaths(Path target, Path index) throws IOException {
    if (Files.exists(target) && !Files.isDirectory(target)) {
      throw new IOException(target + " is a file, and the documents need a folder");
    }
    this.root = Files.createDirectories(target).toRealPath();
    if (Files.isSameFile(root, index)) {
      throw new IOException(target + " is the index itself; name another folder");
    }
  }

  /**
   * Makes the folders for a document, and returns its file.
   *
   * @throws FileAlreadyExistsException if a link or an earlier file is in the way of a folder
   */
  Path fileFor(String name) throws IOException {
    List<String> parts =
        Arrays.stream(name.split("/", -1))
            .filter(part -> !part.isEmpty() && !part.equals(".") && !part.equals(".."))
            .toList();
    Path folder = root;
    int length = 0;
    for (String part : parts.subList(0, Math.max(0, parts.size() - 1))) {
      length += Math.min(LONGEST_PART, part.getBytes(UTF_8).length) + 1;
      if (length < LONGEST_PATH) {
        folder = folder(folder, part);
      }
    }
    // "dblp.xml.gz#7" becomes "dblp#7.xml", which is not compressed and can be indexed again.
    String last = parts.isEmpty() ? "document" : parts.get(parts.size() - 1);
    Matcher record = RECORD.matcher(last);
    String number = record.matches() ? record.group(2) : "";
    last = COMPRESSED.matcher(last.substring(0, last.length() - number.length())).replaceFirst("");
    Matcher dot = EXTENSION.matcher(last);
    String extension = dot.find() ? dot.group() : "";
    String stem = last.substring(0, last.length() - extension.length());
    for (int copy = 1; ; copy++) {
      Path file = resolve(folder, stem, number + (copy == 1 ? "" : "~" + copy) + extension);
      if (!folders.containsKey(file) && files.add(file)) {
        return file;
      }
    }
  }

  private Path folder(Path parent, String name) throws IOException {
    Path wanted = resolve(parent, name, "");
    Path folder = folders.get(wanted);
    if (folder == null) {
      folder = wanted;
      for (int copy = 2; files.contains(folder); copy++) {
        folder = resolve(parent, name, "~" + copy);
      }
      if (!Files.exists(folder, NOFOLLOW_LINKS)) {
        Files.createDirectory(folder);
      } else if (!Files.isDirectory(folder, NOFOLLOW_LINKS)) {
        throw new FileAlreadyExistsException(folder.toString(), null, "is a file or a link");
      }
      folders.put(wanted, folder);
      folders.put(folder, folder);
    }
    return folder;
  }

  private static Path resolve(Path folder, String stem, String end) throws IOException {
    String part = UNWRITABLE.matcher(stem).replaceAll("_");
    while (part.getBytes(UTF_8).length > LONGEST_PART) {
      part = part.substring(0, part.offsetByCodePoints(Math.min(part.length(), LONGEST_PART), -1));
    }
    part = part.matches("\\.{1,2}") && end.isEmpty() ? "_" : part;
    Path path;
    try {
      path = folder.resolve(part + end);
    } catch (InvalidPathException e) {
      path =
          folder.resolve(part.replaceAll("\\P{ASCII}", "_") + end); // The locale cannot spell it.
    }
    // Where letter case does not count, this finds the name under which it was written.
    return Files.isRegularFile(path, NOFOLLOW_LINKS) ? path.toRealPath() : path;
  }
}
