package org.epionset.edge.file.format;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.HexFormat;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.junit.jupiter.api.Test;

class ParquetPagesTest {
  @Test
  void pagesInHadoopsFramesAndSnappysFarOffsetsAreUnpacked() throws IOException {
    // Two blocks of five literals each, after their lengths.
    assertThat(
            unpacked(
                CompressionCodecName.LZ4,
                "0000000500000006" + "500102030405" + "0000000500000006" + "50060708090a",
                10))
        .containsExactly(1, 2, 3, 4, 5, 6, 7, 8, 9, 10);
    assertThat(unpacked(CompressionCodecName.LZ4, "500102030405", 5))
        .containsExactly(1, 2, 3, 4, 5);
    // 70,004 bytes: 70,000 literals, and a copy of the first four.
    assertThat(
            unpacked(
                CompressionCodecName.SNAPPY,
                "f4a204" + "f86f1101" + "01020304" + "00".repeat(69_996) + "0f70110100",
                70_004))
        .endsWith(0, 1, 2, 3, 4);
  }

  private static byte[] unpacked(CompressionCodecName codec, String hex, int size)
      throws IOException {
    return new ParquetPages(1 << 20)
        .getDecompressor(codec)
        .decompress(BytesInput.from(HexFormat.of().parseHex(hex)), size)
        .toInputStream()
        .readAllBytes();
  }
}
