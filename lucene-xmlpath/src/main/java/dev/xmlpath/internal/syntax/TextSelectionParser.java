package dev.xmlpath.internal.syntax;

import dev.xmlpath.internal.syntax.MatchOptions.Option;
import dev.xmlpath.internal.syntax.TextSelection.Anchor;
import dev.xmlpath.internal.syntax.TextSelection.Mode;
import dev.xmlpath.internal.syntax.TextSelection.Range;
import dev.xmlpath.internal.syntax.TextSelection.Words;
import dev.xmlpath.internal.syntax.Token.Kind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Parses what follows {@code contains text}. */
final class TextSelectionParser {
  private static final int MAX_WEIGHT = 1000;
  private static final int MAX_EDITS = 2;
  private static final Pattern NUMBER = Pattern.compile("-?(?:[0-9]++(?:\\.[0-9]*+)?|\\.[0-9]++)");

  private final Lexer lexer;
  private final Bindings bindings;
  private final SizeGuard guard;
  private final Supplier<List<Expr>> sequence;

  /** Takes what reads the expressions between braces. */
  TextSelectionParser(
      Lexer lexer, Bindings bindings, SizeGuard guard, Supplier<List<Expr>> sequence) {
    this.sequence = sequence;
    this.lexer = lexer;
    this.bindings = bindings;
    this.guard = guard;
  }

  TextSelection parse() {
    TextSelection selection = selection();
    refuse("the elements that give no words are chosen when indexing (--skip)", "without content");
    return selection;
  }

  private TextSelection selection() {
    guard.enter();
    List<TextSelection> operands = new ArrayList<>();
    do {
      operands.add(conjunction());
    } while (lexer.accept("ftor"));
    TextSelection selection =
        operands.size() == 1 ? operands.get(0) : admit(new TextSelection.Or(List.copyOf(operands)));
    List<UnaryOperator<TextSelection>> filters = new ArrayList<>();
    while (true) {
      // As the standard says, the order is checked before the other filters of its list.
      if (lexer.accept("ordered")) {
        selection = admit(new TextSelection.Ordered(selection));
        continue;
      }
      UnaryOperator<TextSelection> filter = filter();
      if (filter == null) {
        break;
      }
      filters.add(filter);
    }
    for (UnaryOperator<TextSelection> filter : filters) {
      selection = admit(filter.apply(selection));
    }
    if (lexer.peek().is("using") || lexer.peek().is("weight") || lexer.peek().is("occurs")) {
      throw lexer.error(
          "'"
              + lexer.peek().text()
              + "' is out of place: after a search string come 'occurs', 'using' and 'weight', in"
              + " this order, then 'ordered', 'window', 'distance' and 'at'",
          lexer.peek().start());
    }
    guard.leave();
    return selection;
  }

  private @Nullable UnaryOperator<TextSelection> filter() {
    refuse("the index knows no sentences or paragraphs", "same", "different");
    if (lexer.accept("window")) {
      int size = integer();
      unit();
      return operand -> new TextSelection.Window(operand, size);
    } else if (lexer.accept("distance")) {
      Range range = range();
      unit();
      return operand -> new TextSelection.Distance(operand, range);
    } else if (lexer.accept("entire")) {
      lexer.expect("content");
      return operand -> new TextSelection.Anchored(operand, Anchor.ENTIRE_CONTENT);
    } else if (lexer.accept("at start")) {
      return operand -> new TextSelection.Anchored(operand, Anchor.AT_START);
    } else if (lexer.accept("at end")) {
      return operand -> new TextSelection.Anchored(operand, Anchor.AT_END);
    } else if (lexer.accept("at")) {
      throw lexer.expected("'start' or 'end'");
    }
    return null;
  }

  private void unit() {
    refuse("distances are counted in words", "sentences", "paragraphs");
    lexer.expect("words");
  }

  private TextSelection conjunction() {
    List<TextSelection> operands = new ArrayList<>();
    do {
      TextSelection operand = negation();
      while (lexer.accept("not")) {
        lexer.expect("in");
        operand = admit(new TextSelection.NotIn(operand, negation()));
      }
      operands.add(operand);
    } while (lexer.accept("ftand"));
    if (lexer.peek().is("ftnot")) {
      throw lexer.expected("'ftand' or 'ftor' before 'ftnot'");
    }
    return operands.size() == 1
        ? operands.get(0)
        : admit(new TextSelection.And(List.copyOf(operands)));
  }

  private TextSelection negation() {
    return lexer.accept("ftnot") ? admit(new TextSelection.Not(primary())) : primary();
  }

  private TextSelection primary() {
    TextSelection selection;
    if (lexer.accept("(")) {
      selection = selection();
      lexer.expect(")");
    } else {
      Words words = words();
      selection = words;
      if (lexer.accept("occurs")) {
        selection = admit(new TextSelection.Occurs(words, range()));
        lexer.expect("times");
      }
    }
    if (lexer.peek().is("using")) {
      int start = lexer.peek().start();
      selection = guard.admitCopy(handDown(selection, options(), start), selection);
    }
    if (lexer.accept("weight")) {
      int start = lexer.peek().start();
      double weight = number();
      if (!(weight >= 0 && weight <= MAX_WEIGHT)) {
        throw lexer.error("expected a weight from 0 to " + MAX_WEIGHT, start);
      }
      selection = admit(new TextSelection.Weighted(selection, Math.abs(weight)));
    }
    return selection;
  }

