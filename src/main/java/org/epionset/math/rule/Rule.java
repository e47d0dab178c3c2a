package org.epionset.math.rule;

import java.io.Serializable;
import org.epionset.math.model.Model;

/** An optimal stopping problem with its parameters. */
public interface Rule extends Serializable {
  /** The rule's name, as settings and records spell it. */
  String name();

  /** Deterministic: equal inputs give equal tables. */
  Solution solve(Model model, Effort effort);

  /** The table whose {@link ValueTable#values} these are. Their layout is a stored format. */
  ValueTable open(Model model, float[] values);
}
