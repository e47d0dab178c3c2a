package org.epionset.math.model;

import java.io.Serializable;
import java.util.List;

/** The parameter of one law: a level or a chance or, for a chain, a row for each present state. */
public record Regime(double value, List<List<Double>> transitions) implements Serializable {
  public static Regime of(double value) {
    return new Regime(value, List.of());
  }
}
