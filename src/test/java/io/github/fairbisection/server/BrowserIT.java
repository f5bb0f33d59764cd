package io.github.fairbisection.server;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.openqa.selenium.support.ui.ExpectedConditions.elementToBeClickable;
import static org.openqa.selenium.support.ui.ExpectedConditions.textToBePresentInElementLocated;

import io.github.fairbisection.demo.Guide;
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
import org.openqa.selenium.Dimension;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.support.ui.WebDriverWait;

/** Follows the guide in Neo4j Browser as a user would, and leaves a screenshot of each picture in {@code target/}. */
@ExtendWith(SharedServer.class)
class BrowserIT {
    private static final Duration PATIENCE = Duration.ofSeconds(90);
    private static final Recipe SPLIT = Recipe.named("split");
    /** Browser has 11 colours and grey, and the first picture takes two. */
    private static final int COLOURS_LEFT = 10;

    private static final String STATEMENTS = "//*[@data-testid='guidesDrawer']//pre";
    private static final String GREY = "#A5ABB6";
    private static final String NODES = "g.node > circle.b-outline";
    private static final String FILL = "getAttribute('fill')";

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
        wait = new WebDriverWait(browser, PATIENCE, Duration.ofMillis(100));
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
    void theGuideLeadsFromTheSplitToItsSummaryAndItsPicture(StockServer server) throws IOException {
        server.loadExampleNetwork();
        logIn(server);
        screenshot("guide");

        clickable(By.linkText(SPLIT.title())).click();
        run(0);
        run(1);
        wait.until(textToBePresentInElementLocated(byTestId("stream"), "The split is fair"));
        screenshot("summary");
        assertFits("table", "right");

        for (int step : new int[] {3, 4}) {
            run(step);
            wait.until(unused -> legend().contains("As asked"));
            screenshot("tradeoffs-" + step);
            assertFits("tbody tr:last-child td:last-child span", "right", "bottom");
        }
        runBareCall("tradeoffs('Person', 'KNOWS', 'gender', 2)", "sizesOnly");
        screenshot("bare-tradeoffs");
        assertFits("tbody tr:last-child td:nth-child(3) span", "right", "bottom");

        runBareCall("bisection('Person', 'KNOWS', 'gender')", "The split is fair");
        assertThat(browser.findElement(byTestId("frame")).findElements(By.tagName("th")))
                .extracting(header -> header.getDomProperty("textContent"))
                .filteredOn(name -> name.matches("\\w+"))
                .startsWith("summary", "warnings", "status", "cut");
        screenshot("bare-call");

        browser.manage().window().setSize(new Dimension(1800, 900));
        long cut = Recount.cut(server, "fairSide");
        draw("nodes", 200);
        assertThat(inPicture(NODES, FILL).values()).containsExactly(100L, 100L);
        assertThat(legend()).contains("Side0 (100)", "Side1 (100)", "CUT (" + cut + ")");

        server.run("""
            MATCH (p:Person)
            SET p.fairSide = coalesce(['<b>bold</b>', 'a`b', "it's"][p.id / 10], 'class ' + p.id / 10)\
            """);
        draw("twenty-sides", 200);
        assertThat(legend()).contains("<b>bold</b> (10)", "a`b (10)", "it's (10)", "class 19 (10)");
        assertThat(inPicture(NODES, FILL)).hasSizeGreaterThanOrEqualTo(COLOURS_LEFT);

        server.run("UNWIND range(200, 399) AS id CREATE (:Person {id: id})");
        server.run("MATCH (p:Person) SET p.fairSide = ['east', 'north', 'west'][p.id % 200 / 70]");
        draw("sides", 3);
        long between = server.count("MATCH ({fairSide: 'east'})-[:KNOWS]-({fairSide: 'north'})");
        assertThat(inPicture("text", "textContent")).containsKeys("east", "north", "west", Long.toString(between));
    }

