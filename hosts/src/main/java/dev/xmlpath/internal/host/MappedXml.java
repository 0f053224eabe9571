package dev.xmlpath.internal.host;

import dev.xmlpath.analysis.XmlField;
import dev.xmlpath.analysis.XmlOptions;
import dev.xmlpath.internal.token.Marker;
import dev.xmlpath.internal.token.SegmentSet;
import dev.xmlpath.label.LabelKind;
import dev.xmlpath.xml.XmlTree;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.document.StringField;
import org.apache.lucene.document.TextField;
import org.jspecify.annotations.Nullable;

/** A field of the type {@code xml} in the mapping of OpenSearch or Elasticsearch. Immutable. */
public final class MappedXml {
  public static final String TYPE = "xml";

  /** The analyzers of an index. */
  public interface IndexAnalyzers {
    /** Returns null if the index has none of this name. */
    @Nullable Analyzer find(String name, boolean forSearching);
  }

  private final String name;
  private final boolean stored;
  private final XmlMapping mapping;

  /**
   * @param server starts the ids of the analyzers, which the index records
   */
  public MappedXml(
      String name, FieldSetting.Source settings, IndexAnalyzers analyzers, String server) {
    this.name = name;
    stored = FieldSetting.STORE.in(settings);
    String searchAnalyzer = FieldSetting.SEARCH_ANALYZER.in(settings);
    mapping = new XmlMapping(settings, new Lookup(analyzers, searchAnalyzer, server), Dialect.JSON);
  }

  private record Lookup(IndexAnalyzers index, String searchAnalyzer, String server)
      implements XmlMapping.Analyzers {
    @Override
    public String id(String name) {
      return server + ":" + name;
    }

    @Override
    public Analyzer forIndexing(String name) {
      return find(name, false);
    }

    @Override
    public Analyzer forSearching(String name) {
      if (!searchAnalyzer.isEmpty()) {
        return find(searchAnalyzer, true);
      }
      Analyzer own = name.equals("default") ? index.find("default_search", true) : null;
      return own == null ? forIndexing(name) : own;
    }

    @Override
    public Analyzer forSearchingLanguage(String name) {
      return forIndexing(name);
    }

    /** An analyzer of the index, or else a built-in one: languages are a module of the server. */
    private Analyzer find(String name, boolean forSearching) {
      Analyzer found = index.find(name, forSearching);
      if (found != null) {
        return found;
      } else if (!XmlOptions.builtInAnalyzers().contains(name)) {
        throw new IllegalArgumentException("analyzer [" + name + "] has not been configured");
      }
      // As in the first format: that is Lucene's own analyzer, like the server's of this name.
      Marker plain = new Marker(1, name, Set.of(), Set.of(), LabelKind.NONE, SegmentSet.of(1));
      return XmlOptions.of(plain).wordAnalyzer();
    }
  }

  /**
   * The subfield that holds the document's id as plain text, for {@code doc()} and {@code
   * collection()}. The terms of {@code _id} itself are packed in a way of the server's own.
   */
  public static String nameField(String xmlField) {
    return xmlField + "._name";
  }

  public String name() {
    return name;
  }

  public boolean stored() {
    return stored;
  }

  public XmlMapping mapping() {
    return mapping;
  }

  /** For the server's own queries, such as {@code match}. */
  public Analyzer searchAnalyzer() {
    return LanguagesAnalyzer.of(mapping.searchOptions());
  }

  /** For where the server analyzes a field's source again, as {@code more_like_this} does. */
  public Analyzer sourceAnalyzer() {
    return new MarkupStripper(mapping.indexOptions().wordAnalyzer());
  }

  /** What Lucene indexes for a value. The first field is the XML itself. */
  public List<Field> fields(@Nullable String id, String xml, XmlTree tree) {
    List<Field> fields = new ArrayList<>();
    if (Percolation.isPercolated(id)) {
      fields.add(new XmlField(name, tree, mapping.indexOptions(), mapping.reader().limits()));
      fields.add(Percolation.treeOf(name, tree));
    } else {
      FieldType type = stored ? TextField.TYPE_STORED : TextField.TYPE_NOT_STORED;
      fields.add(mapping.field(name, xml, type, () -> tree));
    }
    if (id != null) {
      fields.add(new StringField(nameField(name), id, Field.Store.NO));
    }
    return fields;
  }
}
