package org.epionset.testing;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.AddHasCdp;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.chromium.ChromiumDriver;
import org.openqa.selenium.chromium.ChromiumDriverCommandExecutor;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.remote.http.ClientConfig;

/** The Chromium and chromedriver that are on PATH. Nothing is ever downloaded. */
public record Browser(ChromiumDriver driver) {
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

  public static Browser start(Path profile) {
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
    return new Browser(
        new Driver(
            new ChromeDriverService.Builder()
                .usingDriverExecutable(Programs.find("chromedriver"))
                .build(),
            options));
  }

  public void open(String url, int width) {
    driver.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", 844, "deviceScaleFactor", 1, "mobile", false));
    driver.get(url);
    one("main:not(:has([aria-busy=true]))");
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
  public List<String> complaints() {
    return driver.manage().logs().get("browser").getAll().stream()
        .map(LogEntry::getMessage)
        .toList();
  }

  /** The whole page, for a person to look at. */
  public void screenshot(String name) throws IOException {
    Object png =
        driver
            .executeCdpCommand("Page.captureScreenshot", Map.of("captureBeyondViewport", true))
            .get("data");
    Files.write(
        Files.createDirectories(Path.of("target", "test-reports")).resolve(name + ".png"),
        Base64.getDecoder().decode(png.toString()));
  }
}
