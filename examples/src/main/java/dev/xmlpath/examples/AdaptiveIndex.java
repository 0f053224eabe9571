package dev.xmlpath.examples;

import dev.xmlpath.XmlIndex;
import dev.xmlpath.adapt.Adaptation;
import dev.xmlpath.adapt.WorkloadRecorder;
import dev.xmlpath.xml.XmlTree;
import java.io.IOException;
import java.io.PrintStream;

/** An index that learns which paths its users ask for. */
public final class AdaptiveIndex {
  private AdaptiveIndex() {}

  /** Runs the example. */
  public static void main(String[] args) throws IOException {
    run(System.out);
  }

  static void run(PrintStream out) throws IOException {
    try (XmlIndex index = XmlIndex.inMemory()) {
      index.add(
          "shop",
          XmlTree.parse(
              "<shop><order><line><price>3</price><note/></line><buyer>Ada</buyer></order></shop>"));

      // Recording is off until asked for. It keeps the latest queries' names, never their values.
      WorkloadRecorder recorder = new WorkloadRecorder();
      index.recordTo(recorder);
      index.count("//order/line/price");
      index.count("//order[line/price > 2]");
      index.count("//order[buyer = 'Ada']");
      index.count("//order/line");
      out.println(recorder.workload().supports());

      // Segments in fewer than half of the queries make room for longer ones that are in more.
      Adaptation adaptation = index.adapt(recorder.workload(), 0.5);
      for (Adaptation.Segment segment : adaptation.segments()) {
        out.println(segment.change() + " " + segment.path());
      }

      // A dropped segment costs a join, never a hit.
      out.println(index.count("//line/note") + " note");
    }
  }
}
