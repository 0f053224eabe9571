package dev.xmlpath.xml;

import static java.nio.charset.StandardCharsets.UTF_8;
import static javax.xml.stream.XMLStreamConstants.CHARACTERS;
import static javax.xml.stream.XMLStreamConstants.COMMENT;
import static javax.xml.stream.XMLStreamConstants.END_DOCUMENT;
import static javax.xml.stream.XMLStreamConstants.END_ELEMENT;
import static javax.xml.stream.XMLStreamConstants.PROCESSING_INSTRUCTION;
import static javax.xml.stream.XMLStreamConstants.SPACE;
import static javax.xml.stream.XMLStreamConstants.START_ELEMENT;

import dev.xmlpath.internal.tree.TreeBuilder;
import java.io.Closeable;
import java.io.IOException;
import java.io.Reader;
import java.net.URI;
import java.nio.charset.Charset;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import javax.xml.stream.XMLStreamException;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * A document's events with XInclude expanded, as they stream: each file that is being included has
 * a parser of its own, and the innermost gives the next event.
 */
final class Inclusions implements Events {
  private static final int MAX_NESTING = 100;

  /** An include may be empty, so each counts as this many characters of expansion. */
  private static final int INCLUDE_COST = 100;

  /** Searching a file again for an xpointer costs one character of expansion for this many. */
  private static final int SEARCH_DISCOUNT = 100;

  /** What becomes of an element's content. */
  private enum Role {
    /** It is copied, and so is the element. */
    COPIED,
    /** It is copied without the element: that of a whole file, or of a fallback. */
    UNWRAPPED,
    /** An xpointer is searching it. */
    SEARCHED,
    /** That of an include that failed, which needs a fallback. */
    FAILED,
    DROPPED
  }

  /** An open element, or the document, of one of the files. */
  private static final class Open {
    final Inherited scope;
    Role role;
    String failure = "";

    Open(Inherited scope, Role role) {
      this.scope = scope;
      this.role = role;
    }

    boolean shows() {
      return role == Role.COPIED || role == Role.UNWRAPPED;
    }
  }

  /** An include, with the parts of its xpointer that have not been tried. */
  private record Include(
      Open element, String href, String base, String pointer, Iterator<XPointer> parts) {}

  /** A file that is being read. */
  private static final class Frame implements Closeable {
    final Parser parser;
    final String name;
    final String key;
    final Deque<Open> open = new ArrayDeque<>();
    @Nullable Reader input;
    @Nullable Include include;
    @Nullable XPointer pointer;
    boolean picked;
    boolean repeated;
    long counted;

    Frame(Parser parser, String name, String key) {
      this.parser = parser;
      this.name = name;
      this.key = key;
    }

    @Override
    public void close() throws IOException {
      IOUtils.close(parser, input);
    }
  }

  private final Parsers parsers;
  private final Boundary boundary;
  private final Budget budget;
  private final Frame outermost;
  private final Deque<Frame> frames = new ArrayDeque<>();

  /** The scopes of the result's document and open elements. */
  private final Deque<Inherited> result = new ArrayDeque<>();

  private final Set<String> seen = new HashSet<>();
  private @Nullable StartTag tag;
  private @Nullable String text;
  private int roots;

  Inclusions(Parser parser, Parsers parsers, Boundary boundary, @Nullable String name, String url) {
    this.parsers = parsers;
    this.boundary = boundary;
    this.budget = parser.budget();
    // Included files are found with their links followed, and must be relative to this one.
    String real = boundary.archive() == null ? LocalFiles.realUrl(url) : url;
    this.outermost = new Frame(parser, name == null ? "the input" : name, key(real, ""));
    outermost.open.push(new Open(Inherited.of(real), Role.COPIED));
    frames.push(outermost);
    result.push(Inherited.of(real));
  }

  /** Whether the current element is XInclude's of this name. */
  static boolean is(String name, Events element) {
    return element.localName().equals(name)
        && (element.uri().equals("http://www.w3.org/2001/XInclude")
            || element.uri().equals("http://www.w3.org/2003/XInclude"));
  }

  private static String key(String url, String pointer) {
    URI uri = LocalFiles.resolve(url, url);
    return (uri != null && LocalFiles.isLocal(uri) ? uri.getPath() : url) + "#" + pointer;
  }

  @Override
  public int next() throws XMLStreamException, IOException {
    text = null;
    int event;
    do {
      Frame frame = frames.element();
      event = frame == outermost ? step(frame) : stepWithin(frame);
    } while (event == SPACE);
    if (event == START_ELEMENT && depth() == 1) {
      roots++;
    }
    if (roots > 1
        || (event == END_DOCUMENT && roots == 0)
        || (event == CHARACTERS && depth() == 0)) {
      throw new Refusal("an include that is the root element must give one element");
    }
    return event;
  }

