package org.epionset.program.serve;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;

/** Lets each of many parties do something so many times in a minute. */
final class Allowance {
  private static final int MOST_PARTIES = 10_000;

  private final int most;
  private final Cache<String, AtomicInteger> used =
      Caffeine.newBuilder()
          .maximumSize(MOST_PARTIES)
          .expireAfterWrite(Duration.ofMinutes(1))
          .build();

  Allowance(int most) {
    this.most = most;
  }

  /** Refuses with HTTP 429 once the party has used its allowance up. */
  void spend(String party, String what) {
    if (used.get(party, unused -> new AtomicInteger()).incrementAndGet() > most) {
      throw new RefusedException(
          429, "more than " + most + " " + what + " in a minute; wait and try again");
    }
  }
}
