package org.epionset.engine.series;

import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.epionset.math.calendar.Period;
import org.epionset.math.calendar.PeriodUnit;
import org.jspecify.annotations.Nullable;

/**
 * Stores a state's fields or restores them, so that one list of the fields serves both ways. Each
 * method takes a field's present value, and returns the value that the field is to have.
 */
public final class Packer {
  // A reason is stored as its place here, so this list may only grow at its end.
  private static final List<Adjustment.Reason> REASONS =
      List.of(
          Adjustment.Reason.DELAY,
          Adjustment.Reason.INCOMPLETE,
          Adjustment.Reason.OUTAGE,
          Adjustment.Reason.BACKLOG,
          Adjustment.Reason.SPIKE,
          Adjustment.Reason.LOW_DENOMINATOR,
          Adjustment.Reason.USUAL_DENOMINATOR,
          Adjustment.Reason.STEP,
          Adjustment.Reason.PARTS_MISSING,
          Adjustment.Reason.MEMBERS_MISSING,
          Adjustment.Reason.MEMBER_BACKLOG);
  // This is added to a reason's place where a coverage follows.
  private static final int WITH_COVERAGE = 1024;
  private static final Period NO_PERIOD = new Period(PeriodUnit.DAY, 0);
  private static final Count NO_COUNT = new Count(NO_PERIOD, 0, 0);
  private static final Adjustment NO_ADJUSTMENT = new Adjustment(Adjustment.Reason.DELAY, 0);

  private final @Nullable PackedBytes out;
  private final PackedBytes.@Nullable Reader in;
  private final int version;
  private boolean fixedWidth;

  private Packer(@Nullable PackedBytes out, PackedBytes.@Nullable Reader in, int version) {
    this.out = out;
    this.in = in;
    this.version = version;
  }

  public static void store(RunningState state, PackedBytes out) {
    state.pack(new Packer(out, null, state.version()));
  }

  static void store(Count count, PackedBytes out) {
    new Packer(out, null, 1).of(count);
  }

  static Count count(PackedBytes.Reader in) {
    return Objects.requireNonNull(new Packer(null, in, 1).of(NO_COUNT));
  }

  /** Fills a new state and returns it, or returns null if it cannot read that version. */
  public static <S extends RunningState> @Nullable S restore(
      S blank, int version, PackedBytes.Reader in) {
    if (version < blank.oldestVersion() || version > blank.version()) {
      return null;
    }
    blank.pack(new Packer(null, in, version));
    return blank;
  }

  /** The version that is being read or written. A field that it lacks must be passed over. */
  public int version() {
    return version;
  }

  /**
   * From here on, every double takes eight bytes. That is several times as quick as the short form
   * for whole numbers, and suits a state that holds few of those.
   */
  public void useFixedWidth() {
    fixedWidth = true;
  }

  public long of(long value) {
    if (out != null) {
      out.putLong(value);
    }
    return in == null ? value : in.nextLong();
  }

  public int of(int value) {
    return (int) of((long) value);
  }

  public boolean of(boolean value) {
    return of(value ? 1L : 0L) != 0;
  }

  public double of(double value) {
    if (in != null) {
      return fixedWidth ? in.nextBits() : in.nextDouble();
    }
    if (out != null && fixedWidth) {
      out.putBits(value);
    } else if (out != null) {
      out.putDouble(value);
    }
    return value;
  }

  public double[] of(double[] values) {
    if (in != null) {
      return fixedWidth ? in.nextAllBits() : in.nextDoubles();
    }
    if (out != null && fixedWidth) {
      out.putAllBits(values);
    } else if (out != null) {
      out.putDoubles(values);
    }
    return values;
  }

  /** A constant, which is stored as its place in the list. */
  public <E> E of(E value, List<E> codes) {
    return codes.get(of(codes.indexOf(value)));
  }

  /** A count's step and rest are not stored, since each count comes with its own. */
  public @Nullable Count of(@Nullable Count count) {
    return optional(
        count,
        NO_COUNT,
        own ->
            new Count(
                period(own.period()),
                of(own.cases()),
                of(own.denominator()),
                of(own.variance()),
                of(own.adjustment())));
  }

  public @Nullable Period of(@Nullable Period period) {
    return optional(period, NO_PERIOD, this::period);
  }

  public @Nullable Adjustment of(@Nullable Adjustment adjustment) {
    return optional(
        adjustment,
        NO_ADJUSTMENT,
        own -> {
          int code =
              of(
                  REASONS.indexOf(own.reason())
                      + (Double.isNaN(own.coverage()) ? 0 : WITH_COVERAGE));
          return new Adjustment(
              REASONS.get(code % WITH_COVERAGE),
              of(own.reportedCases()),
              code < WITH_COVERAGE ? Double.NaN : of(own.coverage()));
        });
  }

  /** A record that may be absent. While restoring, the function is given the blank one. */
  public <T> @Nullable T optional(@Nullable T value, T blank, UnaryOperator<T> fields) {
    if (!of(value != null)) {
      return null;
    }
    T packed = fields.apply(value == null ? blank : value);
    return in == null ? value : packed;
  }

  private Period period(Period period) {
    return new Period(PeriodUnit.ofCode(of(period.unit().code())), of(period.lastEpochDay()));
  }
}