    @Test
    void everyPageRunsInOrderAndEveryPictureHasAColourForEachSide(StockServer server) throws IOException {
        server.loadExampleNetwork();
        logIn(server);
        clickable(By.linkText(SPLIT.title())).click();
        for (Recipe recipe : Recipe.all().subList(1, Recipe.all().size())) {
            wait.until(textToBePresentInElementLocated(
                    byTestId("guidesDrawer"), recipe.steps().get(0).explanation()));
            for (int step = 0; step < browser.findElements(By.xpath(STATEMENTS)).size(); step++) {
                String statement = run(step);
                assertThat(browser.findElement(byTestId("frame")).findElements(byTestId("cypherFrameErrorMessage")))
                        .as(this::legend)
                        .isEmpty();
                if (statement.contains("fair.draw")) {
                    wait.until(unused -> !inPicture(NODES, FILL).isEmpty());
                    int sides = browser.findElement(byTestId("frame"))
                                    .findElements(
                                            By.cssSelector("[data-testid^='property-details-overview-node-label-']"))
                                    .size()
                            - 1;
                    assertThat(inPicture(NODES, FILL))
                            .as(statement)
                            .hasSize(sides)
                            .doesNotContainKey(GREY);
                    screenshot(recipe.name());
                }
            }
            clickable(byTestId("guideNextSlide")).click();
        }
    }

    /** These edges of a part of the newest frame show without scrolling. */
    private void assertFits(String selector, String... edges) {
        assertThat(browser.executeScript("""
            const frame = document.querySelector('[data-testid=frame]');
            const part = frame.querySelector(arguments[0]).getBoundingClientRect();
            return arguments[1].filter(edge => part[edge] > frame.getBoundingClientRect()[edge])\
            """, selector, List.of(edges)))
                .as(selector)
                .isEqualTo(List.of());
    }

    private void runBareCall(String call, String shown) {
        int frames = browser.findElements(byTestId("frame")).size();
        browser.findElement(byTestId("activeEditor")).click();
        browser.switchTo().activeElement().sendKeys("CALL fair." + call + " ");
        clickable(byTestId("editor-Run")).click();
        wait.until(unused -> browser.findElements(byTestId("frame")).size() > frames && legend().contains(shown));
    }

    /** Draws the stored split, and waits for a picture of so many nodes. */
    private void draw(String name, long nodes) throws IOException {
        run(2);
        wait.until(unused -> inPicture(NODES, FILL).values().stream()
                        .mapToLong(count -> count)
                        .sum()
                == nodes);
        browser.executeScript("document.querySelector('[data-testid=frame] [aria-label=zoom-to-fit]').click()");
        screenshot(name);
    }

    private String legend() {
        return String.valueOf(browser.findElement(byTestId("frame")).getDomProperty("textContent"));
    }

    private void screenshot(String name) throws IOException {
        Files.write(Path.of("target", "browser-" + name + ".png"), browser.getScreenshotAs(OutputType.BYTES));
    }

    private void logIn(StockServer server) {
        browser.get(server.browserAddress());
        clickable(byTestId("username")).sendKeys(Keys.chord(Keys.CONTROL, "a"), StockServer.USER);
        clickable(byTestId("password")).sendKeys(StockServer.PASSWORD);
        clickable(byTestId("connect")).click();
        wait.until(textToBePresentInElementLocated(byTestId("guidesDrawer"), Guide.TITLE));
    }

    /** Runs a statement of the guide's page, waits for its end, and returns it. */
    private String run(int step) {
        List<WebElement> before = browser.findElements(byTestId("frame"));
        WebElement shown = clickable(By.xpath("(" + STATEMENTS + ")[" + (step + 1) + "]"));
        String statement = shown.getText();
        shown.click();
        wait.until(textToBePresentInElementLocated(
                byTestId("activeEditor"), statement.split("[\\s(]", 2)[0]));
        clickable(byTestId("editor-Run")).click();
        wait.until(unused -> !before.contains(browser.findElement(byTestId("frame"))));
        wait.until(
                unused -> browser.findElements(byTestId("stopRunFrameButton")).isEmpty());
        return statement;
    }

    /** How many of the newest picture's selected shapes have each value of a property. */
    private Map<String, Long> inPicture(String selector, String property) {
        Object values = browser.executeScript(
                "return [...document.querySelector('[data-testid=frame]').querySelectorAll(arguments[0])]"
                        + ".map(shape => shape." + property + ")",
                selector);
        return ((List<?>) values)
                .stream().collect(groupingBy(value -> value.toString().strip(), counting()));
    }

    private WebElement clickable(By locator) {
        return wait.until(elementToBeClickable(locator));
    }

    private static By byTestId(String id) {
        return By.cssSelector("[data-testid='" + id + "']");
    }
}
