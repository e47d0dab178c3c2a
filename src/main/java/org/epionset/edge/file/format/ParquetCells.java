package org.epionset.edge.file.format;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.time.temporal.JulianFields;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DateLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.IntLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;
import org.epionset.edge.file.FileLimits;
import org.epionset.edge.file.Numbers;
import org.jspecify.annotations.Nullable;

/** Parquet's typed values as text that can be read in one way only. */
final class ParquetCells {
  private ParquetCells() {}

  /**
   * Takes the column's next value; a null is an empty cell. An instant is written as a time in the
   * zone.
   */
  static String next(ColumnReader column, ZoneId zone) {
    boolean present =
        column.getCurrentDefinitionLevel() == column.getDescriptor().getMaxDefinitionLevel();
    String text = present ? text(column, column.getDescriptor().getPrimitiveType(), zone) : "";
    column.consume();
    return text;
  }

  private static String text(ColumnReader column, PrimitiveType type, ZoneId zone) {
    LogicalTypeAnnotation meaning = type.getLogicalTypeAnnotation();
    boolean unsigned = meaning instanceof IntLogicalTypeAnnotation whole && !whole.isSigned();
    return switch (type.getPrimitiveTypeName()) {
      case BOOLEAN -> Boolean.toString(column.getBoolean());
      case INT32 ->
          whole(
              unsigned ? Integer.toUnsignedLong(column.getInteger()) : column.getInteger(),
              meaning,
              zone);
      case INT64 ->
          unsigned
              ? Long.toUnsignedString(column.getLong())
              : whole(column.getLong(), meaning, zone);
      // Widening the bits would turn 0.1 into 0.10000000149.
      case FLOAT -> Numbers.spell(Double.parseDouble(Float.toString(column.getFloat())));
      case DOUBLE -> Numbers.spell(column.getDouble());
      case INT96 -> julian(column.getBinary(), zone);
      case BINARY, FIXED_LEN_BYTE_ARRAY -> bytes(column.getBinary(), meaning);
    };
  }

  private static String whole(long value, @Nullable LogicalTypeAnnotation meaning, ZoneId zone) {
    if (meaning instanceof DateLogicalTypeAnnotation) {
      return LocalDate.ofEpochDay(value).toString();
    }
    if (meaning instanceof TimestampLogicalTypeAnnotation stamp) {
      ChronoUnit unit =
          switch (stamp.getUnit()) {
            case MILLIS -> ChronoUnit.MILLIS;
            case MICROS -> ChronoUnit.MICROS;
            case NANOS -> ChronoUnit.NANOS;
          };
      Instant time = Instant.EPOCH.plus(value, unit);
      return stamp.isAdjustedToUTC() ? local(time, zone) : time.toString().replace("Z", "");
    }
    return meaning instanceof DecimalLogicalTypeAnnotation decimal
        ? scaled(BigInteger.valueOf(value), decimal)
        : Long.toString(value);
  }

  private static String bytes(Binary value, @Nullable LogicalTypeAnnotation meaning) {
    FileLimits.check(value.length(), FileLimits.CELL, "bytes in a cell");
    return meaning instanceof DecimalLogicalTypeAnnotation decimal
        ? scaled(new BigInteger(value.getBytes()), decimal)
        : value.toStringUsingUTF8();
  }

  private static String scaled(BigInteger digits, DecimalLogicalTypeAnnotation decimal) {
    return Numbers.spell(new BigDecimal(digits, decimal.getScale()).doubleValue());
  }

  /** Spark's timestamp: the nanoseconds of the day, then the Julian day. */
  private static String julian(Binary value, ZoneId zone) {
    ByteBuffer bytes = ByteBuffer.wrap(value.getBytes()).order(ByteOrder.LITTLE_ENDIAN);
    long nanos = bytes.getLong();
    LocalDate day = LocalDate.EPOCH.with(JulianFields.JULIAN_DAY, bytes.getInt());
    return local(day.atStartOfDay(ZoneOffset.UTC).plusNanos(nanos).toInstant(), zone);
  }

  private static String local(Instant time, ZoneId zone) {
    return DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(time.atZone(zone));
  }
}
