package dev.xmlpath.edit;

import dev.xmlpath.edit.Statement.Item;
import dev.xmlpath.internal.syntax.Expr;
import dev.xmlpath.internal.syntax.Exprs;
import dev.xmlpath.internal.syntax.Function;
import dev.xmlpath.internal.syntax.XPathParser;
import dev.xmlpath.internal.syntax.XmlNames;
import dev.xmlpath.internal.tree.Kinds;
import dev.xmlpath.xpath.XPathContext;
import dev.xmlpath.xpath.XPathException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.namespace.QName;
import org.jspecify.annotations.Nullable;

/** Parses the grammar given in {@link XmlEdit}. Every fault is an {@link XPathException}. */
final class EditParser {
  private static final String LOCAL = XmlNames.LOCAL_NAME;
  private static final String QUALIFIED = "(?:Q\\{([^{}]*+)\\}|(" + LOCAL + "):)?(" + LOCAL + ")";
  private static final Pattern WORD = Pattern.compile(LOCAL);
  private static final Pattern NAME = Pattern.compile(QUALIFIED);
  private static final Pattern ATTRIBUTE =
      Pattern.compile("attribute\\s++(?=" + QUALIFIED + "\\s*+\\{)");
  private static final Pattern VARIABLE = Pattern.compile("\\$(" + LOCAL + ")");
  private static final Pattern ENCLOSED = Pattern.compile("\\{[^{}]*?\\$(" + LOCAL + ")");
  private static final Pattern TEXT = Pattern.compile("text\\s*+(?=\\{)");

  private final String text;
  private final XPathContext context;

  /** The variables of the loops around the present place. Each finds its node by a late label. */
  private Map<String, Expr> loopVariables = Map.of();

  private int loops;
  private final List<String> warnings = new ArrayList<>();

  /** An edit's statements, and what in them may not do what its author meant. */
  record Parsed(List<Statement> statements, List<String> warnings) {}

  /** Always at the start of a token, or at the end. */
  private int at;

  private EditParser(String text, XPathContext context) {
    this.text = text;
    this.context = context;
    moveTo(0);
  }

  static Parsed parse(String text, XPathContext context) {
    EditParser parser = new EditParser(text, context);
    List<Statement> statements = parser.statements();
    if (parser.at < text.length()) {
      throw parser.expected("',' or the end of the statement");
    }
    return new Parsed(statements, List.copyOf(parser.warnings));
  }

  /** The statement that renames nodes to a name that was computed. */
  static Statement.Rename rename(Expr target, String name, XPathContext context) {
    try {
      return new EditParser(name, context).rename(target, name, 0);
    } catch (XPathException e) {
      throw new EditException(e.reason());
    }
  }

  /** Parses a path on its own, as if it were a statement's target. */
  static Expr path(String text, XPathContext context) {
    EditParser parser = new EditParser(text, context);
    Expr target = parser.target();
    if (parser.at < text.length()) {
      throw parser.expected("the end of the path");
    }
    return target;
  }

  private List<Statement> statements() {
    List<Statement> statements = new ArrayList<>();
    do {
      statements.add(statement());
    } while (symbol(','));
    return List.copyOf(statements);
  }

  /** What follows {@code for}, or the comma between two of its variables. */
  private Statement loop() {
    if (++loops > context.limits().nesting()) {
      throw new XPathException("the loops nest too deeply", text, at);
    }
    MatchResult name = take(VARIABLE);
    if (name == null) {
      throw expected("a variable, such as $p");
    }
    expect("in");
    Expr nodes = target();
    // An inner loop may use the name again, so the evaluator knows a variable by its depth.
    Expr.Variable label = new Expr.Variable("label" + loops, Expr.Type.STRING);
    Map<String, Expr> outer = loopVariables;
    loopVariables = new HashMap<>(outer);
    loopVariables.put(name.group(1), new Expr.Call(Function.BY_LABEL, List.of(label)));
    Expr condition = word("where") ? local(at, expression()) : null;
    List<Statement> body;
    if ((condition == null && symbol(',')) || word("for")) {
      body = List.of(loop());
    } else {
      expect("return");
      boolean several = symbol('(');
      body = several ? statements() : List.of(statement());
      if (several && !symbol(')')) {
        throw expected("',' or ')'");
      }
    }
    loopVariables = outer;
    loops--;
    return new Statement.For(label.name(), nodes, condition, body);
  }

