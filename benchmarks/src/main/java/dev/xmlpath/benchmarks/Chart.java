package dev.xmlpath.benchmarks;

import dev.xmlpath.benchmarks.Result.Means;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * Draws times as dots on a logarithmic axis, where a speed-up is a distance. Bars would need a zero
 * that such an axis lacks. The SVG brings its own background, so it reads on any page.
 */
final class Chart {
  /** A line of the chart; a heading is in bold. */
  private record Row(String label, boolean heading, Map<Contender, Double> times, double speedup) {}

  private static final int WIDTH = 880;
  private static final int MARGIN = 24;
  private static final int TOP = 112;
  private static final int PLOT_RIGHT = WIDTH - 104;
  private static final int LONGEST_LABEL = 50;
  private static final String STYLE =
      """
      <style>
      text{font:13px -apple-system,"Segoe UI",Helvetica,Arial,sans-serif;fill:#1f2328}
      .title{font-size:17px;font-weight:600}.bold{font-size:14px;font-weight:600}
      .note{font-size:12px;fill:#59636e}
      .code{font:11px ui-monospace,Menlo,Consolas,"Liberation Mono",monospace}
      .card{fill:#fff;stroke:#d1d9e0}.grid{stroke:#e4e8ec}
      .gap{stroke:#c4cdd5;stroke-linecap:round}
      .xmlpath{fill:#0969da}.stock,.nio{fill:none;stroke:#0969da;stroke-width:1.6}
      .basex{fill:#d9730d}.saxon{fill:#1a8f7a}.lost{fill:#cf222e}
      @media (prefers-color-scheme:dark){
      text{fill:#e6edf3}.note{fill:#9198a1}.card{fill:#0d1117;stroke:#3d444d}
      .grid{stroke:#242a32}.gap{stroke:#49515b}.xmlpath{fill:#58a6ff}.stock,.nio{stroke:#58a6ff}
      .basex{fill:#f0923e}.saxon{fill:#3fc1a9}.lost{fill:#ff7b72}}
      </style>
      """;

  private final String title;
  private final String measure;
  private final List<Contender> contenders;

  Chart(String title, String measure, List<Contender> contenders) {
    this.title = title;
    this.measure = measure;
    this.contenders = contenders;
  }

  String ofClasses(List<Result> results) {
    List<Row> rows = new ArrayList<>();
    Result.byClass(results).forEach((name, members) -> rows.add(heading(name, members)));
    return new Drawing(rows, 210, 40).draw("geometric mean of each class");
  }

  String ofQueries(List<Result> results) {
    List<Row> rows = new ArrayList<>();
    Result.byClass(results)
        .forEach(
            (name, members) -> {
              rows.add(heading(name, members));
              for (Result result : members) {
                String label = shorten(result.query().xpath());
                rows.add(new Row(label, false, result.times(), result.speedup()));
              }
            });
    return new Drawing(rows, 390, 32).draw("classes by their geometric mean");
  }

  private static Row heading(String name, List<Result> members) {
    Means means = Means.of(members);
    return new Row(
        name + ", " + means.queries() + (means.queries() == 1 ? " query" : " queries"),
        true,
        means.times(),
        means.speedup());
  }

  /** Keeps the end of a query, where those with a long way from the root differ. */
  private static String shorten(String xpath) {
    int length = xpath.codePointCount(0, xpath.length());
    return length <= LONGEST_LABEL
        ? xpath
        : "…" + xpath.substring(xpath.offsetByCodePoints(0, length - LONGEST_LABEL + 1));
  }

  private final class Drawing {
    private final StringBuilder svg = new StringBuilder();
    private final List<Row> rows;
    private final int plotLeft;
    private final int headingHeight;
    private final int firstDecade;
    private final int lastDecade;

    Drawing(List<Row> rows, int plotLeft, int headingHeight) {
      this.rows = rows;
      this.plotLeft = plotLeft;
      this.headingHeight = headingHeight;
      DoubleSummaryStatistics range = range(rows);
      firstDecade = (int) Math.floor(Math.log10(range.getMin()));
      lastDecade = (int) Math.floor(Math.log10(range.getMax())) + 1;
    }

