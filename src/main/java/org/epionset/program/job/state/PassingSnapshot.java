package org.epionset.program.job.state;

import java.io.IOException;
import org.apache.flink.api.common.typeutils.TypeSerializer;
import org.apache.flink.api.common.typeutils.TypeSerializerSchemaCompatibility;
import org.apache.flink.api.common.typeutils.TypeSerializerSnapshot;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;

/**
 * For values that only pass between operators. It refuses to be written, so none becomes a stored
 * format by accident.
 */
record PassingSnapshot<T>(Codec<T> codec) implements TypeSerializerSnapshot<T> {
  @Override
  public int getCurrentVersion() {
    return 1;
  }

  @Override
  public void writeSnapshot(DataOutputView out) throws IOException {
    throw new IOException(codec.type().getSimpleName() + " is not a format for checkpoints");
  }

  @Override
  public void readSnapshot(int version, DataInputView in, ClassLoader loader) throws IOException {
    throw new IOException(codec.type().getSimpleName() + " is not a format for checkpoints");
  }

  @Override
  public TypeSerializer<T> restoreSerializer() {
    return new PackedSerializer<>(codec);
  }

  @Override
  public TypeSerializerSchemaCompatibility<T> resolveSchemaCompatibility(
      TypeSerializerSnapshot<T> old) {
    return equals(old)
        ? TypeSerializerSchemaCompatibility.compatibleAsIs()
        : TypeSerializerSchemaCompatibility.incompatible();
  }
}
