package org.epionset.math.rule.uncertain;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.epionset.BadInputException;
import org.epionset.math.model.Model;

/**
 * A figure for each pair of candidates: a row for each law before or, without rows, one for all.
 */
public record PairValues(double all, List<List<Double>> rows) implements Serializable {
  public static final PairValues LEFT_OUT = of(Double.NaN);

  public static PairValues of(double all) {
    return new PairValues(all, List.of());
  }

  public PairValues orElse(double fallback) {
    return equals(LEFT_OUT) ? of(fallback) : this;
  }

  /** The figures row by row. A matrix of the wrong shape is refused under the given name. */
  double[] entries(String name, Model model) {
    int columns = model.duringCount();
    if (!rows.isEmpty()) {
      requireSize("rule." + name, rows, model.beforeCount());
    }
    for (int row = 0; row < rows.size(); row++) {
      requireSize("rule." + name + "[" + row + "]", rows.get(row), columns);
    }
    double[] entries = new double[model.beforeCount() * columns];
    Arrays.setAll(entries, i -> rows.isEmpty() ? all : rows.get(i / columns).get(i % columns));
    return entries;
  }

  private static void requireSize(String place, List<?> items, int size) {
    if (items.size() != size) {
      throw new BadInputException(place + " needs " + size + " entries, not " + items.size());
    }
  }
}
