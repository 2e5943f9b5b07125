package org.survsel.cli;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.survsel.cli.file.DecimalMark;
import org.survsel.cli.file.Header;
import org.survsel.cli.file.Hints;
import org.survsel.cli.file.MissingCode;
import org.survsel.core.table.InputException;
import picocli.CommandLine.Option;

/** The options of how the data file is read. */
final class InputFlags {
  @Option(
      names = "--data",
      required = true,
      paramLabel = "FILE",
      order = 0,
      description =
          "A CSV or other delimited file, also as .gz; an .xlsx workbook; or - for standard input.")
  private Path data = Path.of("");

  @Option(
      names = "--missing-value",
      paramLabel = "[COLUMN=]CODE",
      order = 93,
      description = "A value that stands for a missing one, in all columns or in one. Repeatable.")
  private List<String> missingValues = new ArrayList<>();

  @Option(
      names = "--sheet",
      paramLabel = "NAME",
      order = 94,
      description = "Of a workbook, by name or number. Default: the first.")
  private @Nullable String sheet;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      order = 95,
      description = "Of the CSV file, such as windows-1250. Default: detected.")
  private @Nullable Charset encoding;

  @Option(
      names = "--delimiter",
      paramLabel = "CHAR",
      order = 96,
      description = "Of the CSV file; also \\t, tab or space. Default: detected.")
  private @Nullable String delimiter;

  @Option(
      names = "--decimal",
      paramLabel = "MARK",
      order = 97,
      description = "point or comma. Default: detected.")
  private @Nullable DecimalMark decimal;

  Path data() {
    return data;
  }

  Hints hints() {
    return new Hints(encoding, delimiter == null ? null : character(delimiter), decimal, sheet);
  }

  private static char character(String name) {
    return switch (name.toLowerCase(Locale.ROOT)) {
      case "\\t", "tab" -> '\t';
      case "space", "blank" -> ' ';
      default -> {
        if (name.length() != 1) {
          throw new InputException(
              "--delimiter needs one character, \\t, tab or space, which '" + name + "' is not.");
        }
        yield name.charAt(0);
      }
    };
  }

  List<MissingCode> missingCodes(Header header) {
    List<MissingCode> codes = new ArrayList<>();
    for (String text : missingValues) {
      if (text.indexOf('=') <= 0) {
        codes.add(new MissingCode(null, text));
      } else {
        header.split(
            text,
            '=',
            "--missing-value",
            (column, code) -> {
              if (!header.has(column)) {
                throw new InputException(
                    "--missing-value: the table has no column '" + column + "'.");
              }
              codes.add(new MissingCode(column, code));
            });
      }
    }
    return codes;
  }
}
