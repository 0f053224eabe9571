/**
 * The {@code xmlpath} command: a thin layer over {@link dev.xmlpath.XmlIndex}.
 *
 * <p>A command extends {@code Subcommand}, is listed in {@code Main} and takes its options from
 * shared mixins: {@code Source} for an index or files to index on the fly, {@code QueryOptions} for
 * XPath, {@code OutputOptions} for rows. It prints through its {@code Console} and simply throws;
 * {@code Failures} turns each exception into a message and an exit status.
 */
@NullMarked
package dev.xmlpath.cli;

import org.jspecify.annotations.NullMarked;
