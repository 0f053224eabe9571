/**
 * XPath text to syntax tree and back. Nothing here knows Lucene.
 *
 * <p>{@link dev.xmlpath.internal.syntax.XPathParser} gives an {@link
 * dev.xmlpath.internal.syntax.Expr} in which prefixes are resolved, variables are replaced and
 * abbreviations are spelled out. Every fault that can be found without a document is found here,
 * while the text is at hand to point at, so later layers may trust a tree: operands have the right
 * types, calls the right number of arguments, and its depth is bounded.
 *
 * <p>XPath has no reserved words, so the lexer only cuts names; whether {@code div} is an element
 * or an operator follows from where the parser stands.
 */
@NullMarked
package dev.xmlpath.internal.syntax;

import org.jspecify.annotations.NullMarked;
