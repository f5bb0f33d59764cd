package io.github.fairbisection.explain;

import io.github.fairbisection.solver.Status;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** How the cut of one row of {@code fair.tradeoffs} compares with the first row's. A cut is null if there is no split. */
public record Saving(@Nullable Number asked, @Nullable Number cut) {
    /** The characters of the bar for a saving of 100%. */
    private static final int FULL_BAR = 10;

    /** The blocks that are one to seven eighths wide. */
    private static final String EIGHTHS = "▏▎▍▌▋▊▉";

    /** The part of the first row's cut that is saved. It is negative only if the first row is not fair. */
    public @Nullable Double part() {
        if (asked == null || cut == null) {
            return null;
        }
        return asked.doubleValue() == 0 ? 0 : (asked.doubleValue() - cut.doubleValue()) / asked.doubleValue();
    }

    public @Nullable String bar() {
        Double part = part();
        if (part == null) {
            return null;
        }
        int eighths = part <= 0 ? 0 : (int) Math.max(1, Math.round(8 * FULL_BAR * part));
        return "█".repeat(eighths / 8) + (eighths % 8 == 0 ? "" : EIGHTHS.charAt(eighths % 8 - 1));
    }

    /** The row as a sentence, given the words on what it changes. */
    public String sentence(String change, Status status, boolean isFirst) {
        if (cut == null) {
            return change + (status == Status.INFEASIBLE ? ", no fair split exists." : ", no fair split was found.");
        }
        String subject = status == Status.WIDENED
                ? ", the nearest split cuts "
                : asked == null ? ", a fair split cuts " : ", the cut is ";
        return change + subject + Phrases.number(cut) + (isFirst ? "" : comparison()) + ".";
    }

    private String comparison() {
        Double part = part();
        if (part == null || (part == 0 && !Objects.equals(cut, asked))) {
            return "";
        }
        return part == 0 ? ": the same" : ": " + Phrases.percent(Math.abs(part)) + (part > 0 ? " less" : " more");
    }
}
