package io.github.fairbisection.server;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.openqa.selenium.support.ui.ExpectedConditions.elementToBeClickable;
import static org.openqa.selenium.support.ui.ExpectedConditions.numberOfElementsToBe;
import static org.openqa.selenium.support.ui.ExpectedConditions.textToBePresentInElementLocated;

import io.github.fairbisection.demo.Recipe;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.support.ui.WebDriverWait;

/** Follows the guide in Neo4j Browser as a user would, and leaves a screenshot in {@code target/browser.png}. */
@ExtendWith(SharedServer.class)
class BrowserIT {
    private static final Duration PATIENCE = Duration.ofSeconds(90);
    private static final String BLUE = "#0072B2";
    private static final String ORANGE = "#E69F00";
    private static final String RED = "#D7191C";
    private static final String GREY = "#A5ABB6";

    private ChromeDriver browser;
    private WebDriverWait wait;

    @BeforeEach
    void openChromium() {
        Optional<Chromium> chromium = Chromium.find();
        if (chromium.isEmpty()) {
            String advice = "The Browser test needs chromium and chromedriver on the PATH";
            assertThat(System.getenv("CI")).withFailMessage(advice).isNull();
            System.err.println(advice + ", and is skipped.");
            assumeTrue(false, advice);
        }
        browser = chromium.orElseThrow().open();
        wait = new WebDriverWait(browser, PATIENCE);
    }

    @AfterEach
    void closeChromium() throws IOException {
        if (browser != null) {
            try {
                Files.write(Path.of("target", "browser.png"), browser.getScreenshotAs(OutputType.BYTES));
            } finally {
                browser.quit();
            }
        }
    }

    @Test
    void theGuideSplitsAndDrawsTheSidesInTwoColours(StockServer server) {
        server.loadExampleNetwork();
        logIn(server);

        runNextPage("split");
        wait.until(textToBePresentInElementLocated(byTestId("stream"), "[100, 100]"));
        runNextPage("draw-sides");
        wait.until(numberOfElementsToBe(By.cssSelector("g.node"), 200));

        var stored = server.single("""
                MATCH (a)-[:KNOWS]->(b)
                RETURN count(CASE WHEN a.fairSide <> b.fairSide THEN 1 END) AS cut, count(*) AS all""");
        long cut = stored.get("cut").asLong();
        assertThat(fills("g.node > circle.b-outline")).isEqualTo(Map.of(BLUE, 100L, ORANGE, 100L));
        assertThat(fills("g.relationship > path.b-outline"))
                .isEqualTo(Map.of(RED, cut, GREY, stored.get("all").asLong() - cut));
        fitDrawingToWindow();
    }

    private void logIn(StockServer server) {
        browser.get(server.browserAddress());
        clickable(byTestId("username")).sendKeys(Keys.chord(Keys.CONTROL, "a"), StockServer.USER);
        clickable(byTestId("password")).sendKeys(StockServer.PASSWORD);
        clickable(byTestId("connect")).click();
        wait.until(textToBePresentInElementLocated(
                byTestId("guidesDrawer"), Recipe.named("example-network").title()));
    }

    private void runNextPage(String recipe) {
        clickable(byTestId("guideNextSlide")).click();
        wait.until(textToBePresentInElementLocated(
                byTestId("guidesDrawer"), Recipe.named(recipe).title()));
        clickable(By.cssSelector("[data-testid='guidesDrawer'] pre.runnable")).click();
        wait.until(textToBePresentInElementLocated(
                byTestId("activeEditor"),
                Recipe.named(recipe).steps().get(0).statement().substring(0, 12)));
        clickable(byTestId("editor-Run")).click();
    }

    private void fitDrawingToWindow() {
        clickable(By.cssSelector("[data-testid='frame'] [title='Fullscreen']")).click();
        clickable(By.cssSelector("[aria-label='zoom-to-fit']")).click();
    }

    /** How many of the selected shapes have each colour. */
    private Map<String, Long> fills(String selector) {
        Object fills = browser.executeScript(
                "return [...document.querySelectorAll(arguments[0])].map(shape => shape.getAttribute('fill'))",
                selector);
        return ((List<?>) fills).stream().collect(groupingBy(Object::toString, counting()));
    }

    private WebElement clickable(By locator) {
        return wait.until(elementToBeClickable(locator));
    }

    private static By byTestId(String id) {
        return By.cssSelector("[data-testid='" + id + "']");
    }
}
