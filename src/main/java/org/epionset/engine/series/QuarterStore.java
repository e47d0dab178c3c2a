package org.epionset.engine.series;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What one series keeps for each quarter. A value that was changed must be put again. */
public interface QuarterStore<V> {
  @Nullable V get(int quarter);

  void put(int quarter, V value);

  void remove(int quarter);

  static <V> QuarterStore<V> inMemory() {
    Map<Integer, V> values = new HashMap<>();
    return new QuarterStore<>() {
      @Override
      public @Nullable V get(int quarter) {
        return values.get(quarter);
      }

      @Override
      public void put(int quarter, V value) {
        values.put(quarter, value);
      }

      @Override
      public void remove(int quarter) {
        values.remove(quarter);
      }
    };
  }
}
