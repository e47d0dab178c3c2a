package org.epionset.math.rule;

/** What a rule says after a period. */
public enum Signal {
  NONE,
  ONSET,
  END,
  ONSET_AND_END
}
