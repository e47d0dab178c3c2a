package org.epionset.engine.watch.outbreak;

import org.epionset.engine.series.Packer;

/** What the outbreak watch remembers of a series' area. A series without one has none of this. */
final class AreaState {
  /** The rest of the area, as a series of its own that is never judged. */
  OutbreakState rest = new OutbreakState();

  /** The series' baseline and scatter with the rest's level as a part of its exposure. */
  OutbreakState relation = new OutbreakState();

  /** The statistic against the series' own history, which decides what that history learns. */
  double ownStatistic;

  // The relation's weight in the expectation, and the Fisher information that the weeks gave of it.
  double trust = 1;
  double trustInformation;

  // The recent log likelihood ratio against the area's law, and the weeks in a row over its limit.
  double discord;
  int weeksApart;

  // The cases expected given the area, in the last period and the present stretch; NaN if unused.
  double expected = Double.NaN;
  double stretchExpected = Double.NaN;

  AreaState packed(Packer fields) {
    rest.pack(fields);
    relation.pack(fields);
    ownStatistic = fields.of(ownStatistic);
    trust = fields.of(trust);
    trustInformation = fields.of(trustInformation);
    discord = fields.of(discord);
    weeksApart = fields.of(weeksApart);
    expected = fields.of(expected);
    stretchExpected = fields.of(stretchExpected);
    return this;
  }
}
