package org.epionset.edge.wire.state;

import java.util.List;
import org.epionset.engine.series.PackedBytes;
import org.epionset.engine.watch.wave.WavePhase;
import org.epionset.engine.watch.wave.WaveState;

/** The wave watch's state as bytes. A change here raises the version in {@link WatchCodec}. */
final class WaveStateCodec {
  private static final List<WavePhase> PHASES =
      List.of(WavePhase.LEARNING, WavePhase.QUIET, WavePhase.RISING, WavePhase.RECEDING);

  private WaveStateCodec() {}

  static void write(WaveState state, PackedBytes out) {
    out.putFlag(state.last != null);
    if (state.last == null) {
      return;
    }
    CountCodec.write(state.last, out);
    out.putDouble(state.lastDenominator);
    out.putLong(state.fractionalLead);
    out.putDouble(state.resolution);
    out.putDoubles(state.dailyCases);
    out.putDoubles(state.dailyExposures);
    out.putDoubles(state.dailyVariances);
    out.putLong(state.gapDays);
    out.putDouble(state.gapCases);
    out.putLong(state.weeks);
    out.putLong(state.judgedDay);
    out.putDouble(state.latest);
    out.putDouble(state.previous);
    out.putDouble(state.level);
    out.putDouble(state.baseline);
    out.putDouble(state.baselineBeforeDip);
    out.putDouble(state.recentPeak);
    out.putDouble(state.noiseVariance);
    out.putLong(PHASES.indexOf(state.phase));
    out.putDouble(state.rise);
    out.putDouble(state.roberts);
    out.putDouble(state.cusum);
    out.putLong(state.lastQuietDay);
    out.putDouble(state.peakLevel);
    out.putDouble(state.highest);
    out.putLong(state.highestDay);
    out.putDouble(state.advanceLevel);
    out.putLong(state.advanceDay);
    out.putFlag(state.stepped);
  }

  static WaveState read(PackedBytes.Reader in) {
    WaveState state = new WaveState();
    if (!in.nextFlag()) {
      return state;
    }
    state.last = CountCodec.read(in);
    state.lastDenominator = in.nextDouble();
    state.fractionalLead = in.nextInt();
    state.resolution = in.nextDouble();
    state.dailyCases = in.nextDoubles();
    state.dailyExposures = in.nextDoubles();
    state.dailyVariances = in.nextDoubles();
    state.gapDays = in.nextInt();
    state.gapCases = in.nextDouble();
    state.weeks = in.nextInt();
    state.judgedDay = in.nextInt();
    state.latest = in.nextDouble();
    state.previous = in.nextDouble();
    state.level = in.nextDouble();
    state.baseline = in.nextDouble();
    state.baselineBeforeDip = in.nextDouble();
    state.recentPeak = in.nextDouble();
    state.noiseVariance = in.nextDouble();
    state.phase = PHASES.get(in.nextInt());
    state.rise = in.nextDouble();
    state.roberts = in.nextDouble();
    state.cusum = in.nextDouble();
    state.lastQuietDay = in.nextInt();
    state.peakLevel = in.nextDouble();
    state.highest = in.nextDouble();
    state.highestDay = in.nextInt();
    state.advanceLevel = in.nextDouble();
    state.advanceDay = in.nextInt();
    state.stepped = in.nextFlag();
    return state;
  }
}
