package dev.xmlpath.internal.store;

import java.util.List;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.SortedDocValuesField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.IndexableField;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.util.BytesRef;

/**
 * A document's name, {@code file} or {@code file#record}, and the fields that hold it.
 *
 * @param record from 1, or 0 for a whole file
 */
public record DocumentName(String file, int record) {
  public static final String NAME_FIELD = "name";
  static final String FILE_FIELD = "file";
  static final String RECORD_FIELD = "record";

  public static final Sort ORDER =
      new Sort(
          new SortField(FILE_FIELD, SortField.Type.STRING),
          new SortField(RECORD_FIELD, SortField.Type.LONG));

  static DocumentName parse(String name) {
    if (name.isEmpty()) {
      throw new IllegalArgumentException("a document's name cannot be empty");
    }
    int mark = name.lastIndexOf('#');
    return mark > 0 && name.substring(mark).matches("#[1-9][0-9]{0,8}")
        ? new DocumentName(name.substring(0, mark), Integer.parseInt(name.substring(mark + 1)))
        : new DocumentName(name, 0);
  }

  /** Matches the document of this name, and the records of the file of this name. */
  public static Query covering(String name) {
    return new BooleanQuery.Builder()
        .add(new TermQuery(new Term(NAME_FIELD, name)), Occur.SHOULD)
        .add(new TermQuery(new Term(FILE_FIELD, name)), Occur.SHOULD)
        .build();
  }

  List<IndexableField> fields() {
    return List.of(
        new StringField(NAME_FIELD, toString(), Field.Store.YES),
        new StringField(FILE_FIELD, file, Field.Store.NO),
        new SortedDocValuesField(FILE_FIELD, new BytesRef(file)),
        new NumericDocValuesField(RECORD_FIELD, record));
  }

  @Override
  public String toString() {
    return record == 0 ? file : file + "#" + record;
  }
}
