package dev.xmlpath.benchmarks;

import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StoredField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.IndexableField;

/** Turns a record into fields as a careful user would: in one pass, with the parser that we use. */
final class Flattener {
  private static final XMLInputFactory INPUTS = XMLInputFactory.newFactory();

  private Flattener() {}

  static List<IndexableField> fields(FlatKind kind, String xml) {
    List<String> names = new ArrayList<>(kind.textFields);
    names.add(kind.keywordField);
    StringBuilder[] texts;
    try {
      texts = texts(names, xml);
    } catch (XMLStreamException e) {
      throw new IllegalArgumentException(e);
    }
    List<IndexableField> fields = new ArrayList<>();
    for (int i = 0; i < kind.textFields.size(); i++) {
      fields.add(new TextField(names.get(i), texts[i].toString(), Field.Store.NO));
    }
    String keyword = texts[names.size() - 1].toString().strip();
    fields.add(new StringField(kind.keywordField, keyword, Field.Store.NO));
    fields.add(new StoredField("source", xml));
    return fields;
  }

  /** The text of each of some parts, which are named as in {@link FlatRecord}. */
  private static StringBuilder[] texts(List<String> names, String xml) throws XMLStreamException {
    StringBuilder[] texts = new StringBuilder[names.size()];
    int[] open = new int[texts.length];
    XMLStreamReader in = INPUTS.createXMLStreamReader(new StringReader(xml));
    in.nextTag();
    for (int i = 0; i < texts.length; i++) {
      String name = names.get(i);
      String value = name.startsWith("@") ? in.getAttributeValue(null, name.substring(1)) : null;
      texts[i] = new StringBuilder(value == null ? "" : value);
      open[i] = name.equals(FlatRecord.TEXT) ? 1 : 0;
    }
    while (in.hasNext()) {
      in.next();
      if (in.isCharacters()) {
        for (int i = 0; i < texts.length; i++) {
          if (open[i] > 0) {
            texts[i].append(in.getTextCharacters(), in.getTextStart(), in.getTextLength());
            texts[i].append(' ');
          }
        }
      } else if (in.hasName() && names.contains(in.getLocalName())) {
        open[names.indexOf(in.getLocalName())] += in.isStartElement() ? 1 : -1;
      }
    }
    in.close();
    return texts;
  }
}
