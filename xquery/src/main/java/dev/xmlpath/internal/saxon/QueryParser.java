package dev.xmlpath.internal.saxon;

import dev.xmlpath.internal.pushdown.ContainsText;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import net.sf.saxon.expr.BinaryExpression;
import net.sf.saxon.expr.Expression;
import net.sf.saxon.expr.Literal;
import net.sf.saxon.expr.Operand;
import net.sf.saxon.expr.RootExpression;
import net.sf.saxon.expr.StaticContext;
import net.sf.saxon.expr.StringLiteral;
import net.sf.saxon.expr.SystemFunctionCall;
import net.sf.saxon.expr.VennExpression;
import net.sf.saxon.expr.instruct.GlobalVariable;
import net.sf.saxon.expr.instruct.UserFunctionParameter;
import net.sf.saxon.expr.parser.ExpressionTool;
import net.sf.saxon.expr.parser.Loc;
import net.sf.saxon.expr.parser.Token;
import net.sf.saxon.functions.Concat31;
import net.sf.saxon.functions.SystemFunction;
import net.sf.saxon.om.StructuredQName;
import net.sf.saxon.query.AnnotationList;
import net.sf.saxon.query.QueryModule;
import net.sf.saxon.query.XQueryParser;
import net.sf.saxon.s9api.Location;
import net.sf.saxon.trans.XPathException;
import net.sf.saxon.value.SequenceType;
import net.sf.saxon.value.StringValue;
import org.jspecify.annotations.Nullable;

/**
 * Saxon's parser with three additions: {@code contains text}, a leading {@code /} that stands for
 * the collection, and variables that the caller binds without a declaration.
 */
final class QueryParser extends XQueryParser {
  /** The words that may follow an expression, and so end a selection. */
  private static final Set<String> AFTER_EXPRESSION =
      Set.of(
          "and",
          "or",
          "eq",
          "ne",
          "lt",
          "le",
          "gt",
          "ge",
          "is",
          "for",
          "let",
          "where",
          "group",
          "order",
          "stable",
          "count",
          "return",
          "satisfies",
          "else",
          "case",
          "default",
          "ascending",
          "descending",
          "empty",
          "collation",
          "start",
          "only",
          "end");

  /** After these, such a word is still the selection's, as in {@code at end}. */
  private static final Set<String> NEEDS_MORE = Set.of("using", "at", "thesaurus");

  private final IndexConfiguration configuration;

  /** The searches whose left operand may still grow, as in {@code a | b contains text 'x'}. */
  private final Set<Expression> unbracketed = Collections.newSetFromMap(new IdentityHashMap<>());

  private @Nullable String source;
  private int depth;

  QueryParser(StaticContext env, IndexConfiguration configuration) {
    super(env);
    this.configuration = configuration;
  }

  @Override
  public Expression parseExprSingle() throws XPathException {
    depth++;
    Expression parsed = super.parseExprSingle();
    if (!unbracketed.isEmpty()) {
      parsed = widen(parsed);
      unbracketed.remove(parsed);
    }
    boolean hasContext = getExecutable().getGlobalContextRequirement() != null;
    return --depth > 0 || hasContext ? parsed : onCollection(parsed);
  }

  @Override
  protected Expression parseInlineFunctionBody(
      AnnotationList annotations, List<UserFunctionParameter> parameters, SequenceType result)
      throws XPathException {
    int outer = depth;
    depth = 0;
    Expression function = super.parseInlineFunctionBody(annotations, parameters, result);
    depth = outer;
    return configuration.noteInlineFunction(function);
  }

  /** Replaces each root that has no context item. */
  private Expression onCollection(Expression expression) {
    if (expression instanceof RootExpression) {
      Expression collection =
          SystemFunction.makeCall("collection", env.makeRetainedStaticContext());
      ExpressionTool.copyLocationInfo(expression, collection);
      return collection;
    }
    for (Operand operand : expression.operands()) {
      if (operand.hasSameFocus()) {
        operand.setChildExpression(onCollection(operand.getChildExpression()));
      }
    }
    return expression;
  }

  @Override
  public Expression resolveVariableReference(int offset, StructuredQName name)
      throws XPathException {
    Object value = configuration.context().variables().get(name.getClarkName());
    return value == null || findRangeVariable(name) != null || isDeclared(name)
        ? super.resolveVariableReference(offset, name)
        : Literal.makeLiteral(VariableValues.of(value));
  }

  private boolean isDeclared(StructuredQName name) {
    for (GlobalVariable variable : ((QueryModule) env).getAllGlobalVariables()) {
      if (variable.getVariableQName().equals(name)) {
        return true;
      }
    }
    return false;
  }

  @Override
  protected Expression parseSimpleMappingExpression() throws XPathException {
    Expression searched = super.parseSimpleMappingExpression();
    if (!isKeywordPair("contains", "text")) {
      return searched;
    }
    int offset = t.currentTokenStartOffset;
    nextToken();
    nextToken();
    Expression search = selection(searched);
    setLocation(search, offset);
    unbracketed.add(search);
    return search;
  }

