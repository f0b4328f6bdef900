package org.kerrgrid.surrogate.internal.fitted;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.Locale;
import java.util.zip.CRC32;
import org.kerrgrid.BadInputException;
import org.kerrgrid.schemas.store.internal.Sha256;
import org.kerrgrid.surrogate.internal.regression.BinaryForm;

/** The kinds of file that a fit is stored in, and their common frame. docs/fit-format.md describes them. */
public enum FitFile {
    INDEX("indx"),
    SERIES("sers"),
    AMPLITUDES("ampl"),
    SKETCHES("skch"),
    MODEL("modl"),
    MODES("mods");

    private static final int VERSION = 1;
    private static final String MAGIC = "KERRGRID";
    private static final int HEAD = MAGIC.length() + 2 * Integer.BYTES;

    private final String tag;

    FitFile(String tag) {
        this.tag = tag;
    }

    /** The name of the file of this kind that is made from some inputs, and from nothing else. */
    public String nameFor(BinaryForm.Encoder inputs) {
        MessageDigest digest = Sha256.start();
        digest.update(write(inputs));
        return name().toLowerCase(Locale.ROOT) + "-" + Sha256.finish(digest).substring(0, 24);
    }

    /** The magic number, the kind and the version; the content; and the CRC-32 of all that. */
    public byte[] write(BinaryForm.Encoder content) {
        byte[] bytes = BinaryForm.toBytes(out -> {
            out.writeBytes(MAGIC + tag);
            out.writeInt(VERSION);
            content.write(out);
            out.writeInt(0);
        });
        return ByteBuffer.wrap(bytes)
                .putInt(bytes.length - Integer.BYTES, checksum(bytes))
                .array();
    }

    private static int checksum(byte[] bytes) {
        CRC32 checksum = new CRC32();
        checksum.update(bytes, 0, bytes.length - Integer.BYTES);
        return (int) checksum.getValue();
    }

    public boolean isKindOf(byte[] file) {
        return new String(file, 0, HEAD - Integer.BYTES, StandardCharsets.US_ASCII).equals(MAGIC + tag);
    }

    /** Whether these are all the bytes of a file, unaltered. */
    public static boolean isWhole(byte[] bytes) {
        return bytes.length >= HEAD + Integer.BYTES
                && ByteBuffer.wrap(bytes).getInt(bytes.length - Integer.BYTES) == checksum(bytes);
    }

    /**
     * The content of a file.
     *
     * @throws BadInputException if it is damaged, of another kind or of a newer version
     */
    public <T> T read(byte[] bytes, BinaryForm.Decoder<T> content) {
        if (!isWhole(bytes) || !isKindOf(bytes)) {
            throw new BadInputException(
                    "a file of the grid's fit is damaged; `kerrgrid verify` finds it, and `kerrgrid build` repairs it");
        }
        return BinaryForm.fromBytes(bytes, in -> {
            in.skipNBytes(HEAD - Integer.BYTES);
            int version = in.readInt();
            if (version > VERSION) {
                throw new BadInputException("the grid's fit has version " + version
                        + ", and this kerrgrid reads up to version " + VERSION + "; use a newer kerrgrid");
            }
            return content.read(in);
        });
    }
}
