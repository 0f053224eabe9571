package dev.xmlpath.internal.plan;

import dev.xmlpath.internal.regex.Regex;
import dev.xmlpath.internal.substring.Clues;
import dev.xmlpath.internal.substring.Replacements;
import dev.xmlpath.internal.substring.SubstringScan;
import dev.xmlpath.internal.syntax.Comparison;
import dev.xmlpath.internal.syntax.Expr;
import dev.xmlpath.internal.syntax.Exprs;
import dev.xmlpath.internal.syntax.Function;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * A test that can hold only if a node's string value contains certain characters: {@code
 * contains()}, {@code starts-with()}, {@code ends-with()}, {@code matches()}, {@code
 * contains-token()} or {@code =}, perhaps behind functions that change case, spaces or single
 * characters, or that cut a part out.
 *
 * @param test the function, or {@code string()} for {@code =}
 * @param subject the nodes, of which the first is read
 * @param wrappers the calls around the subject, from the outside in
 * @param needle the string or the pattern, which does not depend on the context
 * @param flags those of a pattern
 */
record Substring(Function test, Expr subject, List<Expr.Call> wrappers, Expr needle, String flags) {
  /** Returns null if the expression is no such test. */
  static @Nullable Substring of(Expr expr) {
    if (expr instanceof Expr.Compare compare && compare.operator() == Comparison.EQ) {
      boolean flipped = compare.left() instanceof Expr.StringLiteral;
      Expr string = flipped ? compare.right() : compare.left();
      Expr needle = flipped ? compare.left() : compare.right();
      return needle instanceof Expr.StringLiteral
              && (string.type() == Expr.Type.STRING || string instanceof Expr.Context)
          ? of(Function.STRING, string, needle, "")
          : null;
    }
    if (!(expr instanceof Expr.Call call)) {
      return null;
    }
    List<Expr> arguments = call.arguments();
    return switch (call.function()) {
      case CONTAINS, STARTS_WITH, ENDS_WITH ->
          Exprs.usesContext(arguments.get(1))
              ? null
              : of(call.function(), arguments.get(0), arguments.get(1), "");
      case CONTAINS_TOKEN ->
          arguments.get(0) instanceof Expr.Context
                  && arguments.get(1) instanceof Expr.StringLiteral token
              ? of(
                  Function.CONTAINS_TOKEN,
                  arguments.get(0),
                  new Expr.StringLiteral(token.value().trim()),
                  "")
              : null;
      case MATCHES -> {
        List<String> pattern = Subjects.literals(call, 1);
        yield pattern == null
            ? null
            : of(
                Function.MATCHES,
                arguments.get(0),
                arguments.get(1),
                pattern.size() > 1 ? pattern.get(1) : "");
      }
      default -> null;
    };
  }

  private static @Nullable Substring of(Function test, Expr string, Expr needle, String flags) {
    List<Expr.Call> wrappers = new ArrayList<>();
    Expr inner = string;
    while (inner instanceof Expr.Call call && keepsClues(call)) {
      if (call.function() != Function.STRING) {
        wrappers.add(call);
      }
      inner = call.arguments().get(0);
    }
    return inner.type() == Expr.Type.NODES && Exprs.usesContext(inner) && !Exprs.usesPosition(inner)
        ? new Substring(test, inner, wrappers, needle, flags)
        : null;
  }

  private static boolean keepsClues(Expr.Call call) {
    return switch (call.function()) {
      case STRING, LOWER_CASE, UPPER_CASE, NORMALIZE_SPACE -> true;
      case SUBSTRING, SUBSTRING_BEFORE, SUBSTRING_AFTER ->
          call.arguments().stream().skip(1).noneMatch(Exprs::usesContext);
      case TRANSLATE -> Subjects.literals(call, 1) != null;
      default -> false;
    };
  }

  /** Whether it compares the start or the end of the subject's value as it is. */
  boolean isAffix() {
    return wrappers.isEmpty() && (test == Function.STARTS_WITH || test == Function.ENDS_WITH);
  }

  /** Strings of which what is tested must contain one, given the needle's value; or none. */
  List<String> literals(String value) {
    return test == Function.MATCHES
        ? Regex.parse(value, flags).literals()
        : value.isEmpty() ? List.of() : List.of(value);
  }

  /** What to search the subject for, given the needle's value. */
  SubstringScan.Sought sought(BytesRef value) {
    List<String> literals = literals(value.utf8ToString());
    Clues clues = Clues.anyOf(literals.isEmpty() ? List.of("") : literals, flags.contains("i"));
    for (Expr.Call call : wrappers) {
      clues =
          switch (call.function()) {
            case LOWER_CASE -> clues.before(Replacements.lowerCase());
            case UPPER_CASE -> clues.before(Replacements.upperCase());
            case NORMALIZE_SPACE -> clues.beforeNormalizing();
            case TRANSLATE -> {
              List<String> table = Objects.requireNonNull(Subjects.literals(call, 1));
              yield clues.before(Replacements.translating(table.get(0), table.get(1)));
            }
            default -> clues;
          };
    }
    return new SubstringScan.Sought(
        clues, test == Function.CONTAINS && wrappers.isEmpty() && Clues.isProof(value));
  }
}