  private Words words() {
    List<String> strings = new ArrayList<>();
    if (!lexer.accept("{")) {
      addStrings(strings);
      return new Words(List.copyOf(strings), mode(), MatchOptions.NONE);
    }
    List<Expr> items = lexer.peek().is("}") ? List.of() : sequence.get();
    lexer.expect("}");
    for (Expr item : items) {
      if (!(item instanceof Expr.StringLiteral literal)) {
        return new Words(List.of(), items, mode(), MatchOptions.NONE);
      }
      strings.add(literal.value());
    }
    return new Words(List.copyOf(strings), mode(), MatchOptions.NONE);
  }

  private void addStrings(List<String> strings) {
    if (lexer.peek().kind() == Kind.VARIABLE
        && bindings.variable(lexer.peek()) instanceof List<?> list) {
      lexer.next();
      list.forEach(string -> strings.add((String) string));
    } else {
      strings.add(string("a search string in quotes, a string variable, or a path in braces"));
    }
  }

  private String string(String expected) {
    Token token = lexer.peek();
    Object value = token.kind() == Kind.VARIABLE ? bindings.variable(token) : token.text();
    if ((token.kind() == Kind.STRING || token.kind() == Kind.VARIABLE)
        && value instanceof String string) {
      lexer.next();
      return string;
    }
    throw lexer.expected(expected);
  }

  private Mode mode() {
    if (lexer.accept("all")) {
      return lexer.accept("words") ? Mode.ALL_WORDS : Mode.ALL;
    } else if (lexer.accept("any")) {
      return lexer.accept("word") ? Mode.ANY_WORD : Mode.ANY;
    }
    return lexer.accept("phrase") ? Mode.PHRASE : Mode.ANY;
  }

  private Range range() {
    if (lexer.accept("exactly")) {
      int count = integer();
      return new Range(count, count);
    } else if (lexer.accept("at least")) {
      return new Range(integer(), Integer.MAX_VALUE);
    } else if (lexer.accept("at most")) {
      return new Range(Integer.MIN_VALUE, integer());
    } else if (lexer.accept("from")) {
      int min = integer();
      lexer.expect("to");
      return new Range(min, integer());
    }
    throw lexer.expected("'exactly', 'at least', 'at most' or 'from'");
  }

  private int integer() {
    int start = lexer.peek().start();
    double number = number();
    if (number != Math.rint(number)) {
      throw lexer.error("expected a whole number", start);
    }
    return (int) number; // Saturates; no document has more positions.
  }

  /** A literal or a variable, in braces or not. Variables from a command line are strings. */
  private double number() {
    boolean braced = lexer.accept("{");
    double sign = lexer.accept("-") ? -1 : 1;
    Token token = lexer.peek();
    Object value = token.kind() == Kind.VARIABLE ? bindings.variable(token) : token.text();
    double number;
    if (value instanceof Double given) {
      number = given;
    } else if (token.kind() != Kind.STRING
        && value instanceof String digits
        && NUMBER.matcher(digits).matches()) {
      number = Double.parseDouble(digits);
    } else {
      throw lexer.expected("a number, or a variable that holds one");
    }
    lexer.next();
    if (braced) {
      lexer.expect("}");
    }
    return sign * number;
  }

  private MatchOptions options() {
    MatchOptions options = MatchOptions.NONE;
    while (lexer.accept("using")) {
      int start = lexer.peek().start();
      MatchOptions next = option();
      if (options.overlaps(next)) {
        throw lexer.error("this option repeats or contradicts an earlier one", start);
      }
      options = options.within(next);
    }
    return options;
  }

  private MatchOptions option() {
    if (lexer.accept("language")) {
      return new MatchOptions(Set.of(), MatchOptions.AUTO_EDITS, string("a language in quotes"));
    }
    for (Option option : Option.values()) {
      if (lexer.accept(option.syntax())) {
        if (option == Option.STOP_WORDS) {
          refuse("stop words follow the index's analyzer", "union", "except");
        }
        return new MatchOptions(
            Set.of(option), option == Option.FUZZY ? edits() : MatchOptions.AUTO_EDITS, null);
      }
    }
    refuse("letter case follows the index's analyzer", "lowercase", "uppercase");
    refuse("synonyms follow the index's analyzer", "thesaurus");
    refuse("the list of stop words is that of the index's analyzer", "stop words");
    refuse("there are no extension options", "option");
    throw lexer.expected(
        Arrays.stream(Option.values())
            .map(Option::syntax)
            .collect(Collectors.joining(", ", "an option (", ", language)")));
  }

  private int edits() {
    Token token = lexer.peek();
    if (token.kind() != Kind.NUMBER && token.kind() != Kind.VARIABLE) {
      return MatchOptions.AUTO_EDITS;
    }
    int edits = integer();
    if (edits < 0 || edits > MAX_EDITS) {
      throw lexer.error("expected from 0 to " + MAX_EDITS + " errors", token.start());
    }
    lexer.expect("errors");
    return edits;
  }

  /** Puts {@code outer} in force wherever no inner option overrides it. */
  private TextSelection handDown(TextSelection selection, MatchOptions outer, int position) {
    return Selections.replace(
        selection,
        words -> {
          MatchOptions options = words.options().within(outer);
          if (options.wildcards() && options.fuzzy()) {
            throw lexer.error("'using wildcards' and 'using fuzzy' cannot be combined", position);
          }
          return new Words(words.strings(), words.computed(), words.mode(), options);
        });
  }

  private void refuse(String why, String... phrases) {
    int start = lexer.peek().start();
    for (String phrase : phrases) {
      if (lexer.accept(phrase)) {
        throw lexer.error("'" + phrase + "' is not supported: " + why, start);
      }
    }
  }

  private TextSelection admit(TextSelection selection) {
    List<TextSelection> operands = selection.operands();
    return guard.admit(selection, operands, operands.size() > 1 ? operands.size() : 0);
  }
}
