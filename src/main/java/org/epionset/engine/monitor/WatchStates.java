package org.epionset.engine.monitor;

import org.epionset.engine.plugin.WatchType;
import org.epionset.engine.series.PackedBytes;
import org.epionset.engine.series.Packer;
import org.epionset.engine.series.RunningState;
import org.epionset.engine.series.screen.ScreenState;
import org.epionset.engine.watch.WatchTypes;
import org.jspecify.annotations.Nullable;

/**
 * The states of the screen and of each watch, after the same period. Each is stored under its own
 * name and version. One that cannot be read is absent, and the others are not affected.
 */
public final class WatchStates {
  /** The name under which the screen's state is stored. */
  public static final String SCREEN = "screen";

  private static final ThreadLocal<PackedBytes> SCRATCH =
      ThreadLocal.withInitial(() -> new PackedBytes(1024));

  @Nullable ScreenState screen;

  // In the order of the list of watches.
  private final @Nullable RunningState[] byWatch = new RunningState[WatchTypes.ALL.size()];

  public @Nullable RunningState of(WatchType type) {
    return byWatch[WatchTypes.placeOf(type)];
  }

  void set(WatchType type, @Nullable RunningState state) {
    byWatch[WatchTypes.placeOf(type)] = state;
  }

  /**
   * Reads the state of that name, unless this release lacks the watch or cannot read the version.
   */
  public void restore(String name, int version, PackedBytes.Reader in) {
    WatchType type = WatchTypes.named(name);
    if (type != null) {
      set(type, Packer.restore(type.newState(), version, in));
    } else if (name.equals(SCREEN)) {
      screen = Packer.restore(new ScreenState(), version, in);
    }
  }

  static void write(@Nullable WatchStates states, PackedBytes out) {
    out.putFlag(states != null);
    if (states != null) {
      write(SCREEN, states.screen, out);
      WatchTypes.ALL.forEach(type -> write(type.name(), states.of(type), out));
      out.putFlag(false);
    }
  }

  static @Nullable WatchStates read(PackedBytes.Reader in) {
    if (!in.nextFlag()) {
      return null;
    }
    WatchStates states = new WatchStates();
    while (in.nextFlag()) {
      states.restore(in.nextText(), in.nextInt(), in.nextPart());
    }
    return states;
  }

  private static void write(String name, @Nullable RunningState state, PackedBytes out) {
    if (state != null) {
      PackedBytes own = SCRATCH.get();
      own.clear();
      Packer.store(state, own);
      out.putFlag(true);
      out.putText(name);
      out.putLong(state.version());
      out.putBytes(own.array(), own.length());
    }
  }
}
