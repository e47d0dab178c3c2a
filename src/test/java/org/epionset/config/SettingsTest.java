package org.epionset.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.epionset.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SettingsTest {
  @Test
  void theDocumentedFileHoldsTheDefaults() {
    Settings documented = Settings.of(SpecText.read(Path.of("examples", "settings.yaml")));
    assertThat(documented)
        .usingRecursiveComparison()
        .withComparatorForType(Double::compare, Double.class)
        .isEqualTo(Settings.of(Spec.EMPTY));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "seasn: 40-20 | unknown key 'seasn'",
        "season: 40-60 | season: a season starts in week 1 to 52",
        "feed: {gapWait: 5} | feed.gapWait must be a whole number with a unit",
        "feed: {weeks: epi} | feed.weeks must be one of iso, mmwr",
        "rule: {alpha: 1.5} | rule.alpha must be a number from",
        "rule: {type: cusum} | rule.type must be one of",
        "regions: {North: {rule: {alfa: 0.1}}} | regions.North: unknown key",
        "kafka: {brokers: localhost} | kafka.brokers must be host:port",
        "kafka: {topics: {alarms: epionset.status}} | each topic needs a name of its own",
        "kafka: {client: {isolation.level: read_uncommitted}} | is set by the product",
        "flink: {parallelism: 721} | flink.parallelism must be a whole number from 1 to 720",
        "{season: 40-20, season: all} | line 1: Duplicate field 'season'",
        "{a: &x [1], b: *x} | aliases are not supported",
        "a: [[[[[[[[[[[[[[[[[[[[[[1]]]]]]]]]]]]]]]]]]]]]] | nesting depth",
        "[1, 2] | expected keys and values"
      })
  void anImpossibleSettingIsRefusedByName(String yaml, String message) {
    assertThatThrownBy(() -> Settings.of(SpecText.fromYaml(yaml)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "kafka: {client: {ssl.key.password: [hunter2]}}",
        "kafka: {client: {ssl.key.password: \"hunter2}}",
        "kafka: {client: {ssl.key.password: hunter2: x}}",
        "kafka: {client: [password=hunter2]}"
      })
  void aRefusalNeverQuotesAClientSetting(String yaml) {
    assertThatThrownBy(() -> Settings.of(SpecText.fromYaml(yaml)))
        .isInstanceOf(BadInputException.class)
        .hasMessageNotContaining("hunter2");
  }
}
