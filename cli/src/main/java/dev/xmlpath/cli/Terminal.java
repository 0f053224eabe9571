package dev.xmlpath.cli;

import dev.xmlpath.internal.json.Controls;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** What is special about showing text to a person. */
final class Terminal {
  /** The colours of the parts of a row. */
  enum Style {
    NAME("35"),
    PLACE("32"),
    MATCH("1;31");

    private final String code;

    Style(String code) {
      this.code = code;
    }

    String apply(String text) {
      return "\u001B[" + code + "m" + text + "\u001B[0m";
    }
  }

  private Terminal() {}

  /** Whether this file descriptor of the process is a terminal. */
  static boolean isAttached(int descriptor) {
    try {
      String target = Files.readSymbolicLink(Path.of("/proc/self/fd/" + descriptor)).toString();
      return target.startsWith("/dev/pts/") || target.startsWith("/dev/tty");
    } catch (IOException | UnsupportedOperationException e) {
      return hasConsole();
    }
  }

  @SuppressWarnings("SystemConsoleNull") // Before Java 22, null is the answer.
  private static boolean hasConsole() {
    java.io.Console console = System.console();
    try {
      return console != null
          && (Boolean) java.io.Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException beforeJava22) {
      return true;
    }
  }

  /** Spells out all control characters but line feeds and tabs. */
  static String neutralise(String text) {
    StringBuilder safe = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (Controls.isOne(c) && c != '\n' && c != '\t') {
        safe.append(Controls.escape(c));
      } else {
        safe.append(c);
      }
    }
    return safe.toString();
  }

  /** Makes each run of white space one space, and spells out control characters. Does not trim. */
  static String oneLine(String text) {
    StringBuilder line = new StringBuilder(text.length());
    boolean afterSpace = false;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      boolean space = c == ' ' || c == '\n' || c == '\t' || c == '\r';
      if (!space && Controls.isOne(c)) {
        line.append(Controls.escape(c));
      } else if (!space || !afterSpace) {
        line.append(space ? ' ' : c);
      }
      afterSpace = space;
    }
    return line.toString();
  }
}
