package org.epionset.program.serve;

import java.util.concurrent.Semaphore;
import java.util.function.Supplier;

/**
 * Lets one report or look back run at a time, since each takes every core. Few requests may wait
 * for it, so that others are still answered.
 */
final class HeavyWork {
  private static final int MOST_AT_HAND = 4;

  private final Semaphore places = new Semaphore(MOST_AT_HAND);

  <T> T run(Supplier<T> work) {
    if (!places.tryAcquire()) {
      throw new RefusedException(503, "the server is busy with other reports; try again shortly");
    }
    try {
      synchronized (this) {
        return work.get();
      }
    } finally {
      places.release();
    }
  }
}
