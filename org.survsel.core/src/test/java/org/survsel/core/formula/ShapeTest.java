package org.survsel.core.formula;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.testing.Expect;

class ShapeTest {
  /** A fit takes a column at once, and a prediction one value at a time. */
  @ParameterizedTest
  @ValueSource(ints = {3, 4, 7, 10})
  void manyValuesGiveWhatEachGivesAlone(int count) {
    Random random = new Random(count);
    List<Double> knots = random.doubles(count).sorted().boxed().toList();
    List<Double> weights = random.doubles(count - 1, -2, 2).boxed().toList();
    Shape shape = new Shape(null, 1, knots, weights);
    DoubleStream atKnots = knots.stream().mapToDouble(shape::position);
    double[] positions =
        DoubleStream.concat(atKnots, Arrays.stream(Vectors.grid(-2, 3, 200))).toArray();
    Expect.close(
        Arrays.stream(positions).map(shape::ofPosition).toArray(),
        shape.ofPositions(positions),
        Expect.EXACT,
        "bend");
  }
}
