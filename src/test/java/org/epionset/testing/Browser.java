package org.epionset.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.assertj.core.api.ListAssert;
import org.openqa.selenium.By;
import org.openqa.selenium.Dimension;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.AddHasCdp;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.chromium.ChromiumDriver;
import org.openqa.selenium.chromium.ChromiumDriverCommandExecutor;
import org.openqa.selenium.firefox.FirefoxOptions;
import org.openqa.selenium.firefox.GeckoDriverService;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.remote.RemoteWebDriver;
import org.openqa.selenium.remote.http.ClientConfig;
import org.openqa.selenium.remote.service.DriverCommandExecutor;

/**
 * Chromium, or Firefox under -Depionset.browser=firefox, with its driver from PATH. Nothing is ever
 * downloaded.
 */
public record Browser(RemoteWebDriver driver, Path log) implements AutoCloseable {
  /** ChromeDriver itself needs Selenium's downloader, which the build leaves out. */
  private static final class Driver extends ChromiumDriver {
    Driver(ChromeDriverService service, ChromeOptions options) {
      super(
          new ChromiumDriverCommandExecutor(
              service, new AddHasCdp().getAdditionalCommands(), ClientConfig.defaultConfig()),
          options,
          ChromeOptions.CAPABILITY);
      cdp = new AddHasCdp().getImplementation(getCapabilities(), getExecuteMethod());
    }
  }

  public static Browser start(Path profile) throws IOException {
    Path log = Files.createDirectories(profile).resolve("firefox.log");
    return new Browser(
        System.getProperty("epionset.browser", "").equals("firefox")
            ? firefox(profile, log)
            : chromium(profile),
        log);
  }

  private static RemoteWebDriver firefox(Path profile, Path log) {
    FirefoxOptions options =
        new FirefoxOptions()
            .setBinary(Programs.find("firefox", "firefox-esr").toPath())
            .addArguments("-headless", "-profile", profile.toString())
            .addPreference("devtools.console.stdout.content", true);
    return new RemoteWebDriver(
        new DriverCommandExecutor(
            new GeckoDriverService.Builder()
                .usingDriverExecutable(Programs.find("geckodriver"))
                .withLogFile(log.toFile())
                .build()),
        options);
  }

  private static RemoteWebDriver chromium(Path profile) {
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(Programs.find("chromium", "chromium-browser"))
            .addArguments(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--user-data-dir=" + profile);
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox");
    }
    options.setCapability("goog:loggingPrefs", Map.of("browser", "ALL"));
    return new Driver(
        new ChromeDriverService.Builder()
            .usingDriverExecutable(Programs.find("chromedriver"))
            .build(),
        options);
  }

  /** Skips the test in another browser. */
  public ChromiumDriver chromium() {
    assumeTrue(driver instanceof ChromiumDriver, "it needs Chromium's developer tools");
    return (ChromiumDriver) driver;
  }

  /** Loads the page afresh. Firefox has no window narrower than about 500 pixels. */
  public void open(String url, int width) {
    if (driver instanceof ChromiumDriver tools) {
      tools.executeCdpCommand(
          "Emulation.setDeviceMetricsOverride",
          Map.of("width", width, "height", 844, "deviceScaleFactor", 1, "mobile", false));
    } else {
      driver.manage().window().setSize(new Dimension(width, 930));
    }
    driver.get("about:blank");
    driver.get(url);
    settle();
  }

  /** Waits until the page has all that it asked for. */
  public void settle() {
    one("main:not([aria-busy=true], :has([aria-busy=true]))");
  }

  public void click(String selector) {
    one(selector).click();
  }

  public void press(CharSequence... keys) {
    new Actions(driver).sendKeys(keys).perform();
  }

  /** Waits until the displayed elements' texts pass. */
  public void expect(String selector, Consumer<ListAssert<String>> check) {
    await()
        .pollDelay(Duration.ZERO)
        .atMost(Duration.ofMinutes(1))
        .untilAsserted(() -> check.accept(assertThat(texts(selector))));
  }

  /** Waits for it. */
  public WebElement one(String selector) {
    return await()
        .pollDelay(Duration.ZERO)
        .pollInterval(Duration.ofMillis(20))
        .atMost(Duration.ofMinutes(1))
        .until(() -> driver.findElements(By.cssSelector(selector)), all -> !all.isEmpty())
        .get(0);
  }

  /** Of the elements that are displayed. */
  public List<String> texts(String selector) {
    Object found =
        driver.executeScript(
            "return [...document.querySelectorAll(arguments[0])]"
                + ".filter(e => e.checkVisibility()).map(e => e.textContent.trim())",
            selector);
    return ((List<?>) found).stream().map(String::valueOf).toList();
  }

  public double number(String expression) {
    return ((Number) driver.executeScript("return " + expression)).doubleValue();
  }

  /** Script errors and breaches of the page's policy since the last call. */
  public List<String> complaints() throws IOException {
    if (!(driver instanceof ChromiumDriver)) {
      List<String> lines = Files.readAllLines(log, StandardCharsets.ISO_8859_1);
      Files.writeString(log, "");
      return lines.stream()
          .filter(line -> line.matches(".*JavaScript error: (file|http):.*"))
          .toList();
    }
    return driver.manage().logs().get("browser").getAll().stream()
        .map(LogEntry::getMessage)
        .toList();
  }

  /** The whole page, for a person to look at. */
  public void screenshot(String name) throws IOException {
    byte[] png =
        driver instanceof ChromiumDriver tools
            ? Base64.getDecoder()
                .decode(
                    tools
                        .executeCdpCommand(
                            "Page.captureScreenshot", Map.of("captureBeyondViewport", true))
                        .get("data")
                        .toString())
            : driver.getScreenshotAs(OutputType.BYTES);
    Files.write(
        Files.createDirectories(Path.of("target", "test-reports")).resolve(name + ".png"), png);
  }

  @Override
  public void close() {
    driver.quit();
  }
}
