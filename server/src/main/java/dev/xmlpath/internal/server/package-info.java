/**
 * The page of {@code xmlpath serve}, and the JSON API behind it.
 *
 * <pre>{@code
 * try (XmlServer server = XmlServer.start(index, settings)) {
 *   System.out.println(server.uri());
 * }
 * }</pre>
 *
 * <p>{@link XmlServer} and {@link Exchange} alone know HTTP. A request passes the {@link
 * HostGuard}, gets a snapshot and a clock of its own as a {@link Request}, and goes to {@link
 * SearchApi}, {@link StructureApi} or {@link DocumentApi}, which answer with maps and lists. A
 * {@link Search} is what the text in the page's one box means.
 *
 * <p>The page is the plain files among this package's resources. It makes every element itself and
 * gives documents' text only to text nodes, which its content security policy enforces.
 */
@NullMarked
package dev.xmlpath.internal.server;

import org.jspecify.annotations.NullMarked;
