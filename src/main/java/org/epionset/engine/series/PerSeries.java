package org.epionset.engine.series;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A setting for all series, with exceptions. In an exception's key an empty region stands for every
 * region, and an empty indicator for every indicator.
 */
public record PerSeries<T>(T shared, Map<SeriesId, T> exceptions) implements Serializable {
  public static <T> PerSeries<T> all(T shared) {
    return new PerSeries<>(shared, Map.of());
  }

  public T of(SeriesId series) {
    return exceptions.getOrDefault(scopeOf(series), shared);
  }

  /** The narrowest key that covers the series; {@link SeriesId#ALL} if no exception does. */
  public SeriesId scopeOf(SeriesId series) {
    if (!exceptions.isEmpty()) {
      List<String> indicators = series.indicators();
      for (List<SeriesId> scopes :
          List.of(
              indicators.stream().map(each -> new SeriesId(series.region(), each)).toList(),
              List.of(new SeriesId(series.region(), "")),
              indicators.stream().map(each -> new SeriesId("", each)).toList())) {
        for (SeriesId scope : scopes) {
          if (exceptions.containsKey(scope)) {
            return scope;
          }
        }
      }
    }
    return SeriesId.ALL;
  }

  public Stream<T> values() {
    return Stream.concat(Stream.of(shared), exceptions.values().stream());
  }

  public <U> PerSeries<U> map(Function<T, U> change) {
    Map<SeriesId, U> changed = new TreeMap<>();
    exceptions.forEach((scope, value) -> changed.put(scope, change.apply(value)));
    return new PerSeries<>(change.apply(shared), changed);
  }
}
