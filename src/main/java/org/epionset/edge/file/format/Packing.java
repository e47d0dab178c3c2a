package org.epionset.edge.file.format;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.MemoryLimitException;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.xz.XZCompressorInputStream;
import org.apache.commons.compress.compressors.zstandard.ZstdCompressorInputStream;
import org.epionset.BadInputException;
import org.epionset.edge.file.FileLimits;

/** The ways in which a single file is compressed, each known by its first bytes. */
enum Packing {
  GZIP("\037\213"),
  XZ("\3757zXZ\0"),
  BZIP2("BZh[1-9]1AY&SY"),
  ZSTANDARD("\\(\265/\375");

  private final Pattern mark;

  Packing(String mark) {
    this.mark = Pattern.compile(mark);
  }

  static Optional<Packing> of(String start) {
    return Stream.of(values()).filter(way -> way.mark.matcher(start).lookingAt()).findFirst();
  }

  /** Reads every stream of the file, since parallel packers write several. */
  InputStream unpack(InputStream packed) throws IOException {
    InputStream in = new BufferedInputStream(packed, 1 << 16);
    return switch (this) {
      case GZIP -> new GZIPInputStream(in, 1 << 16);
      case XZ ->
          XZCompressorInputStream.builder()
              .setInputStream(in)
              .setDecompressConcatenated(true)
              .setMemoryLimitKiB((int) (FileLimits.UNPACKING_BYTES / 1024))
              .get();
      case BZIP2 -> new BZip2CompressorInputStream(in, true);
      case ZSTANDARD -> new ZstdCompressorInputStream(in);
    };
  }

  static BadInputException refusal(IOException failure) {
    return failure instanceof MemoryLimitException
        ? FileLimits.passed(FileLimits.UNPACKING_BYTES, "bytes of memory for unpacking")
        : new BadInputException(
            "the archive is damaged or cut short; fetch or save it again", failure);
  }
}
