package dev.xmlpath.xquery;

import dev.xmlpath.internal.saxon.IndexConfiguration;
import dev.xmlpath.internal.saxon.Resources;
import dev.xmlpath.internal.saxon.VariableValues;
import dev.xmlpath.internal.xdm.Abort;
import dev.xmlpath.internal.xdm.Execution;
import dev.xmlpath.xpath.XPathTimeoutException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import net.sf.saxon.lib.ErrorReporter;
import net.sf.saxon.s9api.Location;
import net.sf.saxon.s9api.SaxonApiException;
import net.sf.saxon.s9api.XmlProcessingError;
import net.sf.saxon.trans.UncheckedXPathException;
import net.sf.saxon.trans.XPathException;
import net.sf.saxon.trans.XmlProcessingException;
import org.jspecify.annotations.Nullable;

/** What a query and a stylesheet share: their text, their setting, and how their failures read. */
final class Program implements ErrorReporter {
  /** Some of Saxon's work. */
  @FunctionalInterface
  interface Work<T> {
    T run() throws XPathException, SaxonApiException, IOException;
  }

  final XQueryOptions options;
  final IndexConfiguration configuration;
  final String baseUri;
  private final @Nullable String text;

  /** The first error of the compiler, which then throws only their number. */
  private @Nullable XmlProcessingError reported;

  /** A program is given as a text or as a file. */
  Program(@Nullable String text, @Nullable Path file, XQueryOptions options) {
    this.text = text;
    this.options = options;
    Resources resources = new Resources(options.localFiles);
    configuration =
        new IndexConfiguration(options.context, resources, options.resultFolder != null);
    baseUri = file == null ? resources.baseUri() : file.toAbsolutePath().toUri().toString();
  }

  Execution start(XmlCollection collection) throws IOException {
    return configuration.start(collection.catalog(), options.timeout, options.pushesDown);
  }

  /** Variables with one more. */
  static Map<String, Object> bind(Map<String, Object> variables, String name, Object value) {
    VariableValues.of(value);
    Map<String, Object> all = new HashMap<>(variables);
    all.put(name, value instanceof List<?> list ? List.copyOf(list) : value);
    return all;
  }

  @Override
  public void report(XmlProcessingError error) {
    if (error.isWarning()) {
      options.messages.accept(failure(error).getMessage());
    } else if (reported == null) {
      reported = error;
    }
  }

  /** Compiles under the timeout, which starts anew for each run. */
  <T> T compile(Work<T> work) throws IOException {
    configuration.beginCompiling(options.timeout);
    try {
      return attempt(null, work);
    } finally {
      configuration.endCompiling();
    }
  }

  /** Does some work, and throws what this library's callers expect. */
  <T> T attempt(@Nullable Execution execution, Work<T> work) throws IOException {
    try {
      return work.run();
    } catch (Abort abort) {
      throw abort.reason();
    } catch (XPathException | SaxonApiException | RuntimeException e) {
      throw explained(e);
    } catch (StackOverflowError e) {
      throw new XQueryException(
          "SXLM0001", "the program nests or recurses too deeply", null, -1, -1, "");
    } catch (OutOfMemoryError e) {
      // One step can ask for more than there is. What the run holds is garbage from here on.
      if (execution == null) {
        throw e;
      }
      throw execution.watch().overBudget();
    }
  }

  /** Saxon wraps what passes through it, also a timeout or a failed read. */
  private RuntimeException explained(Exception thrown) throws IOException {
    XPathException error = null;
    for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
      if (cause instanceof XPathTimeoutException
          || cause instanceof dev.xmlpath.xpath.XPathException) {
        return (RuntimeException) cause;
      } else if (cause instanceof UncheckedIOException unchecked && error == null) {
        throw Objects.requireNonNull(unchecked.getCause());
      } else if (error == null && cause instanceof UncheckedXPathException unchecked) {
        error = unchecked.getXPathException();
      } else if (error == null && cause instanceof XPathException checked) {
        error = checked;
      }
    }
    if (reported != null) {
      return failure(reported);
    } else if (error != null) {
      return failure(new XmlProcessingException(error));
    }
    return thrown instanceof RuntimeException unexpected
        ? unexpected
        : new XQueryException("", String.valueOf(thrown.getMessage()), null, -1, -1, "");
  }

  private XQueryException failure(XmlProcessingError error) {
    String code = error.getErrorCode() == null ? "" : error.getErrorCode().getLocalName();
    String reason = String.valueOf(error.getMessage()).strip();
    if (code.equals("XPDY0002") && reason.contains("context")) {
      reason += "; to read the index, start the path with / or //, collection() or doc()";
    }
    Location place = error.getLocation();
    while (place instanceof net.sf.saxon.expr.parser.XPathParser.NestedLocation inAttribute) {
      place = inAttribute.getContainingLocation();
    }
    if (place == null || place.getLineNumber() < 1) {
      return new XQueryException(code, reason, null, -1, -1, "");
    }
    String uri = place.getSystemId();
    boolean main = uri == null || uri.isEmpty() || sameResource(uri, baseUri);
    Path module = main && text != null ? null : Resources.file(main ? baseUri : uri);
    String source =
        main && text != null
            ? text
            : module != null && (main || options.localFiles != null) ? read(module) : "";
    int column = place.getColumnNumber();
    String caret =
        source
            .lines()
            .skip(place.getLineNumber() - 1L)
            .findFirst()
            .map(line -> new dev.xmlpath.xpath.XPathException("", line, column - 1).caret())
            .orElse("");
    return new XQueryException(code, reason, module, place.getLineNumber(), column, caret);
  }

  /** A file's URI has several spellings. */
  private static boolean sameResource(String one, String other) {
    Path file = Resources.file(one);
    return one.equals(other) || (file != null && file.equals(Resources.file(other)));
  }

  private static String read(Path file) {
    try {
      return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
    } catch (IOException gone) {
      return "";
    }
  }
}
