package dev.xmlpath.internal.syntax;

/** The functions that a query may call. */
public enum Function {
  LAST(Expr.Type.NUMBER),
  POSITION(Expr.Type.NUMBER),
  COUNT(Expr.Type.NUMBER),
  STRING_LENGTH(Expr.Type.NUMBER),
  NUMBER(Expr.Type.NUMBER),
  SUM(Expr.Type.NUMBER),
  FLOOR(Expr.Type.NUMBER),
  CEILING(Expr.Type.NUMBER),
  ROUND(Expr.Type.NUMBER),
  ID(Expr.Type.NODES),
  DOC(Expr.Type.NODES),
  COLLECTION(Expr.Type.NODES),
  BY_LABEL(Expr.Type.NODES),
  LOCAL_NAME(Expr.Type.STRING),
  NAMESPACE_URI(Expr.Type.STRING),
  NAME(Expr.Type.STRING),
  STRING(Expr.Type.STRING),
  CONCAT(Expr.Type.STRING),
  SUBSTRING_BEFORE(Expr.Type.STRING),
  SUBSTRING_AFTER(Expr.Type.STRING),
  SUBSTRING(Expr.Type.STRING),
  NORMALIZE_SPACE(Expr.Type.STRING),
  TRANSLATE(Expr.Type.STRING),
  LOWER_CASE(Expr.Type.STRING),
  UPPER_CASE(Expr.Type.STRING),
  LABEL(Expr.Type.STRING),
  STARTS_WITH(Expr.Type.BOOLEAN),
  ENDS_WITH(Expr.Type.BOOLEAN),
  CONTAINS(Expr.Type.BOOLEAN),
  MATCHES(Expr.Type.BOOLEAN),
  BOOLEAN(Expr.Type.BOOLEAN),
  NOT(Expr.Type.BOOLEAN),
  TRUE(Expr.Type.BOOLEAN),
  FALSE(Expr.Type.BOOLEAN),
  LANG(Expr.Type.BOOLEAN);

  private final Expr.Type type;

  Function(Expr.Type type) {
    this.type = type;
  }

  public Expr.Type type() {
    return type;
  }
}
