package org.survsel.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.survsel.cli.file.Hints;
import org.survsel.cli.file.TableFile;
import org.survsel.core.table.Column;
import org.survsel.core.table.Schema;
import org.survsel.core.table.Table;

/** Files as their owners have them. The right values are R's, to the digits given. */
class OwnersFilesTest {
  private static final Path CASES = Path.of("../org.survsel.core/src/test/resources/cases");
  private static final String TE = "--time time --event status";

  @TempDir private Path dir;

  private Call run(Path data, String line, Object... values) {
    return Call.of(
        line.replace("TE", TE) + " --data {} --out {}",
        Stream.concat(Stream.of(values), Stream.of(data, dir.resolve("out"))).toArray());
  }

  private List<String> cells(String table, String column) throws IOException {
    Column cells =
        TableFile.open(dir.resolve("out/" + table + ".csv"), Hints.NONE, warning -> {})
            .load(TableFile.Request.of(Schema::names, List.of()))
            .column(column);
    return IntStream.range(0, cells.size()).mapToObj(cells::text).toList();
  }

  private void assertCells(String table, String column, String expected) throws IOException {
    List<String> actual = cells(table, column);
    List<String> values = List.of(expected.split(" ", -1));
    for (int i = 0; i < values.size(); i++) {
      BigDecimal value = new BigDecimal(values.get(i));
      assertEquals(
          value.doubleValue(), Double.parseDouble(actual.get(i)), value.ulp().doubleValue() / 2);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          two-time-columns.csv|--time days_to_death --event vital_status --event-value Dead --censor-time days_to_last_follow_up|1.4247|Dropped 14
          dashes-as-reference.csv|TE|1.4247|Dropped 14
          not-available.csv|--time OS_MONTHS --event OS_STATUS --event-value 1:DECEASED|0.037431 -0.0074646|'PACKS'
          comment-lines.txt|--time OS_MONTHS --event OS_STATUS --event-value 1:DECEASED --covariates AGE|0.042563|
          comment-lines.txt|--time OS_MONTHS --event OS_STATUS --event-value 1:DECEASED --covariates AGE --delimiter \\t|0.042563|
          censor-flag.csv|--time AVAL --event CNSR --event-value 0|-1.067|
          event-spelling.csv|TE --event-value Dead --event-value dead --censored-value Alive|0.54586 -0.51749 0.0059434|'Not Reported'
          dates.csv|--origin hired --time left --event status|0.60229|
          code-999.csv|TE --missing-value x1=999|0.083661|Dropped
          code-999.csv|TE --missing-value 999|0.083661|Dropped
          zero-length-row.csv|TE --start entry|0.45890 -0.20007|of zero length
          unused-duplicate-name.csv|TE --covariates x1,x2|0.86480 -0.83305|
          unused-duplicate-name.csv|TE --exclude MARCH1|0.86480 -0.83305|
          space-separated.txt|TE|0.86194 -0.51664|
          """)
  void givesRsEstimates(String file, String options, String estimates, String warning)
      throws IOException {
    Call call = run(CASES.resolve(file), "cox " + options).succeeded();
    assertCells("coefficients", "estimate", estimates);
    assertTrue(warning == null ? call.err().isEmpty() : call.err().contains(warning), call.err());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          open-quotes.csv|cox TE --covariates x|2|Line 7 opens a quote
          two-time-columns.csv|cox --time days_to_death --event vital_status --event-value Dead --covariates stage|2|--censor-time
          below-limit.csv|cox TE|2|limit of detection
          unused-duplicate-name.csv|cox TE|2|Two columns are named 'MARCH1'
          binary.sav|cox TE|2|SPSS
          binary.dta|cox TE|2|Stata
          binary.xpt|cox TE|2|SAS
          code-999.csv|path TE --lambda 0,05|2|leading zero
          code-999.csv|cox TE --missing-value x9=999|2|no column 'x9'
          code-999.csv|path TE --lambda 0,5|0|read as the 2 numbers
          censor-flag.csv|cox --time AVAL --event CNSR|0|--event-value 0
          event-spelling.csv|cox TE --event-value Dead|0|looks like the event
          event-spelling.csv|cox TE --event-value Dead|0|looks like an unknown outcome
          """)
  void namesTheDoubt(String file, String line, int status, String message) {
    Call call = run(CASES.resolve(file), line);
    assertEquals(status, call.status(), call.err());
    assertTrue(call.err().contains(message), call.err());
  }

  @Test
  void longIdsStayApart() throws IOException {
    run(CASES.resolve("long-ids.csv"), "cox TE --cluster account").succeeded();
    assertCells("coefficients", "std_error", "0.1562454");
    run(CASES.resolve("long-ids.csv"), "frailty TE --cluster account").succeeded();
    assertCells("summary", "frailty_variance", "0.442");
  }

  @Test
  void namesAndLevelsWithCommasOrColonsAreMatchedWhole() throws IOException {
    Path file = CASES.resolve("comma-colon-names.csv");
    run(
            file,
            "cox TE --exclude {} --reference {} --interactions {}",
            "se x,Weight, kg,hsa-miR-93-5p",
            "site=Lung, NOS",
            "HLA-A*02:01:site")
        .succeeded();
    assertEquals(
        List.of("HLA-A*02:01", "site=Breast, NOS", "HLA-A*02:01:site=Breast, NOS"),
        cells("coefficients", "term"));
    run(file, "semipar TE --covariates site --smooth {}", "HLA-A*02:01,Weight, kg").succeeded();
    assertEquals(List.of("HLA-A*02:01", "Weight, kg"), cells("components", "term"));
    run(
            file,
            "el TE --calibration chisq --terms {} --region {}",
            "site=Lung, NOS",
            "Weight, kg,site=Lung, NOS")
        .succeeded();
    assertEquals(List.of("site=Lung, NOS"), cells("intervals", "term"));
  }

  private Path wide(int columns) throws IOException {
    StringBuilder text = new StringBuilder("time,status");
    IntStream.rangeClosed(1, columns).forEach(j -> text.append(",g").append(j));
    for (long i = 1; i <= 40; i++) {
      text.append('\n').append(i * 17 % 41).append(i % 4 > 0 ? ",1" : ",0");
      for (long j = 1; j <= Math.min(columns, 100_000); j++) {
        text.append(',').append((i * i * j + 7 * i + j * j) % 97);
      }
    }
    return Files.writeString(dir.resolve("wide.csv"), text);
  }

  @Test
  void aHundredThousandColumnsAreReadAndTheLimitIsNamed() throws IOException {
    run(wide(100_000), "cox TE --covariates g1,g2").succeeded();
    assertCells("coefficients", "estimate", "0.001021625 -0.004897248");
    run(wide(1_000_000), "cox TE --covariates g1,g2").refused("more than 1000000 columns");
  }

  private Path text(String content) throws IOException {
    return Files.writeString(dir.resolve("data.csv"), content.replace('/', '\n'));
  }

  @Test
  void quotesNeitherSwallowRowsNorJoinDigits() throws IOException {
    String cox = "cox TE --covariates x";
    run(text("time,status,x,size/1,1,2,\"3/2,1,1,4/3,0,5,6\"/4,1,3,1"), cox)
        .refused("Line 2 opens a quote that takes the next rows");
    run(text("time,status,x/1,1,\"12\"5/2,1,1"), cox)
        .refused("Line 2 opens a quote, and text follows");
    run(text("time,status,x,note/1,1,2,\"one, 2/three\" /2,1,1,5\" tall/3,0,5,/4,1,3,"), cox)
        .succeeded();
    assertEquals(List.of("4"), cells("summary", "n"));
  }

  @Test
  void aHeaderMayStartWithAHashAndLevelsLoseTheirSpaces() throws IOException {
    Call call =
        run(
                text("# 5\" note/#id,time,status,f/1,1,1,B/2,2,1,A/3,3,1,B /4,4,1,A"),
                "cox TE --covariates f")
            .succeeded();
    assertTrue(call.err().contains("'B' and 'B '"), call.err());
  }

  /** The lung data on the second sheet, with dates for its times. */
  private static byte[] workbook(int rows) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Table lung =
        TableFile.open(Path.of("../examples/lung.csv"), Hints.NONE, warning -> {})
            .load(TableFile.Request.of(Schema::names, List.of()));
    try (Workbook book = new Workbook(bytes, "Test", "1.0")) {
      book.newWorksheet("Notes").value(0, 0, "Nothing here");
      Worksheet sheet = book.newWorksheet("Patients");
      List<String> names = List.of("from", "time", "status", "age", "wt.loss");
      IntStream.range(0, names.size()).forEach(c -> sheet.value(0, c, names.get(c)));
      for (int i = 0; i < rows; i++) {
        LocalDate from = LocalDate.of(2020, 1, 1).plusDays(i);
        sheet.value(i + 1, 0, from);
        sheet.style(i + 1, 0).format("dd.mm.yyyy").set();
        sheet.value(i + 1, 1, from.plusDays((long) lung.column("time").number(i)));
        sheet.style(i + 1, 1).format("m/d/yy").set();
        for (int c = 2; c < names.size(); c++) {
          if (!lung.column(names.get(c)).isMissing(i)) {
            sheet.value(i + 1, c, lung.column(names.get(c)).number(i));
          }
        }
      }
    }
    return bytes.toByteArray();
  }

