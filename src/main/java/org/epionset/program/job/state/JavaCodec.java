package org.epionset.program.job.state;

import java.io.IOException;
import java.io.Serializable;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.util.InstantiationUtil;
import org.epionset.engine.series.PackedBytes;

/** Java serialisation, for the calibration job's values, which are few and never stored. */
public record JavaCodec<T extends Serializable>(Class<T> type) implements Codec<T> {
  public static <T extends Serializable> TypeInformation<T> typeOf(Class<T> type) {
    return new PackedType<>(new JavaCodec<>(type));
  }

  @Override
  public void write(T value, PackedBytes out) {
    try {
      byte[] bytes = InstantiationUtil.serializeObject(value);
      out.putBytes(bytes, bytes.length);
    } catch (IOException e) {
      throw new IllegalStateException(e);
    }
  }

  @Override
  public T read(PackedBytes.Reader in) {
    try {
      Object value =
          InstantiationUtil.deserializeObject(in.nextBytes(), JavaCodec.class.getClassLoader());
      return type.cast(value);
    } catch (IOException | ClassNotFoundException e) {
      throw new IllegalStateException(e);
    }
  }
}
