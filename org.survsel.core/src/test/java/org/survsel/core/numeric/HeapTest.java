package org.survsel.core.numeric;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;

@Isolated
class HeapTest {
  @Test
  void aRunWaitsForRoomThatAnotherHasClaimed() throws Exception {
    double most = 0.6 * (double) Runtime.getRuntime().maxMemory();
    CompletableFuture<Double> claimed = new CompletableFuture<>();
    CompletableFuture<Boolean> waited = new CompletableFuture<>();
    ExecutorService other = Executors.newSingleThreadExecutor();
    other.execute(
        () ->
            Heap.accounted(
                () -> {}, () -> claimed.complete(Heap.shortfall(most)) && waited.join()));
    try {
      assertEquals(0, claimed.get());
      Runnable cancelled =
          () -> {
            throw new CancellationException();
          };
      assertEquals(0, Heap.accounted(cancelled, () -> Heap.shortfall(1000)));
      assertThrows(
          CancellationException.class, () -> Heap.accounted(cancelled, () -> Heap.shortfall(most)));
      assertEquals(0, Heap.accounted(() -> waited.complete(true), () -> Heap.shortfall(most)));
      assertTrue(waited.isDone());
    } finally {
      waited.complete(true);
      other.shutdown();
    }
  }
}
