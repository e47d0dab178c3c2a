package org.epionset.math.model;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A model as it is given or fitted. Most have one candidate on each side of the change.
 *
 * @param after if absent, the first law returns
 */
public record ModelParameters(
    Family family, List<Regime> before, List<Regime> during, @Nullable Regime after)
    implements Serializable {
  public static ModelParameters of(Family family, Regime before, Regime during) {
    return new ModelParameters(family, List.of(before), List.of(during), null);
  }

  public boolean isOnePair() {
    return before.size() == 1 && during.size() == 1;
  }
}
