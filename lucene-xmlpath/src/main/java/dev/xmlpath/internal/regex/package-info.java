/**
 * The regular expressions of XPath, matched on UTF-8 without recursion.
 *
 * <p>{@link dev.xmlpath.internal.regex.Regex} parses a pattern into a tree, and gives matchers. A
 * pattern without back-references becomes an automaton that reads each byte once. Its deterministic
 * states are made only as a text reaches them, so compiling is cheap, and a pattern with
 * exponentially many states costs no more than following all its branches at once. Lucene's
 * automata are determinized whole and refuse such patterns, and they have no anchors.
 *
 * <p>No automaton can follow a back-reference. Those patterns, and the few whose counts multiply to
 * an enormous automaton, are matched by backtracking for a bounded number of steps.
 */
@NullMarked
package dev.xmlpath.internal.regex;

import org.jspecify.annotations.NullMarked;
