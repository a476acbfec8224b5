package dev.catchment.cli.dashboard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.File;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.logging.Level;
import org.assertj.core.api.ListAssert;
import org.awaitility.core.ConditionFactory;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** Headless Chromium. The pages redraw themselves live, so every step is tried until the page allows it. */
final class Browser implements AutoCloseable {
    static final int WIDTH = 1366;

    private static final int HEIGHT = 1200;
    private static final Duration PATIENCE = Duration.ofMinutes(2);

    private final ChromeDriver driver;
    private final Path downloads;

    Browser(Path downloads) {
        this.downloads = downloads;
        ChromeOptions options = new ChromeOptions()
                .setBinary(chromium().orElseThrow())
                .addArguments(
                        "--headless",
                        "--window-size=" + WIDTH + "," + HEIGHT,
                        "--disable-gpu",
                        "--disable-dev-shm-usage")
                .addArguments("--disable-background-networking", "--disable-component-update", "--disable-sync")
                .setExperimentalOption("prefs", Map.of("download.default_directory", downloads.toString()));
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox"); // Chromium does not start as root with its sandbox.
        }
        options.setCapability("goog:loggingPrefs", Map.of(LogType.BROWSER, Level.WARNING.getName()));
        driver = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(onPath("chromedriver").orElseThrow())
                        .build(),
                options);
    }

    static boolean isInstalled() {
        return chromium().isPresent() && onPath("chromedriver").isPresent();
    }

    private static Optional<File> chromium() {
        return onPath("chromium").or(() -> onPath("chromium-browser")).or(() -> onPath("google-chrome"));
    }

    private static Optional<File> onPath(String program) {
        return Arrays.stream(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
                .map(folder -> new File(folder, program))
                .filter(File::canExecute)
                .findFirst();
    }

    /** Loads a page afresh, even if only the address's fragment differs. */
    void open(URI address) {
        driver.get("about:blank");
        driver.get(address.toString());
    }

    /** Clicks the button or link with this text. */
    void click(String label) {
        act(
                By.xpath("(//dialog | //main[not(//dialog)])//*[self::button or self::a][. = '" + label + "']"),
                WebElement::click);
    }

    /** Clicks the map, so many pixels to the right of its centre and above it. */
    void clickMap(int right, int up) {
        act(
                By.cssSelector(".map canvas"),
                map -> new Actions(driver)
                        .scrollToElement(map)
                        .moveToElement(map, right, -up)
                        .click()
                        .perform());
    }

    /** Types into a control. A file's path typed into a file input chooses that file. */
    void type(String selector, CharSequence... keys) {
        act(By.cssSelector(selector), control -> control.sendKeys(keys));
    }

    /** Chooses the option with this text from the list with this name or id. */
    void choose(String list, String option) {
        act(
                By.xpath("//select[@name = '%1$s' or @id = '%1$s']/option[. = '%2$s']".formatted(list, option)),
                WebElement::click);
    }

    /** Replaces what is typed in a control, and leaves it. */
    void retype(String selector, String text) {
        type(selector, Keys.chord(Keys.CONTROL, "a"), text, Keys.TAB);
    }

    void back() {
        driver.navigate().back();
    }

    /** Lays the page out as on a screen this many pixels wide. */
    void setWidth(int pixels) {
        driver.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", pixels, "height", HEIGHT, "deviceScaleFactor", 1, "mobile", false));
    }

    /** Waits until a condition in JavaScript holds. */
    void expectTrue(String condition) {
        patiently()
                .untilAsserted(() -> assertThat(driver.executeScript("return " + condition))
                        .as(condition)
                        .isEqualTo(true));
    }

    /** Waits until the texts of the elements that a selector finds are as expected. */
    void expect(String selector, Consumer<ListAssert<String>> expectation) {
        patiently()
                .untilAsserted(() ->
                        expectation.accept(assertThat(driver.findElements(By.cssSelector(selector)).stream()
                                        .map(WebElement::getText)
                                        .toList())
                                .as(selector)));
    }

    void expectText(String selector, String part) {
        expect(selector, texts -> texts.anySatisfy(text -> assertThat(text).contains(part)));
    }

    Path downloaded(String name) {
        Path file = downloads.resolve(name);
        patiently().until(() -> Files.exists(file) && Files.size(file) > 0);
        return file;
    }

    /** The errors and warnings in the console since the last call. The browser itself logs each refused request. */
    List<String> complaints() {
        return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
                .map(LogEntry::getMessage)
                .toList();
    }

    private void act(By target, Consumer<WebElement> action) {
        patiently().untilAsserted(() -> action.accept(driver.findElement(target)));
    }

    private static ConditionFactory patiently() {
        return await().atMost(PATIENCE).pollInSameThread().ignoreExceptionsInstanceOf(WebDriverException.class);
    }

    @Override
    public void close() {
        driver.quit();
    }
}
