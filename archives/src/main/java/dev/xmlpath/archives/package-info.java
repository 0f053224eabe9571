/**
 * Reads archives and compressed files with Commons Compress. There is nothing to call: with this
 * module present, {@link dev.xmlpath.XmlFiles} finds it as a service when it meets such a file.
 *
 * <p>Everything streams, and nothing is unpacked to disk.
 */
@NullMarked
package dev.xmlpath.archives;

import org.jspecify.annotations.NullMarked;
