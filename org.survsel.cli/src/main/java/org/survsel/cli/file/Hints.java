package org.survsel.cli.file;

import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/** What the user said about a file. Whatever is null is detected. */
public record Hints(
    @Nullable Charset encoding,
    @Nullable Character delimiter,
    @Nullable DecimalMark decimal,
    @Nullable String sheet) {
  public static final Hints NONE = new Hints(null, null, null, null);
}
