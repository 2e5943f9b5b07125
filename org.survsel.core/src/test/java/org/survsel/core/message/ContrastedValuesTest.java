package org.survsel.core.message;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ContrastedValuesTest {
  @ParameterizedTest
  @CsvSource({
    "2012.24, 2010.87, 2012.2 with 2010.9",
    "2012, 2011, 2012 with 2011",
    "2000000000.68, 1999999999.26, 2000000000.7 with 1999999999.3",
    "2000000001, 2000000000, 2000000001 with 2000000000",
    "-7.401234, -7.400123, -7.4012 with -7.4001",
    "58.2412, 42.8333, 58.24 with 42.83",
    "123456, 1.23456, 123500 with 1.235",
    "3.5, 0, 3.5 with 0",
    "1.23456, 1.23456, 1.235 with 1.235",
    "NaN, 1.23456, missing with 1.235"
  })
  void twoDigitsOfTheDifferenceShow(double one, double other, String expected) {
    assertEquals(expected, Wording.apart(one, " with ", other));
  }
}
