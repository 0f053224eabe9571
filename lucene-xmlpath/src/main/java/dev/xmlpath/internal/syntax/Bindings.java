package dev.xmlpath.internal.syntax;

import dev.xmlpath.xpath.XPathContext;

/** Resolves the prefixes and variables of a query. */
final class Bindings {
  private final Lexer lexer;
  private final XPathContext context;

  Bindings(Lexer lexer, XPathContext context) {
    this.lexer = lexer;
    this.context = context;
  }

  Object variable(Token token) {
    String name = token.text();
    Object value = context.variables().get(name);
    if (value == null) {
      String advice = Spelling.suggestion(name, context.variables().keySet());
      if (advice.isEmpty()) {
        advice = "; bind it with --var " + name + "=VALUE or XPathContext.withVariable";
      }
      throw lexer.error("unknown variable $" + name + advice, token.start());
    }
    return value;
  }

  NodeTest nameTest(Token token, NodeTest.Kind kind) {
    String name = token.text();
    boolean braced = name.startsWith("Q{");
    int cut = name.indexOf(braced ? '}' : ':');
    String local = name.substring(cut + 1);
    String uri;
    if (name.startsWith("*")) {
      uri = null;
    } else if (braced) {
      uri = name.substring(2, cut).replaceAll("[ \t\r\n]+", " ").trim();
    } else if (cut >= 0) {
      uri = namespace(name.substring(0, cut), local, token);
    } else {
      uri = kind == NodeTest.Kind.ELEMENT ? context.defaultNamespace() : "";
    }
    return new NodeTest(kind, uri, local.equals("*") ? null : local);
  }

  private String namespace(String prefix, String local, Token token) {
    String uri = context.namespaces().get(prefix);
    if (uri == null) {
      throw lexer.error(
          "unknown prefix '"
              + prefix
              + "'; bind it with --ns "
              + prefix
              + "=URI or XPathContext.withNamespace, or write "
              + (local.equals("*") ? "*" : "*:" + local)
              + " for any namespace"
              + Spelling.suggestion(prefix, context.namespaces().keySet()),
          token.start());
    }
    return uri;
  }
}
