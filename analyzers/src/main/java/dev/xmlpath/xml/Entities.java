package dev.xmlpath.xml;

import com.ctc.wstx.api.ReaderConfig;
import com.ctc.wstx.dtd.DTDId;
import com.ctc.wstx.dtd.DTDSubset;
import com.ctc.wstx.ent.EntityDecl;
import com.ctc.wstx.sr.ReaderCreator;
import com.ctc.wstx.util.SymbolTable;
import java.io.Closeable;
import java.io.IOException;
import java.io.Reader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.xml.stream.XMLResolver;
import javax.xml.stream.XMLStreamException;
import javax.xml.transform.stream.StreamSource;
import org.codehaus.stax2.XMLStreamLocation2;
import org.jspecify.annotations.Nullable;

/**
 * Gives Woodstox the DTD and the entities of one document. It never answers with null for an
 * external one, which would make Woodstox open the URL itself.
 */
final class Entities implements XMLResolver, ReaderCreator, Closeable {
  private record Open(Resource resource, Characters text) {}

  private final Parsers parsers;
  private final Boundary boundary;
  private final Budget budget;
  private final String url;
  private final @Nullable Doctype doctype;
  private final boolean xml11;
  private final List<Open> open = new ArrayList<>();
  private final Set<String> counted = new HashSet<>();
  private final Set<String> standIns = new LinkedHashSet<>();

  /** The names that the parts of the DTD declare in their own text, by URL, where that mattered. */
  private final Map<String, Set<String>> ownNames = new HashMap<>();

  private Map<String, EntityDecl> declared = Map.of();
  private Warnings.@Nullable Unread unread;
  private Warnings.@Nullable Unread unreadInSubset;
  private boolean toldOfUnread;
  private long readBeforeSubset;
  private int usedBeforeSubset;

  Entities(Parsers parsers, Boundary boundary, Budget budget, String url, Prolog prolog) {
    this.parsers = parsers;
    this.boundary = boundary;
    this.budget = budget;
    this.url = url;
    this.doctype = prolog.doctype();
    this.xml11 = prolog.xml11();
  }

  void serve(ReaderConfig woodstox) {
    woodstox.setDtdResolver(this::partOfDtd);
    woodstox.setEntityResolver(this);
    woodstox.setUndeclaredEntityResolver((publicId, systemId, base, name) -> standIn(name));
  }

  Budget budget() {
    return budget;
  }

  /** Takes the DTD, once Woodstox has read it and before it uses an entity. */
  void accept(DTDSubset dtd) {
    MeteredEntity.install(dtd, xml11);
    Map<String, EntityDecl> entities = dtd.getGeneralEntityMap();
    declared = entities == null ? Map.of() : entities;
  }

  /** The first part of the DTD that was out of reach, if any. */
  Warnings.@Nullable Unread unread() {
    return unread;
  }

  /** Reports what has happened since the last call. */
  void warn(@Nullable String file) {
    if (!standIns.isEmpty() || (unread != null && !toldOfUnread)) {
      toldOfUnread = true;
      parsers.settings().warnings.entities(file, unread, standIns);
      standIns.clear();
    }
  }

  /** Says where reading was refused, if that was within an entity; otherwise "". */
  String failedPlace() {
    for (Open entity : open) {
      Characters text = entity.text();
      if (text.failed()) {
        return "in " + entity.resource().name() + ":" + text.line() + ":" + text.column() + ": ";
      }
    }
    return "";
  }

  private @Nullable String standIn(String name) {
    String text = StandardEntities.replacement(name);
    if (text != null) {
      standIns.add(name);
    }
    return text;
  }

  /** The external subset has no name; any other part is a parameter entity. */
  private Object partOfDtd(
      @Nullable String publicId, String systemId, String base, @Nullable String name)
      throws XMLStreamException {
    NamedDtd named = name == null ? parsers.settings().dtd : null;
    String id = name == null ? ownDtd() : systemId;
    try {
      if (id != null) {
        try {
          String from = name == null ? url : base("%" + name, base, innermostUrl());
          return source(boundary.find(publicId, id, from, true));
        } catch (Boundary.Unreachable e) {
          if (named == null && unreadInSubset == null) {
            unreadInSubset = new Warnings.Unread(id, String.valueOf(e.getMessage()));
            unread = unread == null ? unreadInSubset : unread;
          }
        }
      }
      if (named == null) {
        return "";
      }
      boundary.use(named.file());
      return source(named.resource());
    } catch (IOException e) {
      throw new XMLStreamException(e);
    }
  }

  private @Nullable String ownDtd() {
    return doctype == null || doctype.systemId() == null
        ? null
        : DtdScanner.unquote(doctype.systemId());
  }

