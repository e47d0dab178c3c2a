package org.epionset.program.job;

import static org.assertj.core.api.Assertions.assertThat;

import org.apache.flink.configuration.Configuration;
import org.epionset.edge.config.FlinkSettings;
import org.epionset.edge.config.Settings;
import org.epionset.edge.config.SpecText;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EnvironmentsTest {
  @Test
  void rocksDbGetsOurDefaultsUnlessTheUserHasChosen() {
    FlinkSettings settings =
        Settings.of(
                SpecText.fromYaml(
                    "flink: {stateBackend: rocksdb, config:"
                        + " {state.backend.rocksdb.compression.per.level: NO_COMPRESSION}}"))
            .flink();
    assertThat(Environments.checkpointed(settings, new Configuration()).getConfiguration().toMap())
        .containsEntry("state.backend.rocksdb.use-bloom-filter", "true")
        .containsEntry("state.backend.rocksdb.compression.per.level", "NO_COMPRESSION");
  }

  @ParameterizedTest
  @CsvSource({"'', 5000", "execution.checkpointing.min-pause: 0s, 0"})
  void checkpointsPauseForHalfTheirIntervalUnlessTheUserHasChosen(String config, long pause) {
    FlinkSettings settings =
        Settings.of(SpecText.fromYaml("flink: {checkpointInterval: 10s, config: {" + config + "}}"))
            .flink();
    assertThat(
            Environments.checkpointed(settings, new Configuration())
                .getCheckpointConfig()
                .getMinPauseBetweenCheckpoints())
        .isEqualTo(pause);
  }
}
