package org.epionset.program.page.map;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.epionset.testing.Squares;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RegionMapTest {
  @TempDir private Path scratch;

  @Test
  void anEmptyPointIsPassedOverAndACodeMayEndInAPointAndZero() throws IOException {
    String feature =
        "{'type':'Feature','properties':{'code':%s},'geometry':{'type':'Point','coordinates':%s}}";
    String json =
        "{'type':'FeatureCollection','features':["
            + feature.formatted("1001.0", "[9,54]")
            + ","
            + feature.formatted("2", "[]")
            + "]}";
    JsonNode map =
        drawn(
            RegionMap.read(
                Files.writeString(scratch.resolve("points.json"), json.replace('\'', '"')), null),
            "01001");
    assertThat(map.get("shapes").findValuesAsText("region")).containsExactly("01001");
  }

  @Test
  void thePropertyThatMatchesMostNamesTheShapesAndTheRestAreListed() throws IOException {
    Path file =
        Squares.write(scratch.resolve("map.json"), List.of("TUBINGEN", "Ober-Bayern", "Elsewhere"));
    JsonNode map = drawn(RegionMap.read(file, null), "Tübingen", "Oberbayern", "Atlantis");
    assertThat(map.get("shapes").findValuesAsText("region"))
        .containsExactly("Tübingen", "Oberbayern");
    assertThat(map.at("/shapes/2").has("region")).isFalse();
    assertThat(map.get("regionsWithoutShape").toString()).isEqualTo("[\"Atlantis\"]");
    assertThat(drawn(RegionMap.read(file, "code"), "002").at("/shapes/2/region").asText())
        .isEqualTo("002");
  }

  @Test
  void degreesOfLongitudeShrinkWithTheLatitude() throws IOException {
    JsonNode map = drawn("{'type':'Polygon','coordinates':[[[0,59],[2,59],[2,61],[0,61],[0,59]]]}");
    // cos(60 degrees) is a half, and the sheet has a margin of 6.
    assertThat(map.at("/shapes/0/path").asText()).isEqualTo("M6 994 500 994 500 6 6 6 6 994Z");
  }

  @Test
  void aCountryAcrossTheDateLineStaysWhole() throws IOException {
    JsonNode map =
        drawn(
            "{'type':'MultiPolygon','coordinates':[[[[178,-1],[179,-1],[179,1],[178,-1]]],[[[-179,-1],[-178,-1],[-178,1],[-179,-1]]]]}");
    assertThat(map.get("height").asInt()).isEqualTo(988 / 2 + 12);
  }

  @Test
  void aSitesPointIsADot() throws IOException {
    assertThat(drawn("{'type':'Point','coordinates':[9,48]}").at("/shapes/0/path").asText())
        .startsWith("M0 6a6 6");
  }

  @Test
  void aBadMapIsRefusedWithItsPlace() throws IOException {
    assertThatThrownBy(() -> drawn("{'type':'Point','coordinates':['a']}"))
        .hasMessageContaining("feature 1: a position must be two numbers");
    assertThatThrownBy(() -> drawn("null")).hasMessageContaining("no area or point");
    assertThatThrownBy(() -> drawn("{\n,"))
        .hasMessageContaining("line 2: the map is not valid JSON");
    Path file = Squares.write(scratch.resolve("map.json"), List.of("A"));
    assertThatThrownBy(() -> RegionMap.read(file, "name"))
        .hasMessageContaining("they have")
        .hasMessageContaining("'label'");
  }

  private JsonNode drawn(String geometry) throws IOException {
    String json = "{'type':'Feature','properties':{'name':'A'},'geometry':" + geometry + "}";
    return drawn(
        RegionMap.read(
            Files.writeString(scratch.resolve("one.json"), json.replace('\'', '"')), null),
        "A");
  }

  private static JsonNode drawn(RegionMap map, String... regions) {
    return new ObjectMapper().valueToTree(map.drawn(Set.of(regions)));
  }
}
