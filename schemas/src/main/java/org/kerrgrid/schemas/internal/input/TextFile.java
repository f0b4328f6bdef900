package org.kerrgrid.schemas.internal.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.kerrgrid.BadInputException;

/**
 * The decoded text of a user's file, with {@code \n} for every line end and a space for every Unicode blank.
 *
 * @param name how messages refer to the file
 * @param verbatim the text with its own blanks and invisible characters, for a format that defines them
 */
public record TextFile(String name, String text, String verbatim) {
    private static final int MEGABYTE = 1 << 20;
    private static final int LONGEST_QUOTATION = 60;
    private static final Pattern BLANK = Pattern.compile("[\\u00A0\\u2000-\\u200A\\u202F\\u3000]");

    /** Byte-order marks, zero-width and direction marks, and the end-of-file mark of DOS. */
    private static final Pattern INVISIBLE = Pattern.compile("[\\uFEFF\\u200B\\u200E\\u200F\\u2060\\x1A]");

    public TextFile(String name, String text) {
        this(name, text, text);
    }

    /** Reads UTF-8, UTF-16, UTF-32 or, failing those, Windows-1252. The file may be a pipe. */
    public static TextFile read(Path file, int maxMegabytes) {
        byte[] bytes = bytes(file, maxMegabytes);
        String text = decode(bytes);
        if (text.indexOf('\0') >= 0) {
            throw new BadInputException(
                    file + " is not a text file; if it is a workbook or is compressed, save it as plain text or CSV");
        }
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', '\n');
        return new TextFile(file.toString(), visible(text), text.startsWith("\uFEFF") ? text.substring(1) : text);
    }

    /** The text as it looks: with a space for every Unicode blank, and without invisible characters. */
    static String visible(String text) {
        return INVISIBLE.matcher(BLANK.matcher(text).replaceAll(" ")).replaceAll("");
    }

    /** A refusal of the file as a whole. */
    public BadInputException error(String problem) {
        return new BadInputException(name + ": " + problem);
    }

    /** A refusal of one line, counted from 1. */
    public BadInputException error(long line, String problem) {
        return located(name, line, problem);
    }

    static BadInputException located(String name, long line, String problem) {
        return new BadInputException(name + ", line " + line + ": " + problem);
    }

    /** A user's words as a message shows them: in quotes, short, and without control characters. */
    public static String quote(String words) {
        String shown = words.length() > LONGEST_QUOTATION ? words.substring(0, LONGEST_QUOTATION) + "..." : words;
        return '"' + shown.replaceAll("\\p{Cc}", " ") + '"';
    }

    private static byte[] bytes(Path file, int maxMegabytes) {
        if (Files.isDirectory(file)) {
            throw new BadInputException(file + " is a directory; give a file");
        }
        int limit = maxMegabytes * MEGABYTE;
        try (InputStream in = Files.newInputStream(file)) {
            if (Files.size(file) <= limit) {
                byte[] bytes = in.readNBytes(limit + 1);
                if (bytes.length <= limit) {
                    return bytes;
                }
            }
            throw new BadInputException(file + " is larger than the limit of " + maxMegabytes + " MB; split it");
        } catch (NoSuchFileException e) {
            boolean escaped = file.toString().chars().anyMatch(Character::isISOControl);
            throw new BadInputException(
                    escaped
                            ? quote(file.toString())
                                    + " does not exist; a backslash in its name was read as an escape, so write / for it"
                            : file + " does not exist; check the path",
                    e);
        } catch (AccessDeniedException e) {
            throw new BadInputException(file + " cannot be read; check its permissions", e);
        } catch (IOException e) {
            throw new BadInputException(file + " cannot be read: " + e.getMessage(), e);
        }
    }

    private static String decode(byte[] bytes) {
        String start = new String(bytes, 0, Math.min(4, bytes.length), ISO_8859_1);
        // Without a byte-order mark, the wide encodings show in the zero bytes of a first character from ASCII.
        if (start.matches("(?s)(\\xFF\\xFE|[^\\x00]\\x00)\\x00\\x00")) {
            return new String(bytes, Charset.forName("UTF-32LE"));
        } else if (start.matches("(?s)\\x00\\x00(\\xFE\\xFF|\\x00[^\\x00])")) {
            return new String(bytes, Charset.forName("UTF-32BE"));
        } else if (start.matches("(?s)(\\xFF\\xFE|[^\\x00]\\x00).*")) {
            return new String(bytes, UTF_16LE);
        } else if (start.matches("(?s)(\\xFE\\xFF|\\x00[^\\x00]).*")) {
            return new String(bytes, UTF_16BE);
        }
        try {
            return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        } catch (CharacterCodingException e) {
            // Keys, headers and numbers are ASCII in every code page, so a wrong guess can only garble a remark.
            return new String(bytes, Charset.forName("windows-1252"));
        }
    }
}