  /** Opens an external general entity. */
  @Override
  public Object resolveEntity(@Nullable String publicId, String systemId, String base, String name)
      throws XMLStreamException {
    try {
      EntityDecl entity = declared.get(name);
      String around =
          entity != null
                  && entity.getLocation() instanceof XMLStreamLocation2 place
                  && place.getContext() != null
              ? place.getContext().getSystemId()
              : base;
      return source(boundary.find(publicId, systemId, base(name, base, around), false));
    } catch (Boundary.Unreachable e) {
      throw new XMLStreamException(
          new Refusal(
              "the entity &" + name + "; (" + systemId + ") cannot be read: " + e.getMessage()));
    } catch (IOException e) {
      throw new XMLStreamException(e);
    }
  }

  private String innermostUrl() {
    open.removeIf(entity -> entity.text().isClosed());
    return open.isEmpty() ? url : open.get(open.size() - 1).resource().url();
  }

  /**
   * What an entity's identifier is relative to: the file in which it was parsed as a declaration.
   * For one that lay in the value of a parameter entity, Woodstox names the file of that value,
   * while the file around it is meant.
   */
  private String base(String name, String named, String around) throws IOException {
    if (named.regionMatches(0, around, 0, Math.max(folderEnd(named), folderEnd(around)))) {
      return named;
    }
    Set<String> names = ownNames.get(named);
    if (names == null) {
      String text = textOf(named);
      if (text == null) {
        return named;
      }
      names = declaredNames(text);
      ownNames.put(named, names);
    }
    return names.contains(name) ? named : around;
  }

  private static int folderEnd(String url) {
    return url.lastIndexOf('/') + 1;
  }

  private @Nullable String textOf(String part) throws IOException {
    if (LocalFiles.same(part, url)) {
      return doctype == null ? "" : doctype.subset();
    }
    try (Reader in = boundary.find(null, part, url, true).text().open(null)) {
      StringWriter text = new StringWriter();
      in.transferTo(text);
      return text.toString();
    } catch (Boundary.Unreachable e) {
      return null;
    }
  }

  private static Set<String> declaredNames(String dtd) {
    Set<String> names = new HashSet<>();
    for (DtdScanner scanner = new DtdScanner(dtd, 0); scanner.next() != DtdScanner.Part.END; ) {
      List<String> words = scanner.words();
      if (words.size() > 2 && words.get(0).equals("ENTITY")) {
        names.add(words.get(1).equals("%") ? "%" + words.get(2) : words.get(1));
      }
    }
    return names;
  }

  private StreamSource source(Resource resource) throws IOException {
    open.removeIf(entity -> entity.text().isClosed());
    // An entity is input once; any further use of it is expansion.
    Characters.Meter meter = counted.add(resource.name()) ? budget::read : budget::expand;
    Characters text = new Characters(resource.text().open(null), budget, meter);
    open.add(new Open(resource, text));
    text.startEntity(xml11);
    return new StreamSource(text, resource.url());
  }

  /** Woodstox's own key is of no use, since it sees only a mask of the identifier. */
  private Parsers.DtdKey key() {
    String id = ownDtd();
    String absolute = id == null ? "" : id + " " + LocalFiles.resolve(url, id);
    return new Parsers.DtdKey(
        doctype == null ? null : doctype.publicId(), absolute, boundary.archive(), xml11);
  }

  @Override
  public @Nullable DTDSubset findCachedDTD(DTDId id) {
    unreadInSubset = null;
    readBeforeSubset = budget.totalRead();
    usedBeforeSubset = boundary.used().size();
    Parsers.Dtd dtd = parsers.find(key());
    if (dtd == null) {
      return null;
    }
    try {
      budget.read(dtd.characters());
    } catch (Refusal e) {
      throw new UncheckedIOException(e);
    }
    dtd.files().forEach(boundary::use);
    unread = unread == null ? dtd.unread() : unread;
    return dtd.subset();
  }

  @Override
  public void addCachedDTD(DTDId id, DTDSubset subset) {
    MeteredEntity.install(subset, xml11);
    List<Path> files = boundary.used().subList(usedBeforeSubset, boundary.used().size());
    long characters = budget.totalRead() - readBeforeSubset;
    parsers.keep(
        key(),
        new Parsers.Dtd(subset, characters, files.stream().distinct().toList(), unreadInSubset));
  }

  @Override
  public void updateSymbolTable(SymbolTable names) {
    parsers.factory().updateSymbolTable(names);
  }

  @Override
  public void close() throws IOException {
    for (Open entity : open) {
      entity.text().close();
    }
  }
}
