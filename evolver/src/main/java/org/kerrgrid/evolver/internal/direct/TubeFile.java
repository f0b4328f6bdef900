package org.kerrgrid.evolver.internal.direct;

import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import java.util.zip.CheckedOutputStream;
import org.kerrgrid.BadInputException;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.point.Estimate;
import org.kerrgrid.point.Fluxes;
import org.kerrgrid.point.Kernel;
import org.kerrgrid.point.Product;
import org.kerrgrid.point.TripleEstimate;
import org.kerrgrid.schemas.internal.export.OutputFile;

/**
 * The stored form of a tube, which docs/direct.md describes. It holds what the kernels gave and not the fit, so a later
 * release may fit it differently.
 */
public final class TubeFile {
    private static final byte[] SIGNATURE = "kerrgrid solved orbits\n".getBytes(StandardCharsets.US_ASCII);
    private static final int FORMAT = 1;

    /** The file is read whole. The amplitudes of the dearest inspirals take a tenth of this. */
    private static final long MAX_BYTES = 2_000_000_000;

    /** The products beside the fluxes, in the order of their bits. */
    private static final List<Product> OPTIONAL = List.of(Product.REDSHIFT, Product.ACTION_SHIFT, Product.AMPLITUDES);

    private TubeFile() {}

    public static void write(Tube tube, Path file) {
        OutputFile.write(file, path -> {
            CRC32 checksum = new CRC32();
            try (var out = new DataOutputStream(
                    new CheckedOutputStream(new BufferedOutputStream(Files.newOutputStream(path)), checksum))) {
                out.write(SIGNATURE);
                out.writeInt(FORMAT);
                out.writeInt(Kernel.VERSION);
                out.writeInt(IntStream.range(0, OPTIONAL.size())
                        .map(bit -> tube.has(OPTIONAL.get(bit)) ? 1 << bit : 0)
                        .sum());
                out.writeInt(tube.solved());
                write(out, tube.start());
                out.writeInt(tube.sections().size());
                for (CrossSection section : tube.sections()) {
                    write(out, section.orbits());
                }
                write(out, tube.core());
                for (Orbit anchor : tube.anchors()) {
                    write(out, anchor);
                }
                out.writeInt((int) checksum.getValue());
            }
        });
    }

    private static void write(DataOutputStream out, List<SolvedOrbit> orbits) throws IOException {
        out.writeInt(orbits.size());
        for (SolvedOrbit solved : orbits) {
            write(out, solved.orbit());
            Fluxes fluxes = solved.fluxes();
            for (Fluxes.Loss loss : List.of(fluxes.infinity(), fluxes.horizon())) {
                write(out, loss.energy(), loss.angularMomentum(), loss.carter());
            }
            write(out, fluxes.actionRates(), fluxes.error());
            Estimate redshift = solved.redshift();
            out.writeBoolean(redshift != null);
            if (redshift != null) {
                write(out, redshift.value(), redshift.error());
            }
            TripleEstimate shift = solved.actionShift();
            out.writeBoolean(shift != null);
            if (shift != null) {
                write(out, shift.value(), shift.error());
            }
            OrbitAmplitudes amplitudes = solved.amplitudes();
            out.writeBoolean(amplitudes != null);
            if (amplitudes != null) {
                out.writeDouble(amplitudes.floor());
                out.writeInt(amplitudes.size());
                for (int i = 0; i < amplitudes.size(); i++) {
                    out.writeLong(amplitudes.keyAt(i));
                    out.writeFloat(amplitudes.real(i));
                    out.writeFloat(amplitudes.imaginary(i));
                }
            }
        }
    }

    private static void write(DataOutputStream out, Orbit orbit) throws IOException {
        write(out, orbit.a(), orbit.p(), orbit.e(), orbit.x());
    }

    private static void write(DataOutputStream out, Triple value, double error) throws IOException {
        write(out, value.r(), value.theta(), value.phi(), error);
    }

    private static void write(DataOutputStream out, double... numbers) throws IOException {
        for (double number : numbers) {
            out.writeDouble(number);
        }
    }

