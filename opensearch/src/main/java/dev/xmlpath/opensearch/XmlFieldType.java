package dev.xmlpath.opensearch;

import dev.xmlpath.analysis.XmlOptions;
import java.util.Map;
import java.util.function.Supplier;
import org.opensearch.index.fielddata.IndexFieldData;
import org.opensearch.index.mapper.TextFieldMapper;
import org.opensearch.index.mapper.TextSearchInfo;
import org.opensearch.search.lookup.SearchLookup;

/** To OpenSearch's own queries, an XML field is a text field of its words. */
final class XmlFieldType extends TextFieldMapper.TextFieldType {
  private final XmlOptions searchOptions;

  XmlFieldType(
      String name, TextSearchInfo words, XmlOptions searchOptions, Map<String, String> meta) {
    super(name, true, false, words, meta);
    this.searchOptions = searchOptions;
  }

  /** The options with the search analyzer. */
  XmlOptions searchOptions() {
    return searchOptions;
  }

  @Override
  public String typeName() {
    return XmlFieldMapper.TYPE;
  }

  @Override
  public IndexFieldData.Builder fielddataBuilder(String index, Supplier<SearchLookup> lookup) {
    throw new IllegalArgumentException(
        "field [" + name() + "] of type [xml] cannot be sorted or aggregated on");
  }
}
