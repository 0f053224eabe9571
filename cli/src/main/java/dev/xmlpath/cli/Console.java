package dev.xmlpath.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintStream;
import java.io.Writer;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The two output streams, always in UTF-8, and the exit status. */
final class Console {
  /** Standard output failed. Unchecked, so that it is not taken for a failure of the index. */
  static final class OutputFailure extends RuntimeException {
    private static final long serialVersionUID = 1L;

    OutputFailure(IOException cause) {
      super("cannot write the output: " + cause.getMessage(), cause);
    }

    /** Whether the reader has had enough, as {@code head} does. Java has no type for that. */
    boolean isClosedPipe() {
      return String.valueOf(getMessage()).toLowerCase(Locale.ROOT).contains("pipe");
    }
  }

  private static final Pattern BRACED_URI = Pattern.compile("Q\\{([^{}]+)}");

  private final OutputStream bytes;
  private final Writer out;
  private final PrintStream err;
  private final boolean outIsTerminal;
  private final boolean errIsTerminal;
  private final boolean colour;
  private final Map<String, String> prefixByUri = new HashMap<>();
  private boolean showsProgress;
  private int status;

  Console(OutputStream out, OutputStream err, boolean outIsTerminal, boolean errIsTerminal) {
    this.bytes = new BufferedOutputStream(new Unchecked(out), 1 << 16);
    this.out = new BufferedWriter(new OutputStreamWriter(bytes, UTF_8));
    this.err = new PrintStream(err, true, UTF_8);
    this.outIsTerminal = outIsTerminal;
    this.errIsTerminal = errIsTerminal;
    this.colour = outIsTerminal && System.getenv().getOrDefault("NO_COLOR", "").isEmpty();
  }

  static Console system() {
    return new Console(
        new FileOutputStream(FileDescriptor.out),
        new FileOutputStream(FileDescriptor.err),
        Terminal.isAttached(1),
        Terminal.isAttached(2));
  }

  /** Standard output as it is: the caller neutralises what comes from documents. */
  Writer out() {
    return out;
  }

  /**
   * Standard output for XML: exact in a pipe or file, with control characters spelt out on a
   * terminal.
   */
  Writer xml() {
    if (!outIsTerminal) {
      return out;
    }
    return new Writer() {
      @Override
      public void write(char[] chars, int offset, int length) throws IOException {
        out.write(Terminal.neutralise(new String(chars, offset, length)));
      }

      @Override
      public void flush() {}

      @Override
      public void close() {}
    };
  }

  /**
   * Standard output for UTF-8 that goes to a pipe or file. Ask again after printing in another way.
   */
  OutputStream utf8() throws IOException {
    out.flush();
    return bytes;
  }

  /** Prints a line of results, with control characters spelt out. */
  void println(String line) throws IOException {
    out.write(Terminal.neutralise(line));
    endLine();
  }

  /** Ends a line of results. A person sees it at once. */
  void endLine() throws IOException {
    out.write('\n');
    if (outIsTerminal) {
      out.flush();
    }
  }

  boolean isTerminal() {
    return outIsTerminal;
  }

  /** Takes the prefixes that a query would have, by which {@link #withPrefixes} spells names. */
  void usePrefixes(Map<String, String> namespaces) {
    new TreeMap<>(namespaces)
        .tailMap("", false)
        .forEach((prefix, uri) -> prefixByUri.putIfAbsent(uri, prefix));
  }

  /** A path for a person to read, with a prefix for each {@code Q{uri}} that has one. */
  String withPrefixes(String path) {
    return prefixByUri.isEmpty()
        ? path
        : BRACED_URI
            .matcher(path)
            .replaceAll(
                braced -> {
                  String prefix = prefixByUri.get(braced.group(1));
                  return Matcher.quoteReplacement(prefix == null ? braced.group() : prefix + ":");
                });
  }

  boolean hasColour() {
    return colour;
  }

  /** Colours text where colour is shown. */
  String paint(Terminal.Style style, String text) {
    return colour ? style.apply(text) : text;
  }

  boolean canShowProgress() {
    return errIsTerminal;
  }

  /** Shows a line on standard error in place of the last such line; "" removes it. */
  synchronized void progress(String line) {
    if (showsProgress || !line.isEmpty()) {
      err.print("\r" + line + "\u001B[K");
      err.flush();
    }
    showsProgress = !line.isEmpty();
  }

  /** Prints to standard error. */
  synchronized void note(String message) {
    progress("");
    err.print(Terminal.neutralise(message) + "\n");
  }

  void warn(String message) {
    note("warning: " + message);
  }

  /** Prints an error and raises the exit status. The command may go on. */
  void fail(int exitStatus, String message) {
    note("xmlpath: " + message);
    raise(exitStatus);
  }

  synchronized void raise(int exitStatus) {
    status = Math.max(status, exitStatus);
  }

  synchronized int status() {
    return status;
  }

  void flush() throws IOException {
    out.flush();
  }

  private static final class Unchecked extends FilterOutputStream {
    private boolean failed;

    Unchecked(OutputStream out) {
      super(out);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
      try {
        if (!failed) {
          out.write(bytes, offset, length);
        }
      } catch (IOException e) {
        failed = true;
        throw new OutputFailure(e);
      }
    }
  }
}
