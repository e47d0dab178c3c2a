package org.epionset.edge.file.format;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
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
  private static final int SNAPPY_WINDOW = 1 << 16;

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
    try (InputStream in = open(codec, page.toInputStream())) {
      byte[] bytes = in.readNBytes(size);
      if (bytes.length < size) {
        throw new EOFException();
      }
      return bytes;
    }
  }

  private static InputStream open(CompressionCodecName codec, InputStream in) throws IOException {
    return switch (codec) {
      case UNCOMPRESSED -> in;
      case SNAPPY -> new SnappyCompressorInputStream(in, SNAPPY_WINDOW);
      case GZIP -> Packing.GZIP.unpack(in);
      case ZSTD -> Packing.ZSTANDARD.unpack(in);
      case LZ4_RAW -> new BlockLZ4CompressorInputStream(in);
      default ->
          throw new BadInputException(
              "is Parquet compressed with " + codec + "; save it with Snappy, gzip or Zstandard");
    };
  }

  @Override
  public BytesInputCompressor getCompressor(CompressionCodecName codec) {
    throw new UnsupportedOperationException("Parquet is only read");
  }

  @Override
  public void release() {}
}