    String draw(String note) {
      int bottom = TOP + rows.stream().mapToInt(this::height).sum() + 6;
      int height = bottom + 38;
      add(
          String.format(
              Locale.ROOT,
              "<svg xmlns='http://www.w3.org/2000/svg' width='%1$d' height='%2$d'"
                  + " viewBox='0 0 %1$d %2$d' role='img'><title>%3$s</title>%4$s"
                  + "<rect class='card' x='.5' y='.5' width='%5$d' height='%6$d' rx='8'/>",
              WIDTH,
              height,
              escape(title + ": " + measure),
              STYLE,
              WIDTH - 1,
              height - 1));
      text(MARGIN, 34, "start", "title", title);
      text(MARGIN, 54, "start", "note", measure + ", " + note + ". Log scale; left is faster.");
      legend();
      for (int decade = firstDecade; decade <= lastDecade; decade++) {
        double x = position(Math.pow(10, decade));
        line("grid", x, TOP, x, bottom, 1);
        text(x, bottom + 17, "middle", "note", duration(decade));
      }
      int y = TOP;
      for (Row row : rows) {
        y += height(row);
        row(row, y - (row.heading() ? headingHeight / 2 - 4 : 8));
      }
      return svg + "</svg>\n";
    }

    private int height(Row row) {
      return row.heading() ? headingHeight : 16;
    }

    private void legend() {
      double x = MARGIN + 6;
      for (Contender contender : contenders) {
        dot(contender, x, 82, 6);
        text(x + 13, 86, "start", "", contender.title());
        x += 44 + 6.4 * contender.title().length();
      }
      if (rows.stream().anyMatch(row -> !Double.isNaN(row.speedup()))) {
        text(WIDTH - MARGIN, 86, "end", "note", "speed-up over");
        text(WIDTH - MARGIN, 101, "end", "note", "the faster peer");
      }
    }

    private void row(Row row, int y) {
      String style = row.heading() ? "bold" : "code";
      text(MARGIN, y + 4, "start", style, row.label());
      DoubleSummaryStatistics range = range(List.of(row));
      if (range.getCount() > 1) {
        line(
            "gap", position(range.getMin()), y, position(range.getMax()), y, row.heading() ? 3 : 1);
      }
      // Ours come last, to lie on top.
      for (int i = contenders.size() - 1; i >= 0; i--) {
        double millis = row.times().getOrDefault(contenders.get(i), Double.NaN);
        if (!Double.isNaN(millis)) {
          dot(contenders.get(i), position(millis), y, row.heading() ? 6.5 : 3.8);
        }
      }
      if (!Double.isNaN(row.speedup())) {
        String tone = row.speedup() < 1 ? " lost" : "";
        text(WIDTH - MARGIN, y + 4, "end", style + tone, Table.ratio(row.speedup()));
      }
    }

    private double position(double millis) {
      double share = (Math.log10(millis) - firstDecade) / (lastDecade - firstDecade);
      return plotLeft + share * (PLOT_RIGHT - plotLeft);
    }

    /** Shapes differ too, for readers who cannot tell the colours apart. */
    private void dot(Contender contender, double x, double y, double radius) {
      String side = number(1.7 * radius);
      String reach = number(1.2 * radius);
      String shape =
          switch (contender) {
            case XMLPATH, STOCK, NIO -> "circle r='" + number(radius) + "'";
            case BASEX ->
                "path d='M-H-HhSvSh-Sz'".replace("H", number(.85 * radius)).replace("S", side);
            case SAXON -> "path d='M0-RLR 0 0 R-R 0z'".replace("R", reach);
          };
      String style = contender.name().toLowerCase(Locale.ROOT);
      String place = number(x) + " " + number(y);
      add("<" + shape + " class='" + style + "' transform='translate(" + place + ")'/>");
    }

    private void line(String style, double x1, int y1, double x2, int y2, int width) {
      String path = "M" + number(x1) + " " + y1 + "L" + number(x2) + " " + y2;
      add("<path class='" + style + "' d='" + path + "' stroke-width='" + width + "'/>");
    }

    private void text(double x, int y, String anchor, String style, String text) {
      String place = "x='" + number(x) + "' y='" + y + "' text-anchor='" + anchor + "'";
      add("<text class='" + style + "' " + place + ">" + escape(text) + "</text>");
    }

    private void add(String element) {
      svg.append(element).append('\n');
    }
  }

  private static DoubleSummaryStatistics range(List<Row> rows) {
    return rows.stream()
        .flatMap(row -> row.times().values().stream())
        .mapToDouble(Double::doubleValue)
        .filter(Double::isFinite)
        .summaryStatistics();
  }

  /** Spells 10 to the power of {@code decade} milliseconds. */
  private static String duration(int decade) {
    int unit = Math.max(-1, Math.min(1, Math.floorDiv(decade, 3)));
    String amount = BigDecimal.ONE.scaleByPowerOfTen(decade - 3 * unit).toPlainString();
    return amount + " " + List.of("µs", "ms", "s").get(unit + 1);
  }

  private static String number(double value) {
    return String.format(Locale.ROOT, "%.1f", value);
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
  }
}
