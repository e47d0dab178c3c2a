package org.epionset.program.page;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.epionset.program.page.Runs.Run;
import org.epionset.testing.Browser;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.Keys;
import org.openqa.selenium.interactions.Actions;

class BrowserTest {
  private static final int DESKTOP = 1280;
  private static final int PHONE = 390;

  private static Browser browser;

  @BeforeAll
  static void start(@TempDir Path profile) {
    browser = Browser.start(profile);
  }

  @AfterAll
  static void stop() {
    if (browser != null) {
      browser.driver().quit();
    }
  }

  @AfterEach
  void thePageRaisedNoError() {
    assertThat(browser.complaints()).isEmpty();
  }

  @Test
  void showsEveryEventOfTheCommandInItsSentence() {
    Run run = Runs.weekly();
    open(run, DESKTOP);
    browser.one("#overview .unfold").click();
    for (int year : List.of(2020, 2021)) {
      choose(year);
      assertThat(browser.texts("#overview .events span"))
          .isNotEmpty()
          .containsExactlyInAnyOrderElementsOf(
              run.printed().stream()
                  .filter(event -> Runs.isOfSeason(event) && event.get("season").asInt() == year)
                  .map(event -> event.get("message").asText())
                  .toList());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"outbreak", "wave"})
  void showsEveryEventOfATimeLineInItsSentenceAndNamesAsText(String watch) {
    Run run = Runs.weekly();
    open(run, DESKTOP);
    browser.one("#" + watch + "s .unfold").click();
    assertThat(browser.texts("#" + watch + "s .events span"))
        .isNotEmpty()
        .containsExactlyInAnyOrderElementsOf(
            run.printed().stream()
                .filter(event -> Runs.watchOf(event).equals(watch))
                .map(event -> event.get("message").asText())
                .toList());
    assertThat(browser.texts("#" + watch + "s .name")).containsAll(Runs.AWKWARD);
    assertThat(browser.texts("b")).doesNotContain("x");
    assertThat(browser.texts(".question").get(0)).startsWith("Outbreaks");
  }

  @Test
  void theTimeLinePutsWhatIsRisingFirstAndLearningInAPattern() {
    open(Runs.fifteenYears(), DESKTOP);
    assertThat(browser.texts("#waves .name")).containsExactly("surging", "new", "calm");
    assertThat(browser.texts("#waves .outcome b")).startsWith("Wave under way", "Learning");
    assertThat(browser.one(".row .learning").getCssValue("fill")).contains("#mesh");
    assertThat(browser.texts(".axis text")).contains("2005", "2012", "2019");
  }

  @Test
  void theKeyboardAloneNarrowsTheTimeLineAndARiseStaysInItsWeek() {
    Run run = Runs.fifteenYears();
    open(run, DESKTOP);
    // The second link leads past the outbreaks.
    press(Keys.TAB, Keys.TAB, Keys.ENTER);
    press(Keys.TAB, "surging", Keys.TAB, Keys.ARROW_DOWN, Keys.ARROW_DOWN, Keys.ARROW_DOWN);
    press(Keys.TAB, Keys.TAB, Keys.TAB, Keys.ENTER);
    browser.one(".charts");
    press(Keys.TAB, Keys.END);
    assertThat(browser.one(".readout").getText())
        .startsWith("2019-W50 wave under way · count 1,500");
    // The last three months are weeks 38 to 50.
    String period =
        run.printed().stream()
            .filter(event -> event.get("region").asText().equals("surging"))
            .map(event -> event.get("period").asText())
            .max(String::compareTo)
            .orElseThrow();
    var plot = browser.one(".chart:nth-child(2) > svg").getRect();
    var rise = browser.one(".chart:nth-child(2) .opens").getRect();
    assertThat(13 * (rise.x + rise.width / 2.0 - plot.x) / plot.width)
        .isCloseTo(Integer.parseInt(period.substring(6)) - 38 + 0.5, within(0.2));
  }

  @Test
  void namesStayText() {
    open(Runs.weekly(), DESKTOP);
    assertThat(browser.texts("#overview .name")).containsAll(Runs.AWKWARD);
    assertThat(browser.texts("header bdi")).containsExactly("R&amp;D.csv");
    browser.one("#overview .unfold").click();
    assertThat(browser.texts("b")).doesNotContain("x");
    assertThat(browser.number("document.scripts.length")).isEqualTo(1);
    browser.one("#overview .search").sendKeys("cote-d'or, \"");
    assertThat(browser.texts("#overview .name")).containsExactly("Côte-d'Or, \"Nord\"");
  }

  @Test
  void thePolicyLetsThePageLoadNothing() {
    open(Runs.weekly(), DESKTOP);
    assertThat(browser.number("performance.getEntriesByType('resource').length")).isZero();
    Object refusedBy =
        browser
            .driver()
            .executeAsyncScript(
                "addEventListener('securitypolicyviolation', e =>"
                    + " arguments[0](e.effectiveDirective));new Image().src = 'data:image/png,';");
    assertThat(refusedBy).isEqualTo("img-src");
    assertThat(browser.complaints()).isNotEmpty();
  }

  @Test
  void silenceAndNoMonitoringDifferFromQuietInWordsAndPattern() {
    open(Runs.weekly(), DESKTOP);
    assertThat(browser.texts("#overview .outcome"))
        .contains("Not monitored")
        .anyMatch(text -> text.startsWith("No data after 23 Jan"));
    assertThat(browser.one("#overview .row .no-data").getCssValue("fill")).contains("#hatch");
    assertThat(browser.one("#overview .row .not-monitored").getCssValue("fill")).contains("#dots");
    List<Integer> heights =
        List.of("quiet-period", "low", "medium", "high", "very-high").stream()
            .map(style -> browser.one("#overview .key ." + style).getRect().getHeight())
            .toList();
    assertThat(heights).isSorted().doesNotHaveDuplicates();
  }

