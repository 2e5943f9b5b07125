package org.survsel.validation;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.survsel.core.numeric.Vectors;

/** Files of little-endian doubles, which R reads and writes too. */
final class Doubles {
  private Doubles() {}

  static void write(Path file, Stream<double[]> parts) throws IOException {
    try (OutputStream out = Files.newOutputStream(file)) {
      for (double[] part : parts.toList()) {
        ByteBuffer bytes =
            ByteBuffer.allocate(part.length * Double.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asDoubleBuffer().put(part);
        out.write(bytes.array());
      }
    }
  }

  static double[] read(Path file) throws IOException {
    DoubleBuffer buffer =
        ByteBuffer.wrap(Files.readAllBytes(file)).order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer();
    return Vectors.of(buffer.remaining(), buffer::get);
  }
}
