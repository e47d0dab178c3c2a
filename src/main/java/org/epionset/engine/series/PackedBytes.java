package org.epionset.engine.series;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.epionset.math.calendar.Period;
import org.epionset.math.calendar.PeriodUnit;
import org.epionset.math.calendar.Season;
import org.jspecify.annotations.Nullable;

/** A growing buffer of variable-length numbers, as state is stored: a small count takes a byte. */
public final class PackedBytes {
  private static final VarHandle EIGHT_BYTES =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private byte[] bytes;
  private int length;
  private int capacity;

  public PackedBytes(int capacity) {
    this(new byte[capacity], capacity);
  }

  private PackedBytes(byte[] bytes, int capacity) {
    this.bytes = bytes;
    this.capacity = capacity;
  }

  public int length() {
    return length;
  }

  /** The buffer itself, of which the first {@link #length} bytes count. */
  public byte[] array() {
    return bytes;
  }

  public byte[] toArray() {
    return Arrays.copyOf(bytes, length);
  }

  /**
   * The copy takes over the array's free end. This buffer moves out if it is ever written again.
   */
  public PackedBytes copy() {
    PackedBytes copy = new PackedBytes(bytes, capacity);
    copy.length = length;
    capacity = length;
    return copy;
  }

  /** For a scratch buffer, which is never copied. */
  public void clear() {
    length = 0;
  }

  /** Zigzag and base 128, as in Avro. */
  public void putLong(long value) {
    reserve(10);
    byte[] target = bytes;
    int end = length;
    long rest = (value << 1) ^ (value >> 63);
    for (; (rest & ~0x7fL) != 0; rest >>>= 7) {
      target[end++] = (byte) (rest | 0x80);
    }
    target[end] = (byte) rest;
    length = end + 1;
  }

  /** Exact for any double: -1 for NaN, a whole number as itself, or -2 and then the bits. */
  public void putDouble(double value) {
    long whole = (long) value;
    if (Double.isNaN(value)) {
      putLong(-1);
    } else if (whole >= 0 && whole < 1L << 53 && Double.compare((double) whole, value) == 0) {
      putLong(whole);
    } else {
      putLong(-2);
      putBits(value);
    }
  }

  /** In eight bytes, whatever its value. */
  void putBits(double value) {
    reserve(Long.BYTES);
    EIGHT_BYTES.set(bytes, length, Double.doubleToRawLongBits(value));
    length += Long.BYTES;
  }

  void putAllBits(double[] values) {
    putLong(values.length);
    reserve(Long.BYTES * values.length);
    byte[] target = bytes;
    int start = length;
    for (int i = 0; i < values.length; i++) {
      EIGHT_BYTES.set(target, start + Long.BYTES * i, Double.doubleToRawLongBits(values[i]));
    }
    length = start + Long.BYTES * values.length;
  }

  public void putFlag(boolean flag) {
    putLong(flag ? 1 : 0);
  }

  public void putBytes(byte[] source, int count) {
    putLong(count);
    append(source, count);
  }

  /** Without their number, so nothing can follow. */
  public void putRest(byte[] source) {
    append(source, source.length);
  }

  private void append(byte[] source, int count) {
    reserve(count);
    System.arraycopy(source, 0, bytes, length, count);
    length += count;
  }

  public void putText(String text) {
    byte[] utf8 = text.getBytes(StandardCharsets.UTF_8);
    putBytes(utf8, utf8.length);
  }

  /** A number that may be absent. */
  public void putOptional(@Nullable Number value) {
    putFlag(value != null);
    if (value != null) {
      putLong(value.longValue());
    }
  }

  public void putDoubles(double[] values) {
    putLong(values.length);
    for (double value : values) {
      putDouble(value);
    }
  }

  public void putPeriod(Period period) {
    putLong(period.unit().code());
    putLong(period.lastEpochDay());
  }

  public void putSeason(Season season) {
    putLong(season.year());
    putLong(season.unit().code());
    putLong(season.firstEpochDay());
    putLong(season.periods());
  }

  public Reader reader() {
    return new Reader(bytes, length);
  }

  private void reserve(int more) {
    if (length + more > capacity) {
      capacity = Math.max(length + more, capacity * 3 / 2);
      bytes = Arrays.copyOf(bytes, capacity);
    }
  }

  /** Reads values in the order in which they were put. */
  public static final class Reader {
    // Room for one more period, so that the usual next step needs no second copy.
    private static final int SPARE = 48;

    private final byte[] bytes;
    private final int length;
    private int position;

    public Reader(byte[] bytes, int length) {
      this.bytes = bytes;
      this.length = length;
    }

    public static Reader of(byte[] bytes) {
      return new Reader(bytes, bytes.length);
    }

    public boolean hasMore() {
      return position < length;
    }

    public long nextLong() {
      long value = 0;
      int shift = 0;
      byte part;
      do {
        part = bytes[position++];
        value |= (part & 0x7fL) << shift;
        shift += 7;
      } while (part < 0);
      return (value >>> 1) ^ -(value & 1);
    }

    public int nextInt() {
      return (int) nextLong();
    }

    public double nextDouble() {
      long whole = nextLong();
      return whole >= 0 ? (double) whole : whole == -1 ? Double.NaN : nextBits();
    }

    double[] nextAllBits() {
      double[] values = new double[nextInt()];
      int start = position;
      for (int i = 0; i < values.length; i++) {
        values[i] = Double.longBitsToDouble((long) EIGHT_BYTES.get(bytes, start + Long.BYTES * i));
      }
      position = start + Long.BYTES * values.length;
      return values;
    }

    double nextBits() {
      position += Long.BYTES;
      return Double.longBitsToDouble((long) EIGHT_BYTES.get(bytes, position - Long.BYTES));
    }

    public boolean nextFlag() {
      return nextLong() != 0;
    }

    public byte[] nextBytes() {
      int count = nextInt();
      position += count;
      return Arrays.copyOfRange(bytes, position - count, position);
    }

    /** A reader of the next bytes, without a copy. */
    public Reader nextPart() {
      int count = nextInt();
      Reader part = new Reader(bytes, position + count);
      part.position = position;
      position += count;
      return part;
    }

    public PackedBytes nextPacked() {
      int count = nextInt();
      PackedBytes packed = new PackedBytes(count + SPARE);
      System.arraycopy(bytes, position, packed.bytes, 0, count);
      packed.length = count;
      position += count;
      return packed;
    }

    public @Nullable Long nextOptionalLong() {
      return nextFlag() ? Long.valueOf(nextLong()) : null;
    }

    public @Nullable Integer nextOptionalInt() {
      return nextFlag() ? Integer.valueOf(nextInt()) : null;
    }

    public double[] nextDoubles() {
      double[] values = new double[nextInt()];
      for (int i = 0; i < values.length; i++) {
        values[i] = nextDouble();
      }
      return values;
    }

    public Period nextPeriod() {
      return new Period(PeriodUnit.ofCode(nextInt()), nextInt());
    }

    /** All that is left. */
    public byte[] rest() {
      return Arrays.copyOfRange(bytes, position, length);
    }

    public Season nextSeason() {
      return new Season(nextInt(), PeriodUnit.ofCode(nextInt()), nextInt(), nextInt()).shared();
    }

    public String nextText() {
      int count = nextInt();
      position += count;
      return new String(bytes, position - count, count, StandardCharsets.UTF_8);
    }
  }
}
