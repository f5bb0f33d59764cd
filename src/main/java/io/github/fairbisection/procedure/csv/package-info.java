/** {@code fair.readCsv}, which turns a spreadsheet's CSV file into checked rows. */
package io.github.fairbisection.procedure.csv;