  private int stepWithin(Frame frame) throws IOException {
    int event;
    try {
      event = frame.parser.run(() -> step(frame));
    } catch (XmlException e) {
      throw new Refusal("in " + frame.name + ":" + e.line() + ":" + e.column() + ": " + e.reason());
    }
    // A file is input once; any further use of it is expansion.
    long read = frame.parser.budget().totalRead() - frame.counted;
    frame.counted += read;
    if (frame.repeated) {
      budget.expand(read / SEARCH_DISCOUNT);
    } else {
      budget.read(read);
    }
    if (event == END_DOCUMENT) {
      leave(frame);
      return SPACE;
    } else if (event != SPACE) {
      budget.produced(frame.parser.size());
    }
    return event;
  }

  /** Takes one event of a file. Returns {@code SPACE} if it adds nothing to the result. */
  private int step(Frame frame) throws XMLStreamException, IOException {
    Open parent = frame.open.element();
    if (parent.role == Role.SEARCHED && frame.pointer != null && frame.pointer.isDone()) {
      return END_DOCUMENT;
    }
    int event = frame.parser.next();
    return switch (event) {
      case START_ELEMENT -> start(frame, parent);
      case END_ELEMENT -> {
        frame.open.pop();
        if (parent.role == Role.FAILED) {
          throw new Refusal(parent.failure);
        } else if (parent.role != Role.COPIED) {
          yield SPACE;
        }
        result.pop();
        yield event;
      }
      case CHARACTERS ->
          parent.shows() && (depth() > 0 || frame.parser.visibleCharacters() > 0) ? event : SPACE;
      case COMMENT, PROCESSING_INSTRUCTION -> parent.shows() ? event : SPACE;
      case END_DOCUMENT -> event;
      default -> SPACE;
    };
  }

  private int start(Frame frame, Open parent) throws IOException {
    Parser parser = frame.parser;
    StartTag own = parser.tag();
    Open element = new Open(parent.scope.enter(own), Role.DROPPED);
    frame.open.push(element);
    if (parent.role == Role.FAILED && is("fallback", parser)) {
      parent.role = Role.DROPPED;
      element.role = Role.UNWRAPPED;
      return SPACE;
    } else if (parent.role == Role.SEARCHED && frame.pointer != null) {
      if (!frame.pointer.picks(own, parser)) {
        element.role = Role.SEARCHED;
        if (frame.pointer.entersIncludes() && is("include", parser)) {
          searchWithin(element, own, frame.pointer);
        }
        return SPACE;
      }
      frame.picked = true;
    } else if (!parent.shows()) {
      return SPACE;
    }
    if (is("include", parser)) {
      return include(element, own, frame);
    } else if (is("fallback", parser)) {
      throw new Refusal("an XInclude fallback must be the child of an include");
    }
    element.role = Role.COPIED;
    tag = parent.role == Role.COPIED ? own : result.element().adopt(own, element.scope);
    result.push(result.element().enter(tag));
    budget.checkDepth(depth());
    return START_ELEMENT;
  }

  private int include(Open element, StartTag own, Frame frame) throws IOException {
    String href = Parser.orEmpty(own.value("", "href"));
    String pointer = Parser.orEmpty(own.value("", "xpointer"));
    String parse = Objects.requireNonNullElse(own.value("", "parse"), "xml");
    String base = element.scope.base();
    boolean isXml = parse.equals("xml") || parse.endsWith("/xml") || parse.endsWith("+xml");
    if (!isXml && !parse.equals("text") && !parse.startsWith("text/")) {
      throw new Refusal("an include's parse must be \"xml\" or \"text\", not \"" + parse + "\"");
    } else if (href.contains("#")) {
      throw new Refusal("the include of " + href + " must name its part in xpointer, not after #");
    } else if (!isXml && !pointer.isEmpty()) {
      throw new Refusal("the include of " + href + " as text cannot have an xpointer");
    } else if (href.isEmpty()) {
      href = frame.open.getLast().scope.base();
    }
    if (isXml) {
      List<XPointer> parts = pointer.isEmpty() ? List.of() : XPointer.parse(pointer);
      enter(new Include(element, href, base, pointer, parts.iterator()));
      return SPACE;
    }
    Resource resource = find(element, href, base);
    text = resource == null ? "" : readText(resource, own.value("", "encoding"));
    if (text.isEmpty()) {
      text = null;
      return SPACE;
    }
    return CHARACTERS;
  }

  /** Goes on looking for an ID within a file that the searched one includes whole. */
  private void searchWithin(Open element, StartTag own, XPointer id) throws IOException {
    String href = Parser.orEmpty(own.value("", "href"));
    String base = element.scope.base();
    if (own.value("", "xpointer") == null
        && !"text".equals(own.value("", "parse"))
        && !href.isEmpty()) {
      Resource resource = find(new Open(element.scope, Role.DROPPED), href, base);
      String pointer = frames.element().key.replaceFirst("(?s).*#", "");
      if (resource != null && !isOpen(key(resource.url(), pointer))) {
        push(resource, key(resource.url(), pointer), id);
      }
    }
  }

