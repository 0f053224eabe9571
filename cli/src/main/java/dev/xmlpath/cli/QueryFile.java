package dev.xmlpath.cli;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A file of queries, one a line, in UTF-8 or in UTF-16 with a byte-order mark. */
final class QueryFile {
  private QueryFile() {}

  /** All lines, so that they keep their numbers. The name "-" stands for standard input. */
  static List<String> lines(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      throw new IOException(file + " is a folder, not a file of queries");
    }
    byte[] bytes =
        file.toString().equals("-") ? System.in.readAllBytes() : Files.readAllBytes(file);
    boolean wide = bytes.length > 1 && (bytes[0] & 0xFE) == 0xFE;
    try {
      String text = (wide ? UTF_16 : UTF_8).newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
      return (text.startsWith("\uFEFF") ? text.substring(1) : text).lines().toList();
    } catch (CharacterCodingException e) {
      throw new IOException(file + " is not in UTF-8; save it in that encoding", e);
    }
  }

  /** Whether a line is neither blank nor a comment. */
  static boolean holdsQuery(String line) {
    return !line.isBlank() && !line.stripLeading().startsWith("#");
  }
}