  @Test
  void anOnsetIsDrawnInItsWeekAndAboveTheBoundary() {
    open(Runs.weekly(), DESKTOP);
    browser.one("#overview .search").sendKeys("007");
    browser.one("#overview .name").click();
    var plot = browser.one("#overview .chart:nth-child(2) > svg").getRect();
    var onset = browser.one("#overview .chart:nth-child(2) .opens").getRect();
    assertThat(33 * (onset.x + onset.width / 2.0 - plot.x) / plot.width)
        .isCloseTo(Runs.ONSET_WEEK + 0.5, within(0.2));
    assertThat(onset.y).isLessThan(browser.one("#overview .chart > svg .boundary").getRect().y);
  }

  @Test
  void nothingScrollsSidewaysOnAPhone() {
    for (Run run :
        List.of(
            Runs.weekly(),
            Runs.daily(),
            Runs.backtest(),
            Runs.hemispheres(),
            Runs.fifteenYears())) {
      open(run, PHONE);
      for (String part :
          run.seasons().isEmpty()
              ? List.of("#waves")
              : List.of("#outbreaks", "#waves", "#overview")) {
        browser
            .driver()
            .executeScript("document.querySelector(arguments[0]).open = true", part + " .row");
        browser.one(part + " .figures summary").click();
        browser.one(part + " .figures table");
        assertThat(browser.number("document.documentElement.scrollWidth"))
            .isLessThanOrEqualTo(browser.number("document.documentElement.clientWidth"));
        assertThat(browser.one(part + " .chart > svg").getRect().width).isGreaterThan(280);
      }
    }
  }

  @Test
  void theKeyboardAloneReachesAWeeksFigures() {
    open(Runs.weekly(), DESKTOP);
    // The third link leads past the time lines.
    press(Keys.TAB, Keys.TAB, Keys.TAB, Keys.ENTER, Keys.TAB, Keys.ARROW_LEFT);
    browser.one("[data-season='2020']:not([hidden])");
    press(Keys.TAB, "shares", Keys.TAB, Keys.TAB, Keys.TAB, Keys.ENTER);
    browser.one("#overview .charts");
    press(Keys.TAB, Keys.ARROW_RIGHT, Keys.ARROW_RIGHT);
    var shares = Runs.weekly().series(2020, "shares");
    assertThat(browser.one("#overview .readout").getText().replace(",", ""))
        .startsWith("2020-W41 no alarm · count " + shares.at("/cases/1"))
        .contains("denominator " + shares.at("/denominator/1"));
  }

  @Test
  void fiveHundredRegionsAreListedInPartAndDrawnOnDemand() {
    open(Runs.crowded(), DESKTOP);
    assertThat(browser.texts("#overview .name")).hasSize(50);
    browser.one("#overview .more").click();
    assertThat(browser.texts("#overview .name")).hasSize(500);
    assertThat(browser.number("document.querySelectorAll('.detail').length")).isZero();
    browser.one("#overview .search").sendKeys("t 499");
    choose(2018);
    assertThat(browser.texts("#overview .name")).containsExactly("District 499");
    assertThat(browser.texts("#summary .headline")).singleElement().asString().endsWith("2018/19");
  }

  @Test
  void printHasEveryRowAndNoControls() {
    open(Runs.crowded(), DESKTOP);
    browser.one("#outbreaks .search").sendKeys("t 3");
    browser.one("#waves .search").sendKeys("t 1");
    browser.one("#overview .search").sendKeys("t 2");
    browser
        .driver()
        .executeScript(
            "addEventListener('beforeprint',"
                + " () => window.printed = document.querySelectorAll('.row').length)");
    // WebDriver's own print command gives up after ten seconds, which a busy machine may need.
    browser.driver().executeCdpCommand("Page.printToPDF", Map.of("pageRanges", "1"));
    assertThat(browser.number("window.printed")).as("rows of all watches").isEqualTo(3 * 111);
    browser.driver().executeCdpCommand("Emulation.setEmulatedMedia", Map.of("media", "print"));
    List<String> controls = browser.texts("button, input, select, nav");
    browser.driver().executeCdpCommand("Emulation.setEmulatedMedia", Map.of("media", ""));
    assertThat(controls).isEmpty();
  }

  @Test
  void aBacktestShowsItsRivalsAndReferenceOnsets() {
    open(Runs.backtest(), DESKTOP);
    choose(2020);
    assertThat(browser.texts("#backtest .scores tbody th"))
        .contains("Moving Epidemic Method", "CUSUM", "0.2");
    assertThat(browser.texts("#backtest .scores .in-use td"))
        .startsWith("33% 1/3", "33% 1/3", "33% 1/3", "0% 0/3");
    assertThat(browser.texts("#overview .row .mark.reference")).hasSize(3);
  }

  private static void choose(int year) {
    browser.one("#seasons [value='" + year + "']").click();
    browser.one("[data-season='" + year + "']:not([hidden])");
  }

  private static void press(CharSequence... keys) {
    new Actions(browser.driver()).sendKeys(keys).perform();
  }

  private static void open(Runs.Run run, int width) {
    browser.open(run.page().toUri().toString(), width);
  }
}