  /** Gives a search the operators to its left that bind more tightly than it does. */
  private Expression widen(Expression parsed) {
    boolean tighter =
        parsed instanceof VennExpression
            || (parsed instanceof SystemFunctionCall call && call.isCallOn(Concat31.class));
    if (!tighter && !(parsed instanceof BinaryExpression)) {
      return parsed;
    }
    Operand last = null;
    for (Operand operand : parsed.operands()) {
      operand.setChildExpression(widen(operand.getChildExpression()));
      last = operand;
    }
    if (tighter
        && last != null
        && last.getChildExpression() instanceof ContainsText search
        && unbracketed.contains(search)) {
      last.setChildExpression(search.searched());
      search.setSearched(parsed);
      return search;
    }
    return parsed;
  }

  /**
   * Reads a selection as far as XQuery lets it reach, and has the engine's parser judge it. Each
   * variable and each expression in braces becomes a value that the running query supplies.
   */
  private Expression selection(Expression searched) throws XPathException {
    StringBuilder text = new StringBuilder();
    TreeMap<Integer, Integer> offsets = new TreeMap<>();
    List<Expression> values = new ArrayList<>();
    Set<Integer> valueStarts = new HashSet<>();
    String previous = "";
    for (int brackets = 0; ; ) {
      Token token = t.currentToken;
      offsets.put(text.length(), t.currentTokenStartOffset);
      String word = token instanceof Token.NameToken name ? name.getValue() : "";
      boolean stopWords = word.equals("default") && text.toString().endsWith("stop words ");
      if (token.equals(Token.DOLLAR) || token.equals(Token.LCURLY)) {
        boolean braced = token.equals(Token.LCURLY);
        values.add(braced ? enclosed() : parseBasicStep(false));
        valueStarts.add(text.length() + (braced ? 1 : 0));
        text.append(braced ? "{$v" : "$v").append(values.size() - 1).append(braced ? "}" : "");
      } else if (token instanceof Token.StringLiteral) {
        String string = ((StringLiteral) parseStringLiteral(false)).stringify();
        text.append('\'').append(string.replace("'", "''")).append('\'');
      } else if (token instanceof Token.NumericLiteral number) {
        text.append(number.getValue().getStringValue());
        nextToken();
      } else if (token.equals(Token.LPAREN)
          || (brackets > 0 && (token.equals(Token.RPAREN) || token.equals(Token.COMMA)))) {
        brackets += token.equals(Token.LPAREN) ? 1 : token.equals(Token.RPAREN) ? -1 : 0;
        text.append(t.input.charAt(t.currentTokenStartOffset));
        nextToken();
      } else if (!word.isEmpty()
          && (!AFTER_EXPRESSION.contains(word) || NEEDS_MORE.contains(previous) || stopWords)) {
        text.append(word);
        nextToken();
      } else {
        break;
      }
      text.append(' ');
      previous = word;
    }
    ContainsText search = new ContainsText(searched, text.toString().strip(), values);
    try {
      search.selection(Collections.nCopies(values.size(), List.of(new StringValue("1"))));
    } catch (dev.xmlpath.xpath.XPathException e) {
      int at = Math.max(0, e.position() - ContainsText.PREFIX.length());
      if (!valueStarts.contains(at)) { // Otherwise the trial value may be at fault.
        int offset =
            at >= text.length() - 1 ? t.currentTokenStartOffset : offsets.floorEntry(at).getValue();
        grumble(e.reason(), "XPST0003", offset);
      }
    }
    return search;
  }

  private Expression enclosed() throws XPathException {
    nextToken();
    Expression value = parseExpression();
    readToken(Token.RCURLY);
    return value;
  }

  @Override
  public void setLocation(Expression expression, int offset) {
    super.setLocation(expression, offset);
    Checkpoint.hideBounds(expression);
  }

  /** Saxon blames the place that it has read up to, which is a token past the fault. */
  @Override
  protected void grumble(String message, StructuredQName code, int offset) throws XPathException {
    boolean readAhead =
        t != null && offset == t.inputOffset && !(t.currentToken instanceof Token.ComplexToken);
    super.grumble(message, code, readAhead ? t.currentTokenStartOffset : offset);
  }

  /** Counts lines and columns from 1, and in the module's text also inside an attribute's value. */
  @Override
  public Location makeNestedLocation(Location outer, int line, int column, String nearby) {
    if (t == null) {
      return super.makeNestedLocation(outer, line, column, nearby);
    }
    if (source == null) {
      source = t.input;
    }
    int fromOne = line == 0 ? column + 1 : column;
    int start = t.input.length() == source.length() ? 0 : Math.max(0, source.indexOf(t.input));
    int linesBefore = (int) source.substring(0, start).chars().filter(c -> c == '\n').count();
    int indent = line > 0 || start == 0 ? 0 : start - source.lastIndexOf('\n', start - 1) - 1;
    return new Loc(env.getSystemId(), linesBefore + line + 1, indent + fromOne);
  }
}
