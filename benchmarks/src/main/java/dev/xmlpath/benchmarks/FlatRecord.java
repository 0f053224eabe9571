package dev.xmlpath.benchmarks;

import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import javax.xml.stream.XMLStreamWriter;

/**
 * A small document without namespaces, and what flattening takes from it.
 *
 * @param parts the text of the whole under {@link #TEXT}, of the elements of each name under that
 *     name, and the root's attributes under {@code @name}
 */
record FlatRecord(String xml, Map<String, String> parts) {
  static final String TEXT = "#text";

  /** The outermost elements of a corpus that have one of these local names. */
  static List<FlatRecord> read(Corpus corpus, Set<String> names) throws IOException {
    XMLInputFactory inputs = XMLInputFactory.newFactory();
    XMLOutputFactory outputs = XMLOutputFactory.newFactory();
    List<FlatRecord> records = new ArrayList<>();
    corpus.forEachDocument(
        tree -> {
          StringWriter xml = new StringWriter();
          tree.writeXml(xml);
          try {
            XMLStreamReader in = inputs.createXMLStreamReader(new StringReader(xml.toString()));
            while (in.hasNext()) {
              if (in.next() == XMLStreamReader.START_ELEMENT && names.contains(in.getLocalName())) {
                records.add(copy(in, outputs));
              }
            }
          } catch (XMLStreamException e) {
            throw new IOException(e);
          }
        });
    if (records.isEmpty()) {
      throw new IllegalArgumentException(corpus + " has no element " + names);
    }
    return records;
  }

  private static FlatRecord copy(XMLStreamReader in, XMLOutputFactory outputs)
      throws XMLStreamException {
    StringWriter xml = new StringWriter();
    XMLStreamWriter out = outputs.createXMLStreamWriter(xml);
    Map<String, String> parts = new HashMap<>();
    Deque<String> open = new ArrayDeque<>();
    for (int event = in.getEventType(); ; event = in.next()) {
      if (event == XMLStreamReader.START_ELEMENT) {
        out.writeStartElement(in.getLocalName());
        for (int i = 0; i < in.getAttributeCount(); i++) {
          out.writeAttribute(in.getAttributeLocalName(i), in.getAttributeValue(i));
          if (open.isEmpty()) {
            parts.put("@" + in.getAttributeLocalName(i), in.getAttributeValue(i));
          }
        }
        open.push(open.isEmpty() ? TEXT : in.getLocalName());
      } else if (in.isCharacters()) {
        out.writeCharacters(in.getText());
        for (String name : Set.copyOf(open)) {
          parts.merge(name, in.getText(), (before, more) -> before + " " + more);
        }
      } else if (event == XMLStreamReader.END_ELEMENT) {
        out.writeEndElement();
        open.pop();
        if (open.isEmpty()) {
          out.close();
          return new FlatRecord(xml.toString(), parts);
        }
      }
    }
  }
}
