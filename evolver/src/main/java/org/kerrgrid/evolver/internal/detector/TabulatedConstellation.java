package org.kerrgrid.evolver.internal.detector;

import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import io.jhdf.exceptions.HdfException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.kerrgrid.BadInputException;
import org.kerrgrid.evolver.internal.waveform.NewtonPolynomial;
import org.kerrgrid.schemas.internal.input.TextFile;

/** Orbits from a table, interpolated by the polynomial through the eight nearest rows. */
public final class TabulatedConstellation implements Constellation {
    private static final int ROWS_AT_A_TIME = 8;
    private static final int MAX_ROWS = 10_000_000;

    /** The obliquity of the ecliptic, by which the equatorial axes of the ICRS are turned about x. */
    private static final double OBLIQUITY = Math.toRadians(23.4392794);

    /** The polynomials may be read this many seconds beyond the table, which the light of its first sample needs. */
    private static final double SLACK = 100;

    /** Rows a month apart still give the places to a thousandth of a light second. */
    private static final double LONGEST_STEP = 3e6;

    private final double[] seconds;

    /** By spacecraft and axis, and then by time. */
    private final double[][] places = new double[9][];

    private final double start;

    /** From metres by time, spacecraft and axis, on axes that are turned about x by an angle. */
    private TabulatedConstellation(double[] seconds, double[] metres, double turn, double start) {
        if (seconds.length < ROWS_AT_A_TIME || metres.length != 9L * seconds.length) {
            throw new BadInputException(
                    "the orbits have %d times and %d coordinates; give at least %d times, and x, y and z of three spacecraft for each"
                            .formatted(seconds.length, metres.length, ROWS_AT_A_TIME));
        }
        this.seconds = seconds.clone();
        this.start = start;
        Arrays.setAll(places, i -> new double[seconds.length]);
        for (int row = 0; row < seconds.length; row++) {
            for (int i = 0; i < 9; i += 3) {
                double y = metres[9 * row + i + 1] / LIGHT_SPEED;
                double z = metres[9 * row + i + 2] / LIGHT_SPEED;
                places[i][row] = metres[9 * row + i] / LIGHT_SPEED;
                places[i + 1][row] = Math.cos(turn) * y + Math.sin(turn) * z;
                places[i + 2][row] = Math.cos(turn) * z - Math.sin(turn) * y;
            }
            check(row);
        }
    }

    private void check(int row) {
        if (row > 0 && !(seconds[row] > seconds[row - 1] && seconds[row] - seconds[row - 1] <= LONGEST_STEP)) {
            throw new BadInputException(
                    "in the orbits, t = %s follows t = %s; give seconds that rise, by at most %.0f a row"
                            .formatted(seconds[row], seconds[row - 1], LONGEST_STEP));
        }
        for (int i = 0; i < 3; i++) {
            double arm = place(i, row).distance(place((i + 1) % 3, row));
            if (!(arm > ARM / 2 && arm < 2 * ARM)) {
                throw new BadInputException(
                        "in the orbits, an arm is %.3g m long at t = %s, where LISA's are 2.5e9 m; give metres by time, spacecraft and axis"
                                .formatted(arm * LIGHT_SPEED, seconds[row]));
            }
        }
    }

    private Vector3 place(int spacecraft, int row) {
        return new Vector3(
                places[3 * spacecraft][row], places[3 * spacecraft + 1][row], places[3 * spacecraft + 2][row]);
    }

    /** From ecliptic metres by time, spacecraft and axis. Signals start at t = 0 or, if that is not covered, at the first row. */
    public static Constellation of(double[] seconds, double[] metres) {
        boolean hasZero = seconds.length == 0 || (seconds[0] <= 0 && seconds[seconds.length - 1] > 0);
        return new TabulatedConstellation(seconds, metres, 0, hasZero ? 0 : seconds[0]);
    }

    /** From a file of lisaorbits. Those of version 2 have ecliptic axes, and those of version 3 equatorial ones. */
    public static Constellation read(Path path) {
        String remedy = "; give a file that lisaorbits 2 or 3 wrote";
        if (!Files.isRegularFile(path)) {
            throw new BadInputException("there is no file " + path + remedy);
        }
        try (HdfFile file = new HdfFile(path)) {
            String version = String.valueOf(attribute(file, "version"));
            if (!version.matches("[23]\\..*")) {
                throw new BadInputException(
                        path + " is of version " + TextFile.quote(version) + ", whose axes are not known" + remedy);
            }
            Dataset positions = file.getDatasetByPath("tcb/x");
            if (positions.getSize() > 9L * MAX_ROWS) {
                throw new BadInputException(
                        path + " has more rows than the limit of " + MAX_ROWS + "; write it with a longer step");
            }
            if (!(positions.getDataFlat() instanceof double[] metres
                    && attribute(file, "t0") instanceof Number first
                    && attribute(file, "dt") instanceof Number step)) {
                throw new BadInputException(path + " does not have numbers in tcb/x, t0 and dt" + remedy);
            }
            double[] seconds = new double[positions.getDimensions()[0]];
            Arrays.setAll(seconds, i -> first.doubleValue() + i * step.doubleValue());
            return new TabulatedConstellation(
                    seconds, metres, version.startsWith("3") ? OBLIQUITY : 0, first.doubleValue());
        } catch (HdfException unreadable) {
            throw new BadInputException(path + " cannot be read as orbits (" + unreadable.getMessage() + ")" + remedy);
        }
    }

    private static Object attribute(HdfFile file, String name) {
        var attribute = file.getAttribute(name);
        if (attribute == null || attribute.isEmpty()) {
            throw new HdfException("it has no attribute " + name);
        }
        return attribute.getData();
    }

    @Override
    public List<Vector3> at(double time) {
        int found = Arrays.binarySearch(seconds, time);
        int next = found < 0 ? -found - 1 : found;
        int first = Math.max(0, Math.min(seconds.length - ROWS_AT_A_TIME, next - ROWS_AT_A_TIME / 2));
        double[] nodes = Arrays.copyOfRange(seconds, first, first + ROWS_AT_A_TIME);
        double[] v = new double[places.length];
        Arrays.setAll(
                v,
                i -> new NewtonPolynomial(nodes, Arrays.copyOfRange(places[i], first, first + ROWS_AT_A_TIME))
                        .at(time));
        return List.of(new Vector3(v[0], v[1], v[2]), new Vector3(v[3], v[4], v[5]), new Vector3(v[6], v[7], v[8]));
    }

    @Override
    public double start() {
        return start;
    }

    @Override
    public void require(double from, double to) {
        double last = seconds[seconds.length - 1];
        if (from < seconds[0] - SLACK || to > last + SLACK) {
            throw new BadInputException(
                    "the signal lasts from t = %.10g to %.10g s, but LISA's orbits only from %.10g to %.10g s; give longer orbits, another start or a shorter signal"
                            .formatted(from, to, seconds[0], last));
        }
    }
}
