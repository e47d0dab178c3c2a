package org.epionset.edge.wire;

import org.epionset.edge.legacy.SecondStateReader;
import org.epionset.engine.monitor.Quarter;
import org.epionset.engine.monitor.SeriesState;
import org.epionset.engine.series.PackedBytes;

/**
 * A series' state and its quarters as bytes. They begin with their version, as a negative number.
 * Version 2 had no such mark, and never begins with one, so both can lie in one savepoint.
 */
public final class StoredState {
  public static final int VERSION = 3;

  private StoredState() {}

  public static void write(SeriesState state, PackedBytes out) {
    out.putLong(-VERSION);
    state.writeTo(out);
  }

  public static void write(Quarter quarter, PackedBytes out) {
    out.putLong(-VERSION);
    quarter.writeTo(out);
  }

  public static SeriesState series(byte[] bytes) {
    PackedBytes.Reader in = PackedBytes.Reader.of(bytes);
    return in.nextLong() == -VERSION ? SeriesState.readFrom(in) : SecondStateReader.series(bytes);
  }

  public static Quarter quarter(byte[] bytes) {
    PackedBytes.Reader in = PackedBytes.Reader.of(bytes);
    return in.nextLong() == -VERSION ? Quarter.readFrom(in) : SecondStateReader.quarter(bytes);
  }
}
