package org.epionset.program.page;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.epionset.program.page.Runs.Run;
import org.epionset.testing.Browser;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

/** The report in a browser. Its screenshots stay in target/test-reports. */
class BrowserTest {
  private static final int DESKTOP = 1280;
  private static final int PHONE = 390;
  private static final String NAMES = ".row .name > bdi";

  private static Browser browser;

  @BeforeAll
  static void start(@TempDir Path profile) throws IOException {
    browser = Browser.start(profile);
  }

  @AfterAll
  static void stop() {
    if (browser != null) {
      browser.close();
    }
  }

  @AfterEach
  void thePageRaisedNoError() throws IOException {
    assertThat(browser.complaints()).isEmpty();
  }

  @Test
  void everyViewHasAnAddressThatSurvivesAReloadAndBack() {
    open(Runs.weekly(), "", DESKTOP);
    browser.click("[data-view=series]");
    browser.one("#series .search").sendKeys("win");
    browser.expect(NAMES, names -> names.containsExactly("window"));
    browser.click("a.row");
    browser.click("[name=watch][value=season]");
    browser.click("[name=watch][value=wave]");
    browser.click(".stretch [value='2021']");
    assertThat(browser.driver().getCurrentUrl())
        .endsWith("#region=window&indicator=&watch=wave&stretch=2021");

    browser.driver().navigate().refresh();
    browser.expect(
        ".chart h3", titles -> titles.anyMatch(title -> title.startsWith("Evidence of a wave")));
    assertThat(browser.one(".stretch").getDomProperty("value")).isEqualTo("2021");
    browser.driver().navigate().back();
    browser.driver().navigate().back();
    browser.expect(NAMES, names -> names.containsExactly("window"));
    assertThat(browser.one(".search").getDomProperty("value")).isEqualTo("win");
    browser.driver().navigate().back();
    browser.expect(NAMES, names -> names.hasSize(13));
    browser.driver().navigate().back();
    browser.one("#signals");
    browser.driver().navigate().forward();
    browser.one("#series");
  }

  @Test
  void aSeriesHasOneTimeLineAndEveryEventInItsSentence() throws IOException {
    Run run = Runs.weekly();
    open(run, "#region=007", DESKTOP);
    browser.click(".earlier summary");
    browser.expect(
        "#events .sentence",
        sentences ->
            sentences
                .isNotEmpty()
                .containsExactlyInAnyOrderElementsOf(
                    run.printed().stream()
                        .filter(event -> event.get("region").asText().equals("007"))
                        .map(event -> event.get("message").asText())
                        .toList()));
    assertThat(browser.texts(".lane label"))
        .containsExactly("Outbreak watch", "Wave watch", "Season watch");
    assertThat(browser.texts(".charts")).hasSize(1);
    browser.screenshot("report-series");
  }

  @Test
  void whatIsRisingComesFirstAndLearningHasAPattern() {
    open(Runs.fifteenYears(), "#view=series&stretch=all", DESKTOP);
    assertThat(browser.texts(NAMES)).startsWith("surging");
    assertThat(browser.one(".row .learning").getCssValue("fill")).contains("#mesh");
    browser.expect(".axis text", years -> years.contains("2005", "2011", "2019"));
  }

  @Test
  void theKeyboardAloneReachesAWeeksFiguresAndARiseStaysInItsWeek() {
    Run run = Runs.fifteenYears();
    open(run, "#stretch=3m", DESKTOP);
    tabTo("summary");
    browser.press(Keys.ENTER);
    browser.one(".to-series");
    tabTo(".to-series");
    browser.press(Keys.ENTER);
    browser.one(".charts");
    tabTo(".charts");
    browser.press(Keys.END);
    browser.one("[value=wave]:checked");
    browser.expect(
        ".readout",
        readout ->
            readout
                .singleElement()
                .asString()
                .startsWith("2019-W50 · count: 1,500")
                .contains("denominator: 9,000", "wave under way"));

    // The last three months are weeks 38 to 50.
    String period =
        run.printed().stream()
            .filter(
                event ->
                    event.get("region").asText().equals("surging")
                        && event.get("event").asText().equals("RISE"))
            .map(event -> event.get("period").asText())
            .max(String::compareTo)
            .orElseThrow();
    var plot = browser.one(".chart > svg").getRect();
    var rise = browser.one(".chart .opens").getRect();
    assertThat(13 * (rise.x + rise.width / 2.0 - plot.x) / plot.width)
        .isCloseTo(Integer.parseInt(period.substring(6)) - 38 + 0.5, within(0.2));
    assertThat(rise.y).isLessThan(browser.one(".chart > svg .boundary").getRect().y);
  }

