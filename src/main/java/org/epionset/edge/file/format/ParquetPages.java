package org.epionset.edge.file.format;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.compress.compressors.lz4.BlockLZ4CompressorInputStream;
import org.apache.commons.compress.compressors.snappy.SnappyCompressorInputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.epionset.BadInputException;
import org.epionset.edge.file.FileLimits;

/**
 * Unpacks the pages of one pass over a Parquet file. The library's own codecs need Hadoop for gzip,
 * and allocate whatever size a page declares.
 */
final class ParquetPages implements CompressionCodecFactory {

  private final long packed;
  private long unpacked;

  ParquetPages(long packed) {
    this.packed = packed;
  }

  @Override
  public BytesInputDecompressor getDecompressor(CompressionCodecName codec) {
    return new BytesInputDecompressor() {
      @Override
      public BytesInput decompress(BytesInput page, int size) throws IOException {
        return BytesInput.from(unpack(codec, page, size));
      }

      @Override
      public void decompress(ByteBuffer page, int packedSize, ByteBuffer into, int size)
          throws IOException {
        byte[] bytes = new byte[packedSize];
        page.get(bytes);
        into.put(unpack(codec, BytesInput.from(bytes), size));
      }

      @Override
      public void release() {}
    };
  }

  private byte[] unpack(CompressionCodecName codec, BytesInput page, int size) throws IOException {
    unpacked += size;
    FileLimits.check(size, FileLimits.UNPACKING_BYTES, "bytes in a Parquet page");
    FileLimits.check(unpacked, FileLimits.FILE_BYTES, "bytes in a file");
    FileLimits.checkUnpacked(unpacked, packed);
    // A page of nothing but nulls has no values, and is stored as no bytes at all.
    if (size == 0) {
      return new byte[0];
    }
    try (InputStream in = open(codec, page.toInputStream(), size)) {
      byte[] bytes = in.readNBytes(size);
      if (bytes.length < size) {
        throw new EOFException();
      }
      return bytes;
    }
  }

  private static InputStream open(CompressionCodecName codec, InputStream in, int size)
      throws IOException {
    return switch (codec) {
      case UNCOMPRESSED -> in;
      case SNAPPY -> new SnappyCompressorInputStream(in, size);
      case GZIP -> Packing.GZIP.unpack(in);
      case ZSTD -> Packing.ZSTANDARD.unpack(in);
      case LZ4 -> hadoopBlocks(in.readAllBytes(), size);
      case LZ4_RAW -> new BlockLZ4CompressorInputStream(in);
      default ->
          throw new BadInputException(
              "is Parquet compressed with " + codec + "; save it with Snappy, gzip or Zstandard");
    };
  }

  /** Each block follows its unpacked and its packed length. Early writers left those out. */
  private static InputStream hadoopBlocks(byte[] page, int size) throws IOException {
    ByteBuffer bytes = ByteBuffer.wrap(page);
    List<InputStream> blocks = new ArrayList<>();
    long total = 0;
    while (bytes.remaining() > 2 * Integer.BYTES) {
      total += bytes.getInt();
      int length = bytes.getInt();
      if (length <= 0 || length > bytes.remaining()) {
        break;
      }
      blocks.add(new ByteArrayInputStream(page, bytes.position(), length));
      bytes.position(bytes.position() + length);
    }
    if (total != size || bytes.hasRemaining()) {
      return new BlockLZ4CompressorInputStream(new ByteArrayInputStream(page));
    }
    ByteArrayOutputStream unpacked = new ByteArrayOutputStream();
    for (InputStream block : blocks) {
      unpacked.write(new BlockLZ4CompressorInputStream(block).readNBytes(size - unpacked.size()));
    }
    return new ByteArrayInputStream(unpacked.toByteArray());
  }

  @Override
  public BytesInputCompressor getCompressor(CompressionCodecName codec) {
    throw new UnsupportedOperationException("Parquet is only read");
  }

  @Override
  public void release() {}
}
