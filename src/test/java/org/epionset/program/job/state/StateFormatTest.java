package org.epionset.program.job.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.flink.api.common.typeutils.TypeSerializerSnapshot;
import org.apache.flink.core.memory.DataInputDeserializer;
import org.apache.flink.core.memory.DataOutputSerializer;
import org.epionset.engine.series.PackedBytes;
import org.epionset.job.state.StateFormat;
import org.junit.jupiter.api.Test;

class StateFormatTest {
  @Test
  void stateOfAnUnknownVersionFailsLoudly() throws IOException {
    DataOutputSerializer out = new DataOutputSerializer(100);
    TypeSerializerSnapshot.writeVersionedSnapshot(out, new StateFormat.Head());
    byte[] bytes = out.getCopyOfBuffer();
    assertThat(restore(bytes)).isEqualTo(new StateFormat.Head());
    bytes[bytes.length - 1] = 9;
    assertThatThrownBy(() -> restore(bytes)).hasMessageContaining("The state has format version 9");
  }

  @Test
  void aCopyAndItsOriginalGrowApart() {
    PackedBytes original = new PackedBytes(100);
    original.putLong(1);
    PackedBytes first = original.copy();
    PackedBytes second = original.copy();
    List<PackedBytes> all = List.of(original, first, second);
    all.forEach(each -> each.putLong(10L + all.indexOf(each)));
    for (PackedBytes each : all) {
      PackedBytes.Reader in = each.reader();
      assertThat(new long[] {in.nextLong(), in.nextLong()})
          .containsExactly(1, 10L + all.indexOf(each));
    }
  }

  @Property(tries = 500, seed = "51")
  void packedNumbersComeBackBitForBit(@ForAll long bits, @ForAll int whole) {
    PackedBytes packed = new PackedBytes(0);
    packed.putLong(bits);
    packed.putDouble(Double.longBitsToDouble(bits));
    packed.putDouble(whole);
    PackedBytes.Reader in = packed.reader();
    assertThat(in.nextLong()).isEqualTo(bits);
    assertThat(Double.valueOf(in.nextDouble()))
        .isEqualTo(Double.valueOf(Double.longBitsToDouble(bits)));
    assertThat(in.nextDouble()).isEqualTo(whole);
    assertThat(in.hasMore()).isFalse();
  }

  private TypeSerializerSnapshot<Object> restore(byte[] bytes) throws IOException {
    return TypeSerializerSnapshot.readVersionedSnapshot(
        new DataInputDeserializer(bytes), getClass().getClassLoader());
  }
}
