package org.epionset.math.rule;

/** How finely a table is solved. */
public enum Effort {
  /** For a model that is given, and so may be exact. */
  FINE,
  /** For a fitted model, whose own error is far above that of a coarse grid. */
  COARSE
}
