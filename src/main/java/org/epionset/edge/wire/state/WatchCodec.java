package org.epionset.edge.wire.state;

import java.util.List;
import org.epionset.engine.monitor.Watches;
import org.epionset.engine.series.PackedBytes;
import org.epionset.engine.watch.season.SeasonState;
import org.epionset.engine.watch.season.SeasonState.Stage;
import org.jspecify.annotations.Nullable;

/**
 * The watches' states as bytes. They can be rebuilt from the ledger, so a change of their layout or
 * meaning only raises the version here: states of another version are then read as absent.
 */
final class WatchCodec {
  private static final int ABSENT = 0;
  private static final int VERSION = 3;
  private static final List<Stage> STAGES =
      List.of(Stage.BEFORE, Stage.BEGUN, Stage.DURING, Stage.ENDED, Stage.AFTER);

  private static final ThreadLocal<PackedBytes> SCRATCH =
      ThreadLocal.withInitial(() -> new PackedBytes(1024));

  private WatchCodec() {}

  static void write(Watches.@Nullable States states, PackedBytes out) {
    out.putLong(states == null ? ABSENT : VERSION);
    if (states != null) {
      PackedBytes own = SCRATCH.get();
      own.clear();
      write(states.season(), own);
      WaveStateCodec.write(states.wave(), own);
      ScreenStateCodec.write(states.screen(), own);
      out.putBytes(own.array(), own.length());
    }
  }

  static Watches.@Nullable States read(PackedBytes.Reader in) {
    int version = in.nextInt();
    byte[] bytes = version == ABSENT ? new byte[0] : in.nextBytes();
    PackedBytes.Reader own = new PackedBytes.Reader(bytes, bytes.length);
    return version == VERSION
        ? new Watches.States(readSeason(own), WaveStateCodec.read(own), ScreenStateCodec.read(own))
        : null;
  }

  private static void write(SeasonState state, PackedBytes out) {
    out.putFlag(state.last != null);
    if (state.last == null) {
      return;
    }
    CountCodec.write(state.last, out);
    out.putLong(state.firstDay);
    out.putLong(state.planHash);
    out.putLong(state.judged);
    out.putLong(STAGES.indexOf(state.stage));
    out.putFlag(state.furtherWave);
    out.putDoubles(state.statistic);
    out.putDouble(state.chainState);
    out.putDouble(state.expected);
    out.putDouble(state.scale);

    out.putDouble(state.lastExposure);
    out.putDouble(state.rateSum);
    out.putDouble(state.observed);
    out.putDouble(state.weekCases);
    out.putDouble(state.weekExposure);
    out.putLong(state.endSteps);
    out.putLong(state.lowWeeksOwed);
    out.putLong(state.intensity);
    out.putLong(state.highestIntensity);
  }

  private static SeasonState readSeason(PackedBytes.Reader in) {
    SeasonState state = new SeasonState();
    if (!in.nextFlag()) {
      return state;
    }
    state.last = CountCodec.read(in);
    state.firstDay = in.nextInt();
    state.planHash = in.nextLong();
    state.judged = in.nextInt();
    state.stage = STAGES.get(in.nextInt());
    state.furtherWave = in.nextFlag();
    state.statistic = in.nextDoubles();
    state.chainState = in.nextDouble();
    state.expected = in.nextDouble();
    state.scale = in.nextDouble();

    state.lastExposure = in.nextDouble();
    state.rateSum = in.nextDouble();
    state.observed = in.nextDouble();
    state.weekCases = in.nextDouble();
    state.weekExposure = in.nextDouble();
    state.endSteps = in.nextInt();
    state.lowWeeksOwed = in.nextInt();
    state.intensity = in.nextInt();
    state.highestIntensity = in.nextInt();
    return state;
  }
}
