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
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedOutputStream;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.BadInputException;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.point.Estimate;
import org.kerrgrid.point.Kernel;
import org.kerrgrid.point.Product;
import org.kerrgrid.schemas.internal.export.OutputFile;
import org.kerrgrid.surrogate.internal.quantity.PointValues;
import org.kerrgrid.surrogate.internal.quantity.Quantity;

/**
 * The stored form of a tube, which docs/direct.md describes. It holds what the kernels gave, and the pieces in which the
 * core orbits were placed, but no coefficient of a fit.
 */
public final class TubeFile {
    private static final byte[] SIGNATURE = "kerrgrid solved orbits\n".getBytes(StandardCharsets.US_ASCII);
    private static final int FORMAT = 3;

    /** The file is read whole. The amplitudes of the most expensive inspirals take a tenth of this. */
    private static final long MAX_BYTES = 2_000_000_000;

    /** The columns of an orbit in format 1. Each group but the first follows a byte that says whether it is there. */
    private static final List<String> FORMAT_1_COLUMNS = List.of(
            "energy_flux_inf angular_momentum_flux_inf carter_flux_inf energy_flux_hor angular_momentum_flux_hor carter_flux_hor"
                    + " action_r_rate action_theta_rate action_phi_rate flux_error",
            "z1 z1_error",
            "action_shift_r action_shift_theta action_shift_phi action_shift_error");

    private TubeFile() {}

    public static void write(Tube tube, Path file) {
        OutputFile.write(file, path -> {
            CRC32 checksum = new CRC32();
            try (var out = new DataOutputStream(
                    new CheckedOutputStream(new BufferedOutputStream(Files.newOutputStream(path)), checksum))) {
                out.write(SIGNATURE);
                out.writeInt(FORMAT);
                out.writeInt(Kernel.VERSION);

                out.writeInt(tube.solved());
                write(out, tube.start());
                out.writeInt(tube.sections().size());
                for (CrossSection section : tube.sections()) {
                    write(out, section.orbits());
                }
                write(out, tube.core());
                out.writeInt(tube.pieces().size());
                for (List<Integer> piece : tube.pieces()) {
                    out.writeInt(piece.size());
                    for (int position : piece) {
                        out.writeInt(position);
                    }
                }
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
            out.writeInt(solved.values().estimates().size());
            for (Map.Entry<Quantity, Estimate> each :
                    solved.values().estimates().entrySet()) {
                out.writeUTF(each.getKey().name());
                write(out, each.getValue().value(), each.getValue().error());
            }

            OrbitAmplitudes amplitudes = solved.amplitudes();
            out.writeBoolean(amplitudes != null);
            if (amplitudes != null) {
                out.writeDouble(amplitudes.floor());
                out.writeInt(amplitudes.keys().length);
                for (int i = 0; i < amplitudes.keys().length; i++) {
                    out.writeLong(amplitudes.keys()[i]);
                    out.writeFloat(amplitudes.real(i));
                    out.writeFloat(amplitudes.imaginary(i));
                }
            }
        }
    }

    private static void write(DataOutputStream out, Orbit orbit) throws IOException {
        write(out, orbit.a(), orbit.p(), orbit.e(), orbit.x());
    }

    private static void write(DataOutputStream out, double... numbers) throws IOException {
        for (double number : numbers) {
            out.writeDouble(number);
        }
    }

    public static Tube read(Path file) {
        ByteBuffer in = checked(file);
        try {
            int format = in.getInt(SIGNATURE.length);
            // Format 1 names the products here, which the orbits tell as well.
            in.position(in.position() + (format == 1 ? Integer.BYTES : 0));
            int solved = in.getInt();
            Orbit start = orbit(in);
            List<CrossSection> sections = new ArrayList<>();
            for (int count = in.getInt(); count > 0; count--) {
                sections.add(new CrossSection(orbits(in, format)));
            }
            List<SolvedOrbit> core = orbits(in, format);
            List<List<Integer>> pieces = format < 3 ? PathFit.onePiece(core.size()) : pieces(in);
            List<Orbit> anchors = new ArrayList<>();
            while (in.remaining() > Integer.BYTES) {
                anchors.add(orbit(in));
            }
            Set<Product> products = EnumSet.noneOf(Product.class);
            PointValues first = sections.get(0).centre().values();
            first.estimates().keySet().forEach(quantity -> products.add(quantity.product()));
            if (core.get(0).amplitudes() != null) {
                products.add(Product.AMPLITUDES);
            }
            return new Tube(start, products, sections, new TubeCore(core, anchors, pieces), solved);
        } catch (BufferUnderflowException | IndexOutOfBoundsException | IllegalArgumentException e) {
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
                    file + " has solved orbits in format " + format + ", and this release reads up to format " + FORMAT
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

    private static List<SolvedOrbit> orbits(ByteBuffer in, int format) {
        List<SolvedOrbit> orbits = new ArrayList<>();
        for (int count = in.getInt(); count > 0; count--) {
            orbits.add(new SolvedOrbit(
                    format == 1 ? valuesOfFormat1(in) : values(in), in.get() == 0 ? null : amplitudes(in)));
        }
        return orbits;
    }

    private static List<List<Integer>> pieces(ByteBuffer in) {
        return Stream.generate(
                        () -> Stream.generate(in::getInt).limit(in.getInt()).toList())
                .limit(in.getInt())
                .toList();
    }

    private static Orbit orbit(ByteBuffer in) {
        return new Orbit(in.getDouble(), in.getDouble(), in.getDouble(), in.getDouble());
    }

    private static PointValues values(ByteBuffer in) {
        Orbit orbit = orbit(in);
        Map<Quantity, Estimate> estimates = new EnumMap<>(Quantity.class);
        for (int count = in.getInt(); count > 0; count--) {
            byte[] name = new byte[in.getChar()];
            in.get(name);
            estimates.put(
                    Quantity.valueOf(new String(name, StandardCharsets.US_ASCII)),
                    new Estimate(in.getDouble(), in.getDouble()));
        }
        return new PointValues(orbit, estimates);
    }

    private static PointValues valuesOfFormat1(ByteBuffer in) {
        Orbit orbit = orbit(in);
        Map<String, @Nullable Object> columns = new HashMap<>();
        for (String group : FORMAT_1_COLUMNS) {
            if (columns.isEmpty() || in.get() != 0) {
                Arrays.stream(group.split(" ", -1)).forEach(name -> columns.put(name, in.getDouble()));
            }
        }
        return PointValues.of(orbit, columns);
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
