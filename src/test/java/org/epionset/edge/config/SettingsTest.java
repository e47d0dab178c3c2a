package org.epionset.edge.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.epionset.BadInputException;
import org.epionset.engine.plugin.SeriesSettings;
import org.epionset.engine.plugin.YearRoundSettings;
import org.epionset.engine.series.PerSeries;
import org.epionset.engine.series.SeriesId;
import org.epionset.engine.settings.Spec;
import org.epionset.engine.watch.season.SeasonSettings;
import org.epionset.engine.watch.wave.WaveType;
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

  @Test
  void aRegionWithinAnIndicatorGoesOnTopOfTheRegionAndThatOnTopOfTheIndicator() {
    PerSeries<SeriesSettings> all =
        Settings.of(
                SpecText.fromYaml(
                    """
                    rule: {alpha: 0.02}
                    regions: {East: {rule: {type: quickest, alpha: 0.1}}}
                    indicators:
                      flu: {season: 40-20, rule: {alpha: 0.03}, regions: {South: {season: 18-39}}}
                      rsv: {watches: [season], rule: {type: window}, regions: {North: {rule: {type: between}}}}
                    """))
            .watches();
    assertThat(
            Stream.of("West/flu", "South/flu", "East/flu", "West/other", "West/rsv", "North/rsv")
                .map(name -> all.of(SeriesId.of(name.split("/", 2)[0], name.split("/", 2)[1])))
                .map(
                    own ->
                        String.join(
                            " ",
                            own.choice().mode().name(),
                            own.choice().calendar().window(),
                            SeasonSettings.of(own).rule().name(),
                            own.of(WaveType.INSTANCE) instanceof YearRoundSettings wave && wave.on()
                                ? "" + wave.alpha()
                                : "off")))
        .containsExactly(
            "GIVEN 40-20 quickest 0.03",
            "GIVEN 18-39 quickest 0.03",
            "GIVEN 40-20 quickest 0.1",
            "AUTO 40-20 quickest 0.02",
            "AUTO 40-20 window off",
            "AUTO 40-20 between off");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "watches: [waves] | watches[0] must be one of outbreak, season, wave",
        "wave: {alpha: 2} | wave.alpha must be a number from",
        "indicators: {flu: {seasn: auto}} | unknown key 'indicators.flu.seasn'",
        "indicators: {flu: {regions: {North: {season: 0-9}}}} | indicators.flu.regions.North:"
            + " season",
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
