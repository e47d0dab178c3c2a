package org.epionset.engine.plugin;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import org.epionset.engine.series.Count;
import org.jspecify.annotations.Nullable;

/** Collects the values of an event or a status. What has no value is left out. */
public class FactSheet implements Facts {
  private final Map<String, Object> values = new LinkedHashMap<>(32);

  public void put(String name, @Nullable Object value) {
    if (value == null || (value instanceof Double number && !Double.isFinite(number))) {
      values.remove(name);
    } else {
      values.put(name, value);
    }
  }

  /** The period that the other values describe, with the figure that was judged if that differs. */
  public void putCount(Count count) {
    put("date", count.period().lastDay());
    put("cases", count.reportedCases());
    put("denominator", count.denominator());
    put("estimatedCases", count.adjustment() == null ? Double.NaN : count.cases());
  }

  @Override
  public @Nullable Object get(String name) {
    return values.get(name);
  }

  public void forEach(BiConsumer<String, Object> taker) {
    values.forEach(taker);
  }
}
