package dev.xmlpath.xml;

import java.nio.charset.Charset;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.xml.sax.EntityResolver;

/** The choices that an {@link XmlReader} holds; its methods describe them. */
record ReadSettings(
    XmlLimits limits,
    @Nullable Charset encoding,
    @Nullable Path folder,
    @Nullable LocalCatalog catalog,
    @Nullable EntityResolver resolver,
    Warnings warnings) {}