  @Test
  void aWorkbookACompressedFileAndStandardInputGiveThePlainFilesResult() throws IOException {
    String cox = "cox TE --event-value 2 --covariates age,wt.loss";
    byte[] plain = Files.readAllBytes(Path.of("../examples/lung.csv"));
    run(Path.of("../examples/lung.csv"), cox).succeeded();
    List<String> expected = cells("baseline", "survival");
    Path book = Files.write(dir.resolve("lung.xlsx"), workbook(228));
    run(book, cox + " --origin from --sheet Patients").succeeded();
    assertEquals(expected, cells("baseline", "survival"));
    run(book, cox + " --sheet Visits").refused("Its sheets are 'Notes', 'Patients'");
    run(book, cox).refused("give --sheet");
    Path packed = dir.resolve("lung.csv.gz");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(packed))) {
      out.write(plain);
    }
    InputStream before = System.in;
    try {
      System.setIn(new ByteArrayInputStream(Files.readAllBytes(packed)));
      run(Path.of("-"), cox).succeeded();
    } finally {
      System.setIn(before);
    }
    assertEquals(expected, cells("baseline", "survival"));
    run(Files.write(packed, Arrays.copyOf(Files.readAllBytes(packed), 2000)), cox)
        .refused("damaged or incomplete");
  }

  private static byte[] mutated(byte[] original, byte[] marks, Random random) {
    byte[] bytes = original.clone();
    for (int change = random.nextInt(3); change >= 0; change--) {
      bytes[random.nextInt(bytes.length)] = marks[random.nextInt(marks.length)];
    }
    return bytes;
  }

  /** With one of its parts changed, so that the archive itself stays intact. */
  private static byte[] withMutatedPart(Path workbook, Random random) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipFile in = new ZipFile(workbook.toFile());
        ZipOutputStream out = new ZipOutputStream(bytes)) {
      for (ZipEntry entry : Collections.list(in.entries())) {
        byte[] part = in.getInputStream(entry).readAllBytes();
        out.putNextEntry(new ZipEntry(entry.getName()));
        out.write(
            random.nextInt(4) == 0 ? mutated(part, "<>\"/09Z-&".getBytes(UTF_8), random) : part);
      }
    }
    return bytes.toByteArray();
  }

  private void assertRefusedOrAllRowsCounted(Call call, int rows) throws IOException {
    if (call.status() != 2) {
      call.succeeded();
      assertEquals(
          rows,
          Integer.parseInt(cells("summary", "n").get(0))
              + Integer.parseInt(cells("summary", "rows_dropped").get(0)));
    }
  }

  @Test
  void aMutatedFileIsRefusedOrHasAllItsRowsCounted() throws IOException {
    Random random = new Random(1);
    byte[] book = workbook(30);
    Path intact = Files.write(dir.resolve("intact.xlsx"), book);
    byte[] text =
        Files.readString(CASES.resolve("open-quotes.csv")).replace("\"", "").getBytes(UTF_8);
    for (int trial = 0; trial < 150; trial++) {
      byte[] bytes =
          trial % 3 == 0
              ? mutated(book, new byte[] {0, 1, -1, 80}, random)
              : withMutatedPart(intact, random);
      assertRefusedOrAllRowsCounted(
          run(
              Files.write(dir.resolve("book.xlsx"), bytes),
              "cox TE --event-value 2 --origin from --sheet 2"),
          30);
      assertRefusedOrAllRowsCounted(
          run(
              Files.write(
                  dir.resolve("data.csv"), mutated(text, "\"\"\"\",# '".getBytes(UTF_8), random)),
              "cox TE --covariates x"),
          60);
    }
  }

  @Test
  void aFailedWriteLeavesTheFolderAsItWasAndAReplacedFileKeepsItsPermissions() throws IOException {
    Path out = dir.resolve("out");
    run(CASES.resolve("code-999.csv"), "cox TE").succeeded();
    Map<String, String> before = Call.files(out);
    try (OutputFolder folder = new OutputFolder(out)) {
      for (String table : List.of("summary", "fresh", "coefficients")) {
        folder.table(table, List.of("other")).close();
      }
      try (Stream<Path> staged =
          Files.find(
              out,
              2,
              (path, kind) -> path.endsWith("coefficients.csv") && !path.getParent().equals(out))) {
        Files.delete(staged.findFirst().orElseThrow());
      }
      assertThrows(IOException.class, folder::commit);
    }
    assertEquals(before, Call.files(out));
    if (out.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      Files.setPosixFilePermissions(
          out.resolve("model.json"), PosixFilePermissions.fromString("rw-r-----"));
      run(CASES.resolve("code-999.csv"), "cox TE --covariates x2").succeeded();
      assertEquals(
          "rw-r-----",
          PosixFilePermissions.toString(Files.getPosixFilePermissions(out.resolve("model.json"))));
    }
  }
}
