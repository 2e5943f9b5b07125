package org.survsel.core.figures;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Axes have round values, whatever their range. */
class TicksTest {
  private static final Ticks.Room ROOM = new Ticks.Room(300, true);

  @Test
  void ratiosHaveRoundTicks() {
    assertEquals(
        List.of("0.5", "1", "2", "5"),
        Ticks.logarithmic(Math.log(0.45), Math.log(8), 1, new Ticks.Room(200, true)).labels());
    assertEquals(
        List.of("0.6", "0.8", "1", "1.2"),
        Ticks.logarithmic(Math.log(0.55), Math.log(1.25), 1, ROOM).labels());
  }

  @Test
  void anyRangeGetsTicksWithinItThatDifferAndSayWhereTheyAre() {
    Random random = new Random(1);
    for (int k = 0; k < 2000; k++) {
      double width = Math.pow(10, 8 * random.nextGaussian());
      double low = width * random.nextGaussian() * Math.pow(10, random.nextInt(6));
      Ticks ticks = Ticks.linear(low, low + width, ROOM);
      assertEquals(ticks.labels().size(), Set.copyOf(ticks.labels()).size());
      assertFalse(ticks.labels().isEmpty(), low + " " + width);
      for (int t = 0; t < ticks.at().length; t++) {
        assertEquals(ticks.at()[t], Double.parseDouble(ticks.labels().get(t)));
        assertEquals(low + width / 2, ticks.at()[t], 0.5001 * width);
      }
    }
  }

  @Test
  void wrappingLosesNoCharacterAndKeepsToItsRoom() {
    String text = "tumour_size_at_the_first_visit (mm), by \u75c5\u7406 report " + "x".repeat(70);
    List<String> lines = Lettering.PLAIN.wrapped(text, 120);
    assertEquals(text.replace(" ", ""), String.join("", lines).replace(" ", ""));
    assertTrue(Lettering.PLAIN.widest(lines) <= 120);
  }
}
