package dev.xmlpath.xml;

import java.io.IOException;
import java.io.Reader;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/**
 * A DTD, entity or included file that has been found.
 *
 * @param name what messages call it
 * @param url what its own references are relative to
 */
record Resource(String name, String url, Opener text) {
  interface Opener {
    /** With a null encoding, the bytes say which they have. */
    Reader open(@Nullable Charset encoding) throws IOException;
  }
}
