package org.epionset.job.state;

import java.util.ArrayList;
import java.util.List;
import org.epionset.calendar.Season;
import org.epionset.feed.PackedBytes;
import org.epionset.monitor.NamedTable;
import org.jspecify.annotations.Nullable;

/** The tables of one series, by season. Only the cache of the last look-up ever changes. */
public final class Assignments {

  record Assignment(Season season, long hash, long writtenAt) {}

  final List<Assignment> all;

  @Nullable Season lastSeason;
  @Nullable NamedTable lastTable;

  Assignments(List<Assignment> all) {
    this.all = List.copyOf(all);
  }

  void writeTo(PackedBytes out) {
    out.putLong(all.size());
    for (Assignment assignment : all) {
      out.putSeason(assignment.season());
      out.putLong(assignment.hash());
      out.putLong(assignment.writtenAt());
    }
  }

  static Assignments readFrom(PackedBytes.Reader in) {
    List<Assignment> all = new ArrayList<>();
    for (int left = in.nextInt(); left > 0; left--) {
      all.add(new Assignment(in.nextSeason(), in.nextLong(), in.nextLong()));
    }
    return new Assignments(all);
  }
}
