package org.survsel.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** A file saved in another way gives the clean file's result, or a message. */
class CsvInputTest {
  private static final String COX =
      "cox --data {} " + Call.DEATH + " --covariates age,bili,sex,chol --out {}";

  @TempDir private Path dir;

  private static String clean() throws IOException {
    return Files.readString(Path.of(Call.PBC)).replace(",m,", ",männlich,");
  }

  private Call fit(byte[] content) throws IOException {
    return Call.of(COX, Files.write(dir.resolve("data.csv"), content), dir.resolve("out"));
  }

  private static Named<byte[]> saved(String name, String text) {
    return Named.of(name, text.getBytes(UTF_8));
  }

  static Stream<Named<byte[]>> waysToSave() throws IOException {
    String text = clean();
    return Stream.of(
        saved("byte-order mark and quotes", "\ufeff" + text.replaceAll("[^,\n]+", "\"$0\"")),
        Named.of("UTF-16", text.replace(',', '\t').getBytes(StandardCharsets.UTF_16)),
        Named.of("UTF-16 without a mark", text.getBytes(StandardCharsets.UTF_16LE)),
        Named.of("Windows", text.replace("\n", "\r\n").getBytes("windows-1252")),
        saved("carriage returns", text.replace('\n', '\r')),
        saved("decimal commas", text.replace(',', ';').replace('.', ',')),
        saved("quoted decimal commas", text.replaceAll("(\\d+)\\.(\\d+)", "\"$1,$2\"")),
        saved("thousands", text.replaceAll(",(\\d)(\\d{3}),", ",\"$1,$2\",")),
        saved("sep line", "sep=;\n" + text.replace(',', ';')),
        saved("title", "PBC trial, export\n,,,\n" + text),
        saved("empty rows and columns", text.replace("\n", ",,\n\n,,,\n")),
        saved("NA", text.replaceAll(",(?=[,\n])", ",NA")),
        saved("dots", text.replaceAll(",(?=[,\n])", ",.")),
        saved("spaces", text.replace(",", "\u00a0, ")),
        saved("letter case", text.replaceFirst("time,status", "Time,STATUS")),
        saved("no last line break", text.strip()));
  }

  @ParameterizedTest
  @MethodSource("waysToSave")
  void givesTheCleanResult(byte[] content) throws IOException {
    fit(clean().getBytes(UTF_8)).succeeded();
    Map<String, String> expected = Call.files(dir.resolve("out"));
    fit(content).succeeded();
    assertEquals(expected, Call.files(dir.resolve("out")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ,14.5,|,high,|Column 'bili', row 1: 'high' is not a number
          ,14.5,|,"14,5",|the file has decimal points too
          ,14.5,|,14,5,|Line 2 has 21 cells
          ,14.5,|,"14.5,|Line 2 opens a quote
          ,14.5,|,Inf,|Column 'bili', row 1: the value is infinite
          ,albumin,|,bili,|Two columns are named 'bili'
          """)
  void namesTheCause(String cell, String replacement, String message) throws IOException {
    fit(clean().replaceFirst(cell, replacement).getBytes(UTF_8)).refused(message);
  }

  @Test
  void doesNotGuessBetweenThousandsAndDecimals() throws IOException {
    fit("time;status;age;bili;sex;chol\n1.200;2;1;1;1;1\n900;2;2;2;2;2\n".getBytes(UTF_8))
        .refused("'1.200' can be read in two ways");
  }

  @Test
  void refusesWhatIsNoTable() throws IOException {
    fit(new byte[0]).refused("is empty");
    fit(new byte[] {'P', 'K', 3, 4}).refused("Save it as CSV");
    fit(clean().lines().findFirst().orElseThrow().getBytes(UTF_8)).refused("no rows");
  }

  @Test
  void aMutatedFileGivesAResultOrAMessage() throws IOException {
    byte[] original = clean().lines().limit(60).collect(Collectors.joining("\n")).getBytes(UTF_8);
    byte[] marks = "\",;\t\n\r\0 -.e9x".getBytes(UTF_8);
    Random random = new Random(1);
    for (int trial = 0; trial < 200; trial++) {
      byte[] mutated =
          Arrays.copyOf(
              original, original.length - random.nextInt(2) * random.nextInt(original.length - 1));
      for (int change = random.nextInt(4); change >= 0; change--) {
        mutated[random.nextInt(mutated.length)] =
            random.nextInt(5) == 0 ? (byte) random.nextInt() : marks[random.nextInt(marks.length)];
      }
      Call call = fit(mutated);
      assertTrue(
          call.status() == 0 ? !call.out().contains("NaN") : call.status() == 2,
          call.out() + call.err());
    }
  }
}
