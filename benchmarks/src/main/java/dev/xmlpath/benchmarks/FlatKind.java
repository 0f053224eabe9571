package dev.xmlpath.benchmarks;

import static dev.xmlpath.benchmarks.FlatRecord.TEXT;

import java.util.List;
import java.util.Set;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermQuery;
import org.jspecify.annotations.Nullable;

/** A kind of record, the fields that a user would flatten it into, and the searches on both. */
@SuppressWarnings("ImmutableEnumChecker") // The collections are unmodifiable.
enum FlatKind {
  /** The speeches of plays in TEI. */
  SPEECHES(
      Set.of("sp"),
      List.of(TEXT, "l"),
      "@who",
      List.of(
          new Search("/sp[. contains text {$w}]", TEXT, 1, Mode.ANY),
          new Search("/sp[. contains text {$w} any word]", TEXT, 4, Mode.ANY),
          new Search("/sp[. contains text {$w} all words]", TEXT, 2, Mode.ALL),
          new Search("/sp[. contains text {$w} phrase]", TEXT, 2, Mode.PHRASE),
          new Search(
              "/sp[@who = '#faust'][. contains text {$w}]",
              TEXT,
              1,
              Mode.ANY,
              new Term("@who", "#faust")),
          new Search("//l[. contains text {$w}]", "l", 1, Mode.ANY),
          new Search("//l[. contains text {$w} any word]", "l", 3, Mode.ANY))),

  /** The entries of a bibliography such as dblp. */
  BIBLIOGRAPHY(
      Set.of("article", "inproceedings"),
      List.of(TEXT, "title", "author"),
      "year",
      List.of(
          new Search("/*[. contains text {$w}]", TEXT, 1, Mode.ANY),
          new Search("/*[title contains text {$w}]", "title", 1, Mode.ANY),
          new Search("/*[title contains text {$w} any word]", "title", 3, Mode.ANY),
          new Search("/*[title contains text {$w} all words]", "title", 2, Mode.ALL),
          new Search("//author[. contains text {$w} phrase]", "author", 2, Mode.PHRASE),
          new Search(
              "/*[year = '2014'][title contains text {$w}]",
              "title",
              1,
              Mode.ANY,
              new Term("year", "2014"))));

  /** How several words combine. */
  enum Mode {
    ANY,
    ALL,
    PHRASE
  }

  /**
   * One kind of search, for words from the running text of a part.
   *
   * @param xpath takes the words as {@code $w}
   */
  record Search(String xpath, String part, int words, Mode mode, @Nullable Term filter) {
    Search(String xpath, String part, int words, Mode mode) {
      this(xpath, part, words, mode, null);
    }

    Query flat(List<String> drawn) {
      if (mode == Mode.PHRASE) {
        return new PhraseQuery(part, drawn.toArray(String[]::new));
      }
      BooleanQuery.Builder query = new BooleanQuery.Builder();
      Occur occur = mode == Mode.ALL || filter != null ? Occur.MUST : Occur.SHOULD;
      drawn.forEach(word -> query.add(new TermQuery(new Term(part, word)), occur));
      if (filter != null) {
        query.add(new TermQuery(filter), Occur.FILTER);
      }
      return query.build();
    }

    @Override
    public String toString() {
      return Table.code(xpath) + (words > 1 ? ", " + words + " words" : "");
    }
  }

  final Set<String> roots;
  final List<String> textFields;
  final String keywordField;
  final List<Search> searches;

  FlatKind(Set<String> roots, List<String> textFields, String keywordField, List<Search> searches) {
    this.roots = roots;
    this.textFields = textFields;
    this.keywordField = keywordField;
    this.searches = searches;
  }
}
