package org.epionset.program.job.state;

import java.io.IOException;
import org.apache.flink.api.common.typeutils.TypeSerializer;
import org.apache.flink.api.common.typeutils.TypeSerializerSnapshot;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;
import org.epionset.engine.series.PackedBytes;
import org.epionset.job.state.StateFormat;
import org.jspecify.annotations.Nullable;

/** A value is its length and then its codec's bytes. */
public final class PackedSerializer<T> extends TypeSerializer<T> {
  private static final long serialVersionUID = 1L;

  private final Codec<T> codec;
  private transient @Nullable PackedBytes written;
  private transient byte @Nullable [] read;

  public PackedSerializer(Codec<T> codec) {
    this.codec = codec;
  }

  @Override
  public void serialize(T value, DataOutputView target) throws IOException {
    PackedBytes packed = pack(value);
    target.writeInt(packed.length());
    target.write(packed.array(), 0, packed.length());
  }

  @Override
  public T deserialize(DataInputView source) throws IOException {
    int length = source.readInt();
    if (read == null || read.length < length) {
      read = new byte[2 * length];
    }
    byte[] bytes = read;
    source.readFully(bytes, 0, length);
    return codec.read(new PackedBytes.Reader(bytes, length));
  }

  @Override
  public T deserialize(T reuse, DataInputView source) throws IOException {
    return deserialize(source);
  }

  @Override
  public T copy(T value) {
    return codec.copy(value);
  }

  @Override
  public T copy(T value, T reuse) {
    return copy(value);
  }

  @Override
  public void copy(DataInputView source, DataOutputView target) throws IOException {
    int length = source.readInt();
    target.writeInt(length);
    target.write(source, length);
  }

  @Override
  public boolean isImmutableType() {
    return false;
  }

  @Override
  public TypeSerializer<T> duplicate() {
    return new PackedSerializer<>(codec);
  }

  @Override
  public @Nullable T createInstance() {
    return null;
  }

  @Override
  public int getLength() {
    return -1;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof PackedSerializer<?> serializer && codec.equals(serializer.codec);
  }

  @Override
  public int hashCode() {
    return codec.hashCode();
  }

  @Override
  public TypeSerializerSnapshot<T> snapshotConfiguration() {
    return codec instanceof StateFormat<T> format ? format : new PassingSnapshot<>(codec);
  }

  private PackedBytes pack(T value) {
    if (written == null) {
      written = new PackedBytes(1024);
    }
    PackedBytes packed = written;
    packed.clear();
    codec.write(value, packed);
    return packed;
  }
}
