package org.survsel.cli.file;

import org.jspecify.annotations.Nullable;

/** A value that stands for a missing one, in a column or, without one, in all. */
public record MissingCode(@Nullable String column, String value) {}
