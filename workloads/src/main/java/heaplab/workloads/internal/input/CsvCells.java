package heaplab.workloads.internal.input;

import heaplab.specs.BadInputException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The cells of a CSV row, and whole numbers as a spreadsheet shows them. */
public final class CsvCells {
    private static final Pattern GROUPED =
            Pattern.compile("(-?[1-9]\\d{0,2}([,.'\u2019 ])\\d{3}((?:\\2\\d{3}){0,5}))([.,]00?)?");
    private static final Pattern DECIMAL = Pattern.compile("[-+]?\\d{1,19}([.,]\\d{0,30})?([eE][-+]?\\d{1,3})?");

    private CsvCells() {}

    /** Splits a row, and strips each cell of its quotes and blanks. */
    public static List<String> split(String row, char separator) {
        List<String> cells = new ArrayList<>();
        StringBuilder cell = new StringBuilder();
        boolean quoted = false;
        for (int i = 0; i < row.length(); i++) {
            char c = row.charAt(i);
            if (c == '"') {
                quoted = !quoted;
            } else if (c == separator && !quoted) {
                cells.add(cell.toString().strip());
                cell.setLength(0);
            } else if (c != '\ufeff' && c != '\u200b') {
                cell.append(Character.isSpaceChar(c) ? ' ' : c);
            }
        }
        cells.add(cell.toString().strip());
        return cells;
    }

    /** Reads {@code 1048576}, {@code 1,048,576}, {@code 1048576.00} or {@code 1.048576E+06}. */
    public static long wholeNumber(String cell, char separator, String column) {
        try {
            return isPlain(cell) ? Long.parseLong(cell) : formatted(cell.replace('\u2212', '-'), separator);
        } catch (NumberFormatException | ArithmeticException e) {
            throw new BadInputException(
                    "expected a whole number below 2^63 in column '" + column + "' but found " + Cursor.quote(cell), e);
        }
    }

    private static boolean isPlain(String cell) {
        for (int i = 0; i < cell.length(); i++) {
            if (!Cursor.isDigit(cell.charAt(i))) {
                return false;
            }
        }
        return true;
    }

    private static long formatted(String cell, char separator) {
        Matcher grouped = GROUPED.matcher(cell);
        if (grouped.matches()) {
            // In 1.024 the mark might be a decimal point, unless the file's separator shows that it is not.
            String mark = grouped.group(2);
            boolean alone = grouped.group(3).isEmpty() && grouped.group(4) == null;
            if (alone && ((mark.equals(".") && separator != ';') || (mark.equals(",") && separator != ','))) {
                throw new NumberFormatException();
            }
            return Long.parseLong(grouped.group(1).replace(mark, ""));
        }
        if (!DECIMAL.matcher(cell).matches()) {
            throw new NumberFormatException();
        }
        BigDecimal number = new BigDecimal(cell.replace(',', '.'));
        if (number.scale() < 0 && number.signum() != 0) {
            throw new BadInputException(
                    Cursor.quote(cell) + " may have been rounded by a spreadsheet; save it with all its digits");
        }
        return number.longValueExact();
    }
}