  private Statement statement() {
    if (word("for")) {
      return loop();
    }
    if (word("insert")) {
      nodeOrNodes();
      List<Item> content = content();
      InsertPosition position = position();
      return new Statement.Insert(target(), position, content);
    }
    if (word("delete")) {
      nodeOrNodes();
      return new Statement.Delete(target());
    }
    if (word("replace")) {
      boolean value = word("value");
      if (value) {
        expect("of");
      }
      nodeOrNodes();
      Expr target = target();
      expect("with");
      return value
          ? new Statement.ReplaceValue(target, value())
          : new Statement.Replace(target, content());
    }
    if (word("rename")) {
      nodeOrNodes();
      Expr target = target();
      expect("as");
      return rename(target);
    }
    throw expected("'insert', 'delete', 'replace', 'rename' or 'for'");
  }

  private void nodeOrNodes() {
    if (!word("nodes")) {
      expect("node");
    }
  }

  private InsertPosition position() {
    if (word("before")) {
      return InsertPosition.BEFORE;
    }
    if (word("after")) {
      return InsertPosition.AFTER;
    }
    if (word("into")) {
      return InsertPosition.LAST;
    }
    if (!word("as")) {
      throw expected("'before', 'after', 'into', 'as first into' or 'as last into'");
    }
    boolean first = word("first");
    if (!first && !word("last")) {
      throw expected("'first' or 'last'");
    }
    expect("into");
    return first ? InsertPosition.FIRST : InsertPosition.LAST;
  }

  private Statement rename(Expr target) {
    int start = at;
    Expr name = expression();
    if (name instanceof Expr.StringLiteral literal) {
      return rename(target, literal.value(), start);
    } else if (!usesLoopVariable(name)) {
      throw new XPathException("expected the new name in quotes, or a variable", text, start);
    }
    return new Statement.RenameTo(target, local(start, name), context);
  }

  private static boolean usesLoopVariable(Expr expr) {
    return expr instanceof Expr.Variable
        || Exprs.children(expr).stream().anyMatch(EditParser::usesLoopVariable);
  }

  private Statement.Rename rename(Expr target, String written, int start) {
    Matcher name = NAME.matcher(written);
    if (!name.matches()) {
      throw new XPathException("'" + written + "' is not an XML name", text, start);
    }
    return new Statement.Rename(
        target,
        resolve(name, context.defaultNamespace(), Kinds.ELEMENT, start),
        resolve(name, "", Kinds.ELEMENT, start));
  }

  private QName resolve(MatchResult written, String defaultUri, int kind, int position) {
    String prefix = written.group(2);
    String uri = prefix != null ? context.namespaces().get(prefix) : written.group(1);
    if (prefix != null && uri == null) {
      throw new XPathException("the prefix '" + prefix + "' is not bound", text, position);
    }
    QName name =
        new QName(uri != null ? uri : defaultUri, written.group(3), prefix != null ? prefix : "");
    try {
      WellFormed.checkName(name, kind);
    } catch (EditException e) {
      throw new XPathException(String.valueOf(e.getMessage()), text, position);
    }
    return name;
  }

  private List<Item> content() {
    List<Item> items = new ArrayList<>();
    if (!text.startsWith("(", at) || startsExpression()) {
      addItem(items);
    } else if (symbol('(') && !symbol(')')) {
      do {
        addItem(items);
      } while (symbol(','));
      if (!symbol(')')) {
        throw expected("',' or ')'");
      }
    }
    return List.copyOf(items);
  }

  /** Tells {@code (//a)[1]} from a sequence. */
  private boolean startsExpression() {
    try {
      return XPathParser.parseEmbedded(text, at, context, loopVariables).end() > at;
    } catch (XPathException notOne) {
      return false;
    }
  }

