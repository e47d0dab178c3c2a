package org.epionset;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/** Remembers a pure function's values, and starts afresh when it is full. Threads may share it. */
public final class Memo<K, V> {
  private final int capacity;
  private final Map<K, V> known = new ConcurrentHashMap<>(1024);

  public Memo(int capacity) {
    this.capacity = capacity;
  }

  public V get(K key, Function<K, V> function) {
    V value = known.get(key);
    if (value != null) {
      return value;
    }
    if (known.size() >= capacity) {
      known.clear();
    }
    return known.computeIfAbsent(key, function);
  }
}
