package org.epionset.edge.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.epionset.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JsonFieldsTest {
  @Test
  void aByteOrderMarkIsPassedOverAndNullIsLeftOut() {
    JsonFields json = JsonFields.parse("\uFEFF{\"a\":null,\"b\":true}");
    assertThat(json.has("a")).isFalse();
    assertThat(json.flag("b")).isTrue();
  }

  @ParameterizedTest
  @CsvSource({"1001, 1001", "1001.0, 1001", "1.001e3, 1001", "10.50, 10.5", "1e15, 1.0E15"})
  void aNumberNamesTheSameRegionHoweverItIsSpelt(String written, String name) {
    assertThat(JsonFields.parse("{\"region\":" + written + "}").text("region")).isEqualTo(name);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "` ` | expected one object",
        "[1] | expected one object",
        "{'a':1}{'a':2} | expected one object",
        "{'a':1 | line 1: Unexpected end-of-input",
        "{'a':1,'a':2} | Duplicate field 'a'",
        "{'b':1} | a is missing",
        "{'a':1.5} | a must be a whole number from 0 to 9, not '1.5'",
        "{'a':'1'} | a must be a whole number",
        "{'a':1e999} | a must be a whole number",
        "{'a':[1]} | a must be a whole number from 0 to 9, not '[1]'"
      })
  void aRefusalNamesItsCause(String text, String reason) {
    assertThatThrownBy(() -> JsonFields.parse(text.replace('\'', '"')).whole("a", 0, 9))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(reason);
  }
}
