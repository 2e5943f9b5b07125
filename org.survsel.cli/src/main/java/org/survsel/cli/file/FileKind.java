package org.survsel.cli.file;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.survsel.core.table.InputException;

/** Tells a file's format from its first bytes. */
final class FileKind {
  private static final int HEAD = 256;
  private static final String ZIP = "PK\3\4";
  private static final String UNPACK = "Unpack it; only gzip is read directly.";

  /** A format that is not read, and the way out. */
  private record Foreign(String start, String name, String wayOut) {}

  private static final List<Foreign> FOREIGN =
      List.of(
          new Foreign(
              "\\$FL[23]@|.{0,8}ASCII SPSS PORT|.{40}ASCII SPSS PORT",
              "an SPSS file",
              "Save it as CSV in SPSS, with value labels in place of data values"
                  + orInR("read_spss(\"data.sav\")")),
          new Foreign(
              "<stata_dta>|[\\x66-\\x73][\\x01\\x02]\\x01\\x00",
              "a Stata file",
              "Write it with Stata's export delimited" + orInR("read_dta(\"data.dta\")")),
          new Foreign(
              "HEADER RECORD\\*{7}LIB|\\*\\*COMPRESSED\\*\\*",
              "a SAS transport file",
              "It holds no value labels, so list its coded categories with --categorical. Write it"
                  + " with PROC EXPORT, or convert it in R:"
                  + writing("haven::read_xpt(\"data.xpt\")")),
          new Foreign(
              "\\x00{12}\\xc2\\xea\\x81",
              "a SAS data set",
              "Write it with PROC EXPORT"
                  + orInR("read_sas(\"data.sas7bdat\", \"formats.sas7bcat\")")
                  + "\nLeave out the second file if the data have no catalog of formats."),
          new Foreign(
              "\\xd0\\xcf\\x11\\xe0",
              "an old or encrypted workbook",
              "Save it as CSV, or as .xlsx without a password."),
          new Foreign(
              "RD[XA][23]\n|X\n\\x00\\x00\\x00",
              "an R data file",
              "Write it with R's write.csv and row.names = FALSE."),
          new Foreign("PAR1\\x15", "a Parquet file", "Write it as CSV."),
          new Foreign(
              "BZh\\d1AY|\\xfd7zXZ|7z\\xbc\\xaf|\\x28\\xb5\\x2f\\xfd|\\x1f\\x8b|PK\\x03\\x04",
              "an archive",
              UNPACK));

  private FileKind() {}

  /** Without as_factor, categories would be written as their codes, and fitted as numbers. */
  private static String orInR(String reading) {
    return ", or convert it in R, so that labelled categories stay text:"
        + writing("haven::as_factor(haven::" + reading + ")");
  }

  private static String writing(String data) {
    return "\nwrite.csv(" + data + ", \"data.csv\", row.names = FALSE, na = \"\")";
  }

  static String head(InputStream in) throws IOException {
    return new String(in.readNBytes(HEAD), StandardCharsets.ISO_8859_1);
  }

  private static boolean startsWith(Path file, String signature) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return head(in).startsWith(signature);
    }
  }

  static boolean isGzip(Path file) throws IOException {
    return startsWith(file, "\37\u008b");
  }

  static boolean isZip(Path file) throws IOException {
    return startsWith(file, ZIP);
  }

  static void requireText(String head) {
    for (Foreign format : FOREIGN) {
      if (Pattern.compile(format.start(), Pattern.DOTALL).matcher(head).lookingAt()) {
        throw new InputException(
            "The data are in " + format.name() + ", which is not read. " + format.wayOut());
      }
    }
  }
}
