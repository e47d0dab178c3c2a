package org.epionset.program.job.state;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.epionset.engine.series.QuarterStore;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the values that a visit to one series has touched, so that each is read and written at most
 * once.
 */
final class VisitStore<V> implements QuarterStore<V> {
  private final QuarterStore<V> stored;
  private final Map<Integer, Optional<V>> touched = new HashMap<>();
  private final Set<Integer> changed = new HashSet<>();

  VisitStore(QuarterStore<V> stored) {
    this.stored = stored;
  }

  @Override
  public @Nullable V get(int quarter) {
    return touched
        .computeIfAbsent(quarter, number -> Optional.ofNullable(stored.get(number)))
        .orElse(null);
  }

  @Override
  public void put(int quarter, V value) {
    touched.put(quarter, Optional.of(value));
    changed.add(quarter);
  }

  @Override
  public void remove(int quarter) {
    touched.remove(quarter);
    changed.remove(quarter);
    stored.remove(quarter);
  }

  /** Ends the visit. */
  void flush() {
    if (!touched.isEmpty()) {
      changed.forEach(quarter -> stored.put(quarter, Objects.requireNonNull(get(quarter))));
      changed.clear();
      touched.clear();
    }
  }
}