  private @Nullable Resource find(Open element, String href, String base) throws IOException {
    budget.expand(INCLUDE_COST);
    try {
      Resource found = boundary.find(null, href, base, false);
      // What a resolver gives as a stream has no place of its own.
      URI uri = LocalFiles.resolve(base, href);
      return found.url().equals(base) && uri != null
          ? new Resource(found.name(), uri.toString(), found.text())
          : found;
    } catch (Boundary.Unreachable e) {
      fail(element, href, "cannot be read: " + e.getMessage());
      return null;
    }
  }

  private static void fail(Open element, String href, String why) {
    element.role = Role.FAILED;
    element.failure = "the include of " + href + " has no fallback, and " + why;
  }

  /** Starts on the included file, with the next part of its xpointer if it has one. */
  private void enter(Include include) throws IOException {
    if (!include.pointer().isEmpty() && !include.parts().hasNext()) {
      fail(include.element(), include.href(), "nothing is at \"" + include.pointer() + "\"");
      return;
    }
    Resource resource = find(include.element(), include.href(), include.base());
    if (resource == null) {
      return;
    }
    String key = key(resource.url(), include.pointer());
    if (isOpen(key)) {
      StringBuilder loop = new StringBuilder("the includes form a loop: ");
      frames.descendingIterator().forEachRemaining(frame -> loop.append(frame.name).append(" > "));
      throw new Refusal(loop + resource.name());
    }
    push(resource, key, include.parts().hasNext() ? include.parts().next() : null).include =
        include;
  }

  private boolean isOpen(String key) {
    return frames.stream().anyMatch(frame -> frame.key.equals(key));
  }

  private Frame push(Resource resource, String key, @Nullable XPointer pointer) throws IOException {
    if (frames.size() > MAX_NESTING) {
      throw new Refusal("includes nest more than " + MAX_NESTING + " deep");
    }
    Reader input = resource.text().open(parsers.settings().encoding);
    Parser parser = parsers.open(input, resource.name(), resource.url(), boundary);
    Frame frame = new Frame(parser, resource.name(), key);
    frame.input = input;
    frame.pointer = pointer;
    frame.repeated = !seen.add(resource.url());
    frame.open.push(
        new Open(Inherited.of(resource.url()), pointer == null ? Role.UNWRAPPED : Role.SEARCHED));
    frames.push(frame);
    return frame;
  }

  private void leave(Frame frame) throws IOException {
    frames.pop().close();
    if (frame.include == null) {
      frames.element().picked |= frame.picked;
    } else if (frame.pointer != null && !frame.picked) {
      enter(frame.include);
    }
  }

  private String readText(Resource resource, @Nullable String encoding) throws IOException {
    Charset charset;
    try {
      charset = encoding == null ? parsers.settings().encoding : Charset.forName(encoding);
    } catch (IllegalArgumentException e) {
      throw new Refusal(
          "the include of " + resource.name() + " has the unknown encoding " + encoding);
    }
    Characters.Meter meter = seen.add(resource.url()) ? budget::read : budget::expand;
    Reader input = resource.text().open(charset == null ? UTF_8 : charset);
    Characters in = new Characters(input, budget, meter);
    StringBuilder all = new StringBuilder();
    try (in) {
      char[] piece = new char[4096];
      for (int count; (count = in.read(piece)) >= 0; ) {
        all.append(piece, 0, count);
        budget.produced(count);
      }
    } catch (Refusal e) {
      throw new Refusal(
          "in " + resource.name() + ":" + in.line() + ":" + in.column() + ": " + e.reason());
    }
    return all.substring(all.indexOf("\uFEFF") == 0 ? 1 : 0);
  }

  @Override
  public int depth() {
    return result.size() - 1;
  }

  @Override
  public String localName() {
    return tag().local();
  }

  @Override
  public String uri() {
    return tag().uri();
  }

  @Override
  public @Nullable String uriOf(String prefix) {
    return result.element().namespaces().get(prefix);
  }

  @Override
  public StartTag tag() {
    return Objects.requireNonNull(tag);
  }

  @Override
  public long visibleCharacters() {
    return text != null
        ? text.chars().filter(c -> c > ' ').count()
        : frames.element().parser.visibleCharacters();
  }

  @Override
  public void copy(int event, TreeBuilder tree) {
    Parser parser = frames.element().parser;
    if (parser.isXml11()) {
      tree.xml11();
    }
    if (event == START_ELEMENT) {
      tag().writeTo(tree);
    } else if (text != null) {
      tree.text(text);
    } else {
      parser.copy(event, tree);
    }
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(frames);
  }
}