  private void addItem(List<Item> items) {
    if (text.startsWith("<", at)) {
      while (text.startsWith("<", at)) {
        int end = DirectXml.end(text, at);
        refuseEnclosed(end);
        items.add(new Statement.Literal(DirectXml.parse(text, at, end, context)));
        moveTo(end);
      }
    } else if (take(TEXT) != null) {
      items.add(new Statement.Text(enclosed()));
    } else if (take(ATTRIBUTE) != null) {
      int start = at;
      MatchResult name = take(NAME);
      if (name == null) {
        throw expected("the attribute's name");
      }
      items.add(new Statement.Attribute(resolve(name, "", Kinds.ATTRIBUTE, start), enclosed()));
    } else {
      items.add(new Statement.Computed(value()));
    }
  }

  /** Braces in XML are characters, which nobody who writes a loop's variable in them wants. */
  private void refuseEnclosed(int end) {
    for (Matcher braces = ENCLOSED.matcher(text).region(at, end); braces.find(); ) {
      if (loopVariables.containsKey(braces.group(1))) {
        throw new XPathException(
            "XML in an edit is taken as written, so braces compute nothing; give computed content"
                + " beside it, as in (<b/>, text {$p/@n}), or write &#123; for a brace",
            text,
            braces.start());
      }
    }
  }

  private Expr enclosed() {
    if (!symbol('{')) {
      throw expected("'{'");
    }
    Expr value = text.startsWith("}", at) ? new Expr.StringLiteral("") : value();
    if (!symbol('}')) {
      throw expected("'}'");
    }
    return value;
  }

  private Expr value() {
    if (text.startsWith("<", at)) {
      throw new XPathException("expected a value, such as 'text' in quotes, found XML", text, at);
    }
    int start = at;
    Expr value = local(start, expression());
    if (Exprs.usesContext(value)) {
      warnings.add(
          "the context of this value is the document, and not each node that is changed; for a"
              + " value of each node write: for $n in PATH return replace value of node $n with"
              + " normalize-space($n)\n"
              + new XPathException("", text, start).caret());
    }
    return value;
  }

  /** Checks an expression that is evaluated in the document being edited. */
  private Expr local(int start, Expr expr) {
    if (namesDocuments(expr)) {
      throw new XPathException(
          (loops > 0 ? "a loop works in" : "new content comes from")
              + " the document being edited, so it cannot use doc() or collection()",
          text,
          start);
    }
    return expr;
  }

  private static boolean namesDocuments(Expr expr) {
    return Exprs.isCall(expr, Function.DOC)
        || Exprs.isCall(expr, Function.COLLECTION)
        || Exprs.operands(expr).stream().anyMatch(EditParser::namesDocuments);
  }

  private Expr target() {
    int start = at;
    Expr target = expression();
    if (target.type() != Expr.Type.NODES) {
      throw new XPathException("expected a path to the nodes to change", text, start);
    }
    return loopVariables.isEmpty() ? target : local(start, target);
  }

  private Expr expression() {
    XPathParser.Embedded parsed = XPathParser.parseEmbedded(text, at, context, loopVariables);
    moveTo(parsed.end());
    return parsed.expr();
  }

  private void moveTo(int position) {
    at = position;
    while (at < text.length() && WellFormed.isSpace(text.charAt(at))) {
      at++;
    }
  }

  private @Nullable Matcher peek(Pattern pattern) {
    Matcher matcher = pattern.matcher(text).region(at, text.length());
    return matcher.lookingAt() ? matcher : null;
  }

  private @Nullable MatchResult take(Pattern pattern) {
    Matcher match = peek(pattern);
    if (match != null) {
      moveTo(match.end());
    }
    return match;
  }

  private boolean word(String word) {
    Matcher match = peek(WORD);
    return match != null && match.group().equals(word) && take(WORD) != null;
  }

  private boolean symbol(char symbol) {
    if (at == text.length() || text.charAt(at) != symbol) {
      return false;
    }
    moveTo(at + 1);
    return true;
  }

  private void expect(String word) {
    if (!word(word)) {
      throw expected("'" + word + "'");
    }
  }

  private XPathException expected(String what) {
    Matcher word = peek(WORD);
    String found =
        at == text.length()
            ? "the end of the statement"
            : "'" + (word != null ? word.group() : Character.toString(text.codePointAt(at))) + "'";
    return new XPathException("expected " + what + ", found " + found, text, at);
  }
}
