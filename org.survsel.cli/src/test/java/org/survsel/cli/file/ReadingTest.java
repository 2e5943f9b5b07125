package org.survsel.cli.file;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.survsel.core.table.InputException;

class ReadingTest {
  @TempDir private Path dir;

  @Test
  void aPlainNumberIsTheNearestDoubleAndGivesItsTextBack() {
    Random random = new Random(1);
    PlainNumber number = new PlainNumber();
    for (int trial = 0; trial < 100_000; trial++) {
      BigDecimal decimal =
          BigDecimal.valueOf(random.nextLong() >> random.nextInt(60), 1 + random.nextInt(20));
      String text = decimal.toPlainString() + (trial % 10 == 0 ? "e-" + random.nextInt(300) : "");
      assertTrue(number.read(text.toCharArray(), 0, text.length()), text);
      assertEquals(Double.parseDouble(text), number.value(), text);
      if (text.length() <= 16 && !text.contains("e")) {
        assertEquals(text, PlainNumber.text(number.value(), number.shape()));
      }
    }
    for (String other :
        List.of("", "-", "007", ".5", "5.", "1.2.3", "1e5", "1.5e+", "1.5x", "1234567890123456")) {
      assertFalse(number.read(other.toCharArray(), 0, other.length()), other);
    }
  }

  @Test
  void aWorkbookThatUnpacksBeyondTheLimitIsRefused() throws IOException {
    Path file = dir.resolve("large.xlsx");
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(file))) {
      out.putNextEntry(new ZipEntry("xl/sharedStrings.xml"));
      out.write(new byte[3_000_000]);
    }
    String message =
        assertThrows(
                InputException.class, () -> Workbook.open(file, null, 2_000_000, warning -> {}))
            .getMessage();
    assertTrue(message.contains("more than 2 MB"), message);
  }
}