  @Test
  void namesStayTextAndAreFoundWithoutTheirAccents() throws IOException {
    open(Runs.weekly(), "", DESKTOP);
    assertThat(browser.texts(NAMES)).containsAll(Runs.AWKWARD);
    assertThat(browser.texts("header bdi")).containsExactly("R&amp;D.csv");
    assertThat(browser.texts("b")).doesNotContain("x");
    assertThat(browser.number("document.scripts.length")).isEqualTo(1);
    browser.screenshot("report");
    browser.one(".search").sendKeys("cote d or");
    browser.expect(NAMES, names -> names.containsExactly("Côte-d'Or, \"Nord\""));
  }

  @Test
  void thePolicyLetsThePageLoadNothing() throws IOException {
    open(Runs.weekly(), "", DESKTOP);
    assertThat(browser.number("performance.getEntriesByType('resource').length")).isZero();
    Object refusedBy =
        browser
            .chromium()
            .executeAsyncScript(
                "addEventListener('securitypolicyviolation', e =>"
                    + " arguments[0](e.effectiveDirective));new Image().src = 'data:image/png,';");
    assertThat(refusedBy).isEqualTo("img-src");
    assertThat(browser.complaints()).isNotEmpty();
  }

  @Test
  void aSilentSeriesIsNamedOnTheDeskAndDiffersFromAQuietOneInPattern() {
    open(Runs.weekly(), "", DESKTOP);
    browser.expect(
        "#signals .caution", cautions -> cautions.contains("1 series is silent: silent"));
    browser.click("#signals .caution a");
    browser.expect(NAMES, names -> names.containsExactly("silent"));
    assertThat(browser.one(".row .no-data").getCssValue("fill")).contains("#hatch");
    List<Integer> heights =
        Stream.of("quiet-period", "low", "medium", "high", "very-high")
            .map(style -> browser.one(".legend ." + style).getRect().getHeight())
            .toList();
    assertThat(heights).isSorted().doesNotHaveDuplicates();
  }

  @Test
  void nothingScrollsSidewaysOnAPhone() throws IOException {
    for (Run run :
        List.of(
            Runs.daily(),
            Runs.backtest(),
            Runs.hemispheres(),
            Runs.fifteenYears(),
            Runs.weekly())) {
      open(run, "", PHONE);
      assertFits();
      browser.screenshot("report-phone");
      browser.click("[data-view=series]");
      browser.one("a.row .count");
      assertFits();
      browser.click("a.row");
      browser.click(".figures summary");
      browser.one(".figures table");
      assertFits();
      assertThat(browser.one(".chart > svg").getRect().width).isGreaterThan(280);
    }
    browser.click(".figures summary");
    browser.screenshot("report-phone-series");
  }

  @Test
  void fiveHundredRegionsAreListedInParts() {
    open(Runs.crowded(), "#view=series", DESKTOP);
    List<String> first = browser.texts(NAMES);
    assertThat(first).hasSize(50);
    browser.click(".pages a");
    browser.expect(".shown", shown -> shown.containsExactly("Showing 51 to 100 of 500."));
    browser.expect(NAMES, names -> names.hasSize(50).doesNotContainAnyElementsOf(first));
  }

  @Test
  void anOpenTableFitsThePaperAndControlsAreNotPrinted() {
    // A sheet of A4 within its margins is about this wide.
    open(Runs.weekly(), "#region=shares&watch=season", 688);
    browser.click(".figures summary");
    browser.one(".figures table");
    browser.chromium().executeCdpCommand("Emulation.setEmulatedMedia", Map.of("media", "print"));
    try {
      assertThat(browser.texts("button, select, nav")).isEmpty();
      assertFits();
    } finally {
      browser.chromium().executeCdpCommand("Emulation.setEmulatedMedia", Map.of("media", ""));
    }
  }

  @Test
  void aBacktestOpensOnItsConclusionsAndShowsItsReferenceOnsets() throws IOException {
    open(Runs.backtest(), "", DESKTOP);
    assertThat(browser.texts("#season-backtest .scores tbody th"))
        .contains("Moving Epidemic Method", "CUSUM", "0.2");
    assertThat(browser.texts("#season-backtest .in-use td"))
        .startsWith("33% 1/3", "33% 1/3", "33% 1/3", "0% 0/3");
    assertThat(browser.texts(".conclusion")).isNotEmpty();
    browser.screenshot("backtest");
    open(Runs.backtest(), "#region=007", DESKTOP);
    browser.one("[data-watch=season] .on-time");
  }

  private static void assertFits() {
    assertThat(browser.number("document.documentElement.scrollWidth"))
        .isLessThanOrEqualTo(browser.number("document.documentElement.clientWidth"));
  }

  private static void tabTo(String selector) {
    for (int presses = 0;
        browser.number("Number(document.activeElement.matches('" + selector + "'))") == 0;
        presses++) {
      assertThat(presses).as("presses of Tab to reach %s", selector).isLessThan(30);
      browser.press(Keys.TAB);
    }
  }

  private static void open(Run run, String address, int width) {
    browser.open(run.page().toUri() + address, width);
  }
}
