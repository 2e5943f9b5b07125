package org.survsel.cli.csv;

import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/** What the user said about a CSV file. Whatever is null is detected. */
public record CsvHints(
    @Nullable Charset encoding, @Nullable Character delimiter, @Nullable DecimalMark decimal) {}
