package org.epionset.program.live;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.common.KafkaException;
import org.epionset.BadInputException;
import org.epionset.Heap;
import org.epionset.UnavailableException;
import org.epionset.edge.wire.BackOff;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Threads that work until they are closed, and start again whenever Kafka fails them. */
public final class Workers implements AutoCloseable {
  /** Work that ends only by an exception. */
  public interface Work {
    void run() throws InterruptedException;
  }

  private static final Logger LOG = LoggerFactory.getLogger(Workers.class);
  private static final Duration SETTLED = Duration.ofMinutes(1);

  private final List<Thread> threads = new ArrayList<>();
  private final CompletableFuture<Void> broken = new CompletableFuture<>();
  private volatile boolean closed;

  public void start(String name, Work work) {
    Thread thread = new Thread(() -> keepAt(name, work), "epionset-" + name);
    thread.setDaemon(true);
    thread.setUncaughtExceptionHandler((dead, failure) -> broken.completeExceptionally(failure));
    threads.add(thread);
    thread.start();
  }

  /**
   * Returns when this thread is interrupted. It throws if a worker has failed for good, so that the
   * process ends.
   */
  public void await() {
    try {
      broken.get();
    } catch (InterruptedException stopped) {
      LOG.debug("Stopping.");
    } catch (ExecutionException e) {
      throw new UnavailableException(
          (e.getCause() instanceof BadInputException known
                  ? known.getMessage()
                  : "stopped by " + e.getCause())
              + (e.getCause() instanceof OutOfMemoryError ? "; " + Heap.REMEDY : ""),
          e);
    }
  }

  @Override
  public void close() {
    closed = true;
    threads.forEach(Thread::interrupt);
    try {
      for (Thread thread : threads) {
        thread.join(SETTLED.toMillis());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void keepAt(String name, Work work) {
    try {
      for (int failures = 1; !closed; failures++) {
        long start = System.nanoTime();
        try {
          work.run();
        } catch (UnavailableException | KafkaException e) {
          if (!closed) {
            failures = System.nanoTime() - start > SETTLED.toNanos() ? 1 : failures;
            LOG.warn("The {} waits for Kafka: {}", name, e.getMessage());
            Thread.sleep(BackOff.after(failures).toMillis());
          }
        }
      }
    } catch (InterruptedException stopped) {
      LOG.debug("The {} stops.", name);
    }
  }
}
