package dev.xmlpath.elasticsearch;

import dev.xmlpath.internal.host.Fragments;
import dev.xmlpath.internal.host.HitDetails;
import dev.xmlpath.internal.host.HostQuery;
import dev.xmlpath.internal.host.MappedXml;
import dev.xmlpath.internal.host.Shards;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.Query;
import org.elasticsearch.common.document.DocumentField;
import org.elasticsearch.common.lucene.search.function.FunctionScoreQuery;
import org.elasticsearch.common.lucene.search.function.FunctionScoreQuery.FilterScoreFunction;
import org.elasticsearch.index.mapper.MappingLookup;
import org.elasticsearch.index.query.ParsedQuery;
import org.elasticsearch.search.SearchHit;
import org.elasticsearch.search.fetch.FetchContext;
import org.elasticsearch.search.fetch.FetchSubPhase;
import org.elasticsearch.search.fetch.FetchSubPhaseProcessor;
import org.elasticsearch.search.fetch.StoredFieldsSpec;
import org.elasticsearch.search.fetch.subphase.highlight.HighlightField;
import org.elasticsearch.search.fetch.subphase.highlight.SearchHighlightContext;
import org.elasticsearch.xcontent.Text;
import org.jspecify.annotations.Nullable;

/** Adds {@link HitDetails} to each hit. It runs after Elasticsearch's own highlighting. */
final class DetailsFetchPhase implements FetchSubPhase {
  private final Shards shards;

  DetailsFetchPhase(Shards shards) {
    this.shards = shards;
  }

  @Override
  public @Nullable FetchSubPhaseProcessor getProcessor(FetchContext context) throws IOException {
    List<Query> queries = new ArrayList<>();
    Stream.of(context.parsedQuery(), context.parsedPostFilter())
        .filter(Objects::nonNull)
        .map(ParsedQuery::query)
        .forEach(queries::add);
    context
        .rescore()
        .forEach(
            rescore -> rescore.getParsedQueries().forEach(parsed -> queries.add(parsed.query())));
    HitDetails details =
        new HitDetails(
            shards, context.searcher(), HostQuery.within(queries, DetailsFetchPhase::filters));
    if (context.highlight() != null) {
      for (SearchHighlightContext.Field field : context.highlight().fields()) {
        highlight(field, context, details);
      }
    }
    return details.isEmpty() ? null : new Processor(details);
  }

  private static List<Query> filters(Query query) {
    return query instanceof FunctionScoreQuery scored
        ? Arrays.stream(scored.getFunctions())
            .filter(FilterScoreFunction.class::isInstance)
            .map(function -> ((FilterScoreFunction) function).filter)
            .toList()
        : List.of();
  }

  private static void highlight(
      SearchHighlightContext.Field field, FetchContext context, HitDetails details)
      throws IOException {
    MappingLookup mappers = context.getSearchExecutionContext().getMappingLookup();
    SearchHighlightContext.FieldOptions options = field.fieldOptions();
    for (String name : mappers.getMatchingFieldNames(field.field())) {
      MappedXml xml = XmlFieldMapper.find(mappers, name);
      if (xml != null) {
        details.highlight(
            name,
            xml,
            Objects.requireNonNullElse(options.highlightQuery(), context.parsedQuery().query()),
            new Fragments.Style(
                options.numberOfFragments(),
                options.numberOfFragments() == 0 ? 0 : options.fragmentCharSize(),
                options.scoreOrdered(),
                options.noMatchSize(),
                options.preTags()[0],
                options.postTags()[0]));
      }
    }
  }

  private record Processor(HitDetails details) implements FetchSubPhaseProcessor {
    @Override
    public void setNextReader(LeafReaderContext leaf) {}

    @Override
    public StoredFieldsSpec storedFieldsSpec() {
      return StoredFieldsSpec.NO_REQUIREMENTS;
    }

    @Override
    public void process(HitContext context) throws IOException {
      SearchHit hit = context.hit();
      int doc = context.readerContext().docBase + context.docId();
      details
          .nodes(doc)
          .forEach(
              (name, answers) -> {
                DocumentField earlier = hit.field(name);
                answers.addAll(0, earlier == null ? List.of() : earlier.getValues());
                hit.setDocumentField(name, new DocumentField(name, answers));
              });
      Map<String, HighlightField> highlights = new HashMap<>(hit.getHighlightFields());
      details
          .snippets(doc)
          .forEach(
              (name, snippets) -> {
                Text[] texts = snippets.stream().map(Text::new).toArray(Text[]::new);
                highlights.remove(name);
                if (texts.length > 0) {
                  highlights.put(name, new HighlightField(name, texts));
                }
              });
      hit.highlightFields(highlights);
    }
  }
}
