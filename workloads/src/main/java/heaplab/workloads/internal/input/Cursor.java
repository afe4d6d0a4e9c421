package heaplab.workloads.internal.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import heaplab.specs.BadInputException;

/** A place in one line of bytes. It reads words and numbers in either letter case, and makes no object to do so. */
public class Cursor {
    /** What {@link #peek} gives at the end of the line. */
    public static final int END = -1;

    /** So many digits cannot overflow. */
    static final int SAFE_DIGITS = 18;

    private static final int LONGEST_QUOTE = 40;

    /** The text, which has a line end at {@code end} even if the file had none. */
    byte[] bytes;

    int at;
    int end;
    boolean terminated;

    Cursor(byte[] bytes) {
        this.bytes = bytes;
    }

    /** Whether the line has its line end. Only the last line of a file can lack it. */
    public final boolean isTerminated() {
        return terminated;
    }

    public final int position() {
        return at;
    }

    public final void moveTo(int position) {
        at = position;
    }

    /** The position just past the line's last character. */
    public final int limit() {
        return end;
    }

    /** The character at a position, in lower case, or {@link #END}. */
    public final int charAt(int position) {
        if (position >= end) {
            return END;
        }
        int c = bytes[position] & 0xff;
        return c >= 'A' && c <= 'Z' ? c + ('a' - 'A') : c;
    }

    /** Passes blanks, and shows the character after them in lower case. */
    public final int peek() {
        while (at < end && isBlank(bytes[at])) {
            at++;
        }
        return charAt(at);
    }

    /** Passes blanks and one character, which it returns in lower case. */
    public final int take() {
        int c = peek();
        if (c != END) {
            at++;
        }
        return c;
    }

    /** Passes {@code word}, given in lower case, if it comes next. */
    public final boolean take(String word) {
        peek();
        for (int i = 0; i < word.length(); i++) {
            if (charAt(at + i) != word.charAt(i)) {
                return false;
            }
        }
        at += word.length();
        return true;
    }

    /** Whether only blanks are left. */
    public final boolean atEnd() {
        return peek() == END;
    }

    /** Whether a blank, or the end of the line, comes next. */
    public final boolean atBreak() {
        return at == end || isBlank(bytes[at]);
    }

    public final void expectEnd() {
        if (!atEnd()) {
            throw expected("the end of the line");
        }
    }

    /** A decimal number below 2^63 that is followed by a blank or the end of the line. */
    public final long decimal(String what) {
        peek();
        int start = at;
        return wholeWord(digits(what), start, what);
    }

    /** As {@link #decimal}, for an unsigned hexadecimal number of 64 bits. */
    public final long hex(String what) {
        peek();
        int start = at;
        return wholeWord(hexDigits(what), start, what);
    }

    /** A decimal number below 2^63, whatever follows it. */
    public final long digits(String what) {
        byte[] text = bytes;
        int i = at;
        long value = 0;
        for (; isDigit(text[i]); i++) {
            value = value * 10 + (text[i] - '0');
        }
        if (i == at || i - at > SAFE_DIGITS) {
            checkDigits(i, what);
        }
        at = i;
        return value;
    }

    /** An unsigned hexadecimal number of 64 bits, with or without {@code 0x}, whatever follows it. */
    public final long hexDigits(String what) {
        int first = charAt(at) == '0' && charAt(at + 1) == 'x' ? at + 2 : at;
        int i = first;
        long value = 0;
        for (int digit = hexValue(charAt(i)); digit >= 0; digit = hexValue(charAt(++i))) {
            if (value >>> 60 != 0) {
                throw new BadInputException(quote() + " is past the limit of 64 bits for " + what);
            }
            value = value << 4 | digit;
        }
        if (i == first) {
            at = i == end ? end : at;
            throw expected(what);
        }
        at = i;
        return value;
    }

    /** The refusal of what comes next, or of a line that stops too soon. */
    public final RuntimeException expected(String what) {
        if (atEnd()) {
            return terminated ? new BadInputException("expected " + what + " but the line ends") : new CutShort();
        }
        return new BadInputException("expected " + what + " but found " + quote());
    }

    /** The text between two positions, as it was written. */
    public final String text(int from, int to) {
        return new String(bytes, from, to - from, UTF_8);
    }

    /** The next word, fit to show in a message. */
    public final String quote() {
        int to = at;
        while (to < end && !isBlank(bytes[to])) {
            to++;
        }
        return quote(text(at, to));
    }

    /** Text from a file in quotes, shortened, with whatever cannot be seen spelt out. */
    public static String quote(String text) {
        StringBuilder shown = new StringBuilder("'");
        int i = 0;
        for (; i < text.length() && shown.length() <= LONGEST_QUOTE; i++) {
            char c = text.charAt(i);
            boolean plain = c >= ' ' && c <= '~';
            shown.append(
                    plain
                            ? String.valueOf(c)
                            : "\\u" + Integer.toHexString(0x10000 | c).substring(1));
        }
        return shown.append(i < text.length() ? "...'" : "'").toString();
    }

    public static boolean isDigit(int c) {
        return c >= '0' && c <= '9';
    }

    public static boolean isBlank(int c) {
        return c == ' ' || c == '\t';
    }

    private void checkDigits(int to, String what) {
        if (to == at) {
            throw expected(what);
        }
        try {
            Long.parseLong(text(at, to));
        } catch (NumberFormatException e) {
            throw new BadInputException(quote() + " is past the limit of 2^63 - 1 for " + what, e);
        }
    }

    private static int hexValue(int c) {
        return isDigit(c) ? c - '0' : c >= 'a' && c <= 'f' ? c - 'a' + 10 : -1;
    }

    private long wholeWord(long value, int start, String what) {
        if (!atBreak()) {
            at = start;
            throw expected(what);
        }
        return value;
    }

    /** The file ends in the middle of a record, as a killed program leaves it. */
    public static final class CutShort extends RuntimeException {}
}
