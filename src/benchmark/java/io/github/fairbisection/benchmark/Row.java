package io.github.fairbisection.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A row of one of the tables in {@code cases/}. */
record Row(Map<String, String> cells) {
    static List<Row> read(Path data, String table) throws IOException {
        List<String> lines = Files.readAllLines(data.resolve("cases").resolve(table));
        String[] header = lines.get(0).split("\t", -1);
        List<Row> rows = new ArrayList<>();
        for (String line : lines.subList(1, lines.size())) {
            String[] values = line.split("\t", -1);
            Map<String, String> cells = new HashMap<>();
            for (int i = 0; i < header.length; i++) {
                cells.put(header[i], i < values.length ? values[i] : "");
            }
            rows.add(new Row(cells));
        }
        return rows;
    }

    String graph() {
        return text("graph");
    }

    /** The attributes that make the groups: none, one or two. */
    List<String> colours() {
        return text("colour").matches("-?") ? List.of() : List.of(text("colour").split("\\+", -1));
    }

    String name() {
        return colours().isEmpty() ? graph() : graph() + " " + text("colour");
    }

    /** Empty if the table has no such column. */
    String text(String column) {
        return cells.getOrDefault(column, "");
    }

    /** NaN if the cell is empty. */
    double number(String column) {
        return text(column).isEmpty() ? Double.NaN : Double.parseDouble(text(column));
    }
}
