/**
 * The terms and payloads of an XML field. Not public API.
 *
 * <p>A document's words come first, at their own positions from 0. Every other token follows at the
 * position of the last word, and the {@link dev.xmlpath.internal.token.Marker} is the last. {@link
 * dev.xmlpath.internal.token.XmlTerms} spells the terms, {@link
 * dev.xmlpath.internal.token.PairPayload} their payloads, and {@code WordMap} ties word positions
 * to nodes, so that each word is indexed once however deep it lies.
 */
@NullMarked
package dev.xmlpath.internal.token;

import org.jspecify.annotations.NullMarked;
