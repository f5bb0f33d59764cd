package io.github.fairbisection.benchmark;

import java.util.Arrays;
import java.util.Collection;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** Sums up measurements and prints them as Markdown. */
final class Figures {
    private Figures() {}

    static double median(double... values) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }

    /** Leaves out NaN, which stands for a figure that was not measured. */
    static <T> double geometricMean(Collection<T> items, ToDoubleFunction<T> figure) {
        return Math.exp(items.stream()
                .mapToDouble(figure)
                .filter(value -> !Double.isNaN(value))
                .map(Math::log)
                .average()
                .orElse(Double.NaN));
    }

    static void header(String... titles) {
        System.out.println();
        row((Object[]) titles);
        System.out.println("|" + " --- |".repeat(titles.length));
    }

    /** A double is shown to three or four digits. */
    static void row(Object... cells) {
        System.out.println(Arrays.stream(cells).map(Figures::cell).collect(Collectors.joining(" | ", "| ", " |")));
    }

    static String cell(Object value) {
        if (value instanceof Double number) {
            String format = number < 10 ? "%.3f" : number < 100 ? "%.1f" : "%.0f";
            return number.isNaN() ? "" : String.format(Locale.ROOT, format, number);
        }
        return String.valueOf(value);
    }
}
