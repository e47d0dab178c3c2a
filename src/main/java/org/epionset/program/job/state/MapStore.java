package org.epionset.program.job.state;

import java.util.function.Function;
import java.util.function.IntFunction;
import org.apache.flink.api.common.state.MapState;
import org.apache.flink.util.FlinkRuntimeException;
import org.apache.flink.util.function.ThrowingRunnable;
import org.epionset.engine.series.QuarterStore;
import org.jspecify.annotations.Nullable;

/** One entry of a map state for each quarter. */
record MapStore<K, V, S>(
    MapState<K, S> state, IntFunction<K> key, Function<V, S> pack, Function<S, V> unpack)
    implements QuarterStore<V> {
  @Override
  public @Nullable V get(int quarter) {
    S value = valueOf(state, key.apply(quarter));
    return value == null ? null : unpack.apply(value);
  }

  @Override
  public void put(int quarter, V value) {
    ThrowingRunnable.unchecked(() -> state.put(key.apply(quarter), pack.apply(value))).run();
  }

  @Override
  public void remove(int quarter) {
    ThrowingRunnable.unchecked(() -> state.remove(key.apply(quarter))).run();
  }

  static <K, S> @Nullable S valueOf(MapState<K, S> state, K key) {
    try {
      return state.get(key);
    } catch (Exception e) {
      throw new FlinkRuntimeException(e);
    }
  }
}
