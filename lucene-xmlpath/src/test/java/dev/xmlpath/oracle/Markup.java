package dev.xmlpath.oracle;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A piece of XML text in a form that can be made smaller and stay well-formed. */
public record Markup(String open, List<String> attributes, List<Markup> children, String close) {

  /** Text, a comment or an instruction. */
  static Markup leaf(String xml) {
    return new Markup(xml, List.of(), List.of(), "");
  }

  /** Copies with something taken out, the larger cuts first. */
  Stream<Markup> smaller() {
    List<Markup> cuts = new ArrayList<>();
    for (int width = Integer.highestOneBit(children.size()); width > 0; width /= 2) {
      for (int from = 0; from < children.size(); from += width) {
        cuts.add(replace(from, Math.min(children.size(), from + width), List.of()));
      }
    }
    for (int i = 0; i < children.size(); i++) {
      if (!children.get(i).children.isEmpty()) {
        cuts.add(replace(i, i + 1, children.get(i).children));
      }
    }
    for (String attribute : attributes) {
      List<String> rest = attributes.stream().filter(other -> !other.equals(attribute)).toList();
      cuts.add(new Markup(open, rest, children, close));
    }
    Stream<Markup> deeper =
        IntStream.range(0, children.size())
            .boxed()
            .flatMap(
                i -> children.get(i).smaller().map(child -> replace(i, i + 1, List.of(child))));
    return Stream.concat(cuts.stream(), deeper);
  }

  private Markup replace(int from, int to, List<Markup> replacement) {
    List<Markup> rest = new ArrayList<>(children.subList(0, from));
    rest.addAll(replacement);
    rest.addAll(children.subList(to, children.size()));
    return new Markup(open, attributes, rest, close);
  }

  @Override
  public String toString() {
    StringBuilder xml = new StringBuilder();
    write(xml);
    return xml.toString();
  }

  private void write(StringBuilder xml) {
    xml.append(open);
    attributes.forEach(attribute -> xml.append(' ').append(attribute));
    xml.append(close.isEmpty() ? "" : ">");
    children.forEach(child -> child.write(xml));
    xml.append(close);
  }
}