    public static Tube read(Path file) {
        ByteBuffer in = checked(file);
        try {
            int bits = in.getInt();
            Set<Product> products = EnumSet.of(Product.FLUXES);
            IntStream.range(0, OPTIONAL.size())
                    .filter(bit -> (bits >> bit & 1) == 1)
                    .mapToObj(OPTIONAL::get)
                    .forEach(products::add);
            int solved = in.getInt();
            Orbit start = orbit(in);
            List<CrossSection> sections = new ArrayList<>();
            for (int count = in.getInt(); count > 0; count--) {
                sections.add(new CrossSection(orbits(in)));
            }
            List<SolvedOrbit> core = orbits(in);
            List<Orbit> anchors = new ArrayList<>();
            while (in.remaining() > Integer.BYTES) {
                anchors.add(orbit(in));
            }
            return new Tube(start, products, sections, new TubeCore(core, anchors), solved);
        } catch (BufferUnderflowException | IndexOutOfBoundsException e) {
            throw damaged(file);
        }
    }

    /** The content after the versions, if those and the checksum are right. */
    private static ByteBuffer checked(Path file) {
        if (!Files.isRegularFile(file)) {
            throw new BadInputException(file + " is not a file; give one that holds solved orbits");
        }
        byte[] bytes;
        try (var head = Files.newInputStream(file)) {
            if (!Arrays.equals(head.readNBytes(SIGNATURE.length), SIGNATURE) || Files.size(file) > MAX_BYTES) {
                throw new BadInputException(file + " does not hold solved orbits; give a file that a direct inspiral"
                        + " wrote, or a new name");
            }
            bytes = Files.readAllBytes(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        ByteBuffer in = ByteBuffer.wrap(bytes).position(SIGNATURE.length);
        if (in.remaining() < 3 * Integer.BYTES) {
            throw damaged(file);
        }
        int format = in.getInt();
        if (format > FORMAT) {
            throw new BadInputException(
                    file + " has solved orbits in format " + format + ", and this release reads format " + FORMAT
                            + "; use a newer kerrgrid, or solve them again into another file");
        }
        CRC32 checksum = new CRC32();
        checksum.update(bytes, 0, bytes.length - Integer.BYTES);
        if (in.getInt(bytes.length - Integer.BYTES) != (int) checksum.getValue()) {
            throw damaged(file);
        }
        int version = in.getInt();
        if (version != Kernel.VERSION) {
            throw new BadInputException(file + " was solved by version " + version
                    + " of the kernels, whose results differ from" + " those of this version, " + Kernel.VERSION
                    + "; solve the orbits again into another file");
        }
        return in;
    }

    private static BadInputException damaged(Path file) {
        return new BadInputException(file + " is damaged or cut short; delete it, and solve the orbits again");
    }

    private static List<SolvedOrbit> orbits(ByteBuffer in) {
        List<SolvedOrbit> orbits = new ArrayList<>();
        for (int count = in.getInt(); count > 0; count--) {
            orbits.add(new SolvedOrbit(
                    orbit(in),
                    new Fluxes(loss(in), loss(in), triple(in), in.getDouble()),
                    in.get() == 0 ? null : new Estimate(in.getDouble(), in.getDouble()),
                    in.get() == 0 ? null : new TripleEstimate(triple(in), in.getDouble()),
                    in.get() == 0 ? null : amplitudes(in)));
        }
        return orbits;
    }

    private static Orbit orbit(ByteBuffer in) {
        return new Orbit(in.getDouble(), in.getDouble(), in.getDouble(), in.getDouble());
    }

    private static Fluxes.Loss loss(ByteBuffer in) {
        return new Fluxes.Loss(in.getDouble(), in.getDouble(), in.getDouble());
    }

    private static Triple triple(ByteBuffer in) {
        return new Triple(in.getDouble(), in.getDouble(), in.getDouble());
    }

    private static OrbitAmplitudes amplitudes(ByteBuffer in) {
        double floor = in.getDouble();
        long[] keys = new long[Objects.checkIndex(in.getInt(), in.remaining())];
        float[] values = new float[2 * keys.length];
        for (int i = 0; i < keys.length; i++) {
            keys[i] = in.getLong();
            values[2 * i] = in.getFloat();
            values[2 * i + 1] = in.getFloat();
        }
        return new OrbitAmplitudes(floor, keys, values);
    }
}
