package io.github.fairbisection.benchmark;

import java.util.List;
import java.util.Locale;

/** Draws cut against time as SVG, with time on a logarithmic axis. */
final class Plot {
    private static final int WIDTH = 640;
    private static final int HEIGHT = 380;
    private static final int LEFT = 64;
    private static final int RIGHT = 620;
    private static final int TOP = 20;
    private static final int BOTTOM = 325;
    private static final double LEAST_TIME = 0.3;
    private static final double MOST_TIME = 200;
    private static final double LEAST_CUT = 0.95;
    private static final double MOST_CUT = 1.6;
    private static final String OURS = "#0b63c5";
    private static final String PEER = "#b4480f";

    private final StringBuilder shapes = new StringBuilder();

    /** Time is over METIS's, and the cut over the best known. */
    record Point(String name, double time, double cut) {}

    Plot() {
        draw("<rect width='%d' height='%d' fill='white'/>", WIDTH, HEIGHT);
        for (int time : new int[] {1, 3, 10, 30, 100}) {
            line(x(time), TOP, x(time), BOTTOM, "#ddd");
            text(x(time), BOTTOM + 18, "middle", "#444", time + "×");
        }
        for (int tenths = 10; tenths <= 10 * MOST_CUT; tenths++) {
            double cut = tenths / 10.0;
            line(LEFT, y(cut), RIGHT, y(cut), "#ddd");
            text(LEFT - 8, y(cut) + 4, "end", "#444", String.valueOf(cut));
        }
        text((LEFT + RIGHT) / 2.0, HEIGHT - 12, "middle", "#222", "Time over METIS's");
        draw("<g transform='rotate(-90)'>");
        text(-(TOP + BOTTOM) / 2.0, 20, "middle", "#222", "Cut over the best known");
        draw("</g>");
    }

    void peer(Point point) {
        mark(point, PEER);
    }

    void ours(List<Point> points) {
        for (int i = 0; i < points.size(); i++) {
            Point from = points.get(Math.max(0, i - 1));
            Point to = points.get(i);
            line(x(from.time()), y(from.cut()), x(to.time()), y(to.cut()), OURS);
            mark(new Point("effort: " + to.name(), to.time(), to.cut()), OURS);
        }
    }

    String svg() {
        return "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 " + WIDTH + " " + HEIGHT + "' width='" + WIDTH
                + "' font-family='sans-serif' font-size='13'>\n" + shapes + "</svg>\n";
    }

    private void mark(Point point, String colour) {
        draw("<circle cx='%.1f' cy='%.1f' r='5' fill='%s'/>", x(point.time()), y(point.cut()), colour);
        text(x(point.time()), y(point.cut()) - 12, "middle", colour, point.name());
    }

    private void line(double x1, double y1, double x2, double y2, String colour) {
        draw("<path d='M%.1f %.1fL%.1f %.1f' stroke='%s'/>", x1, y1, x2, y2, colour);
    }

    private void text(double x, double y, String anchor, String colour, String words) {
        draw("<text x='%.1f' y='%.1f' text-anchor='%s' fill='%s'>%s</text>", x, y, anchor, colour, words);
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private void draw(String format, Object... values) {
        shapes.append(String.format(Locale.ROOT, format, values)).append('\n');
    }

    private static double x(double time) {
        return LEFT + (RIGHT - LEFT) * Math.log(time / LEAST_TIME) / Math.log(MOST_TIME / LEAST_TIME);
    }

    private static double y(double cut) {
        return BOTTOM - (BOTTOM - TOP) * (cut - LEAST_CUT) / (MOST_CUT - LEAST_CUT);
    }
}
