package org.kerrgrid.surrogate.internal.fitted;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.SplittableRandom;
import org.kerrgrid.schemas.store.internal.OrbitKey;
import org.kerrgrid.schemas.table.Row;
import org.kerrgrid.surrogate.internal.amplitudes.SphericalMode;
import org.kerrgrid.surrogate.internal.amplitudes.SphericalProjection;
import org.kerrgrid.surrogate.internal.quantity.OrbitNumber;
import org.kerrgrid.surrogate.internal.quantity.Quantity;
import org.kerrgrid.surrogate.internal.regression.BinaryForm;
import org.kerrgrid.surrogate.internal.regression.Observation;

/**
 * The thousands of amplitudes of one orbit in a few numbers. Each real and imaginary part goes with a random sign into one
 * of {@link #SUMS} sums of its class, the same at every orbit. The fit is linear, so the squared errors of the fitted sums
 * add up, on average, to those of all the amplitudes. That tells the mismatch without fitting any of them.
 */
public final class AmplitudeSketch implements Serializable {
    static final int SUMS = 8;

    private static final long serialVersionUID = 1L;
    private static final int CLASSES = Quantity.MODE_CLASSES.size();

    /** The power falls by about 3 with each halving of the amplitude, so that below the floor is half the last octave's. */
    private static final double BELOW_FLOOR = 0.5;

    private static final double ROUNDING = 1e-18;

    private final OrbitKey orbit;

    /** By class, the sums and then the root of the power left out, all over the root of the power of the orbit. */
    private final double[] numbers;

    private final double[] orbitNumbers;

    private AmplitudeSketch(OrbitKey orbit, double[] orbitNumbers, double[] numbers) {
        this.orbit = orbit;
        this.orbitNumbers = orbitNumbers;
        this.numbers = numbers;
    }

    /** The sketch of each orbit among rows of {@link SphericalProjection#COLUMNS}, in which those of an orbit come together. */
    public static List<AmplitudeSketch> of(Iterator<Row> rows) {
        List<AmplitudeSketch> sketches = new ArrayList<>();
        List<Row> ofOrbit = new ArrayList<>();
        while (rows.hasNext()) {
            Row row = rows.next();
            if (!ofOrbit.isEmpty() && !OrbitKey.of(row).equals(OrbitKey.of(ofOrbit.get(0)))) {
                sketches.add(ofOrbit(ofOrbit));
                ofOrbit.clear();
            }
            ofOrbit.add(row);
        }
        if (!ofOrbit.isEmpty()) {
            sketches.add(ofOrbit(ofOrbit));
        }
        return sketches;
    }

    private static AmplitudeSketch ofOrbit(List<Row> rows) {
        double[] numbers = new double[CLASSES * (SUMS + 1)];
        double[] powers = rows.stream()
                .mapToDouble(row -> SphericalProjection.project(row, (mode, real, imaginary) -> {
                    SplittableRandom hash = new SplittableRandom(mode.packed());
                    int start = mode.modeClass() * (SUMS + 1);
                    numbers[start + hash.nextInt(SUMS)] += hash.nextBoolean() ? real : -real;
                    numbers[start + hash.nextInt(SUMS)] += hash.nextBoolean() ? imaginary : -imaginary;
                }))
                .toArray();
        double total = Arrays.stream(powers).sum();
        double weakest = Arrays.stream(powers).filter(power -> power > 0).min().orElseThrow();
        double[] lastOctave = new double[CLASSES];
        Arrays.fill(lastOctave, weakest + ROUNDING * total);
        for (int i = 0; i < powers.length; i++) {
            if (powers[i] < 4 * weakest) {
                lastOctave[
                        SphericalMode.classOf(
                                rows.get(i).getInt("n"), rows.get(i).getInt("k"))] += powers[i];
            }
        }
        for (int c = 0; c < CLASSES; c++) {
            numbers[c * (SUMS + 1) + SUMS] = Math.sqrt(BELOW_FLOOR * lastOctave[c]);
        }
        Arrays.setAll(numbers, i -> numbers[i] / Math.sqrt(total));
        OrbitKey orbit = OrbitKey.of(rows.get(0));
        return new AmplitudeSketch(orbit, OrbitNumber.of(orbit.orbit()), numbers);
    }

    public OrbitKey orbit() {
        return orbit;
    }

    /** The {@link OrbitNumber}s. */
    public double[] orbitNumbers() {
        return orbitNumbers.clone();
    }

    /** The sums of a class whose factor is not zero here, divided by it. */
    public Observation observe(int modeClass, FitCoordinates coordinates) {
        double factor = Quantity.MODE_CLASSES.get(modeClass).scattered().at(orbitNumbers);
        int start = modeClass * (SUMS + 1);
        return new Observation(
                coordinates.at(orbitNumbers),
                numbers[start + SUMS] / (Math.sqrt(SUMS) * factor),
                Arrays.stream(numbers, start, start + SUMS)
                        .map(sum -> sum / factor)
                        .toArray());
    }

    void write(DataOutputStream out) throws IOException {
        BinaryForm.write(out, new double[] {orbit.a(), orbit.p(), orbit.e(), orbit.x()});
        BinaryForm.write(out, orbitNumbers);
        BinaryForm.write(out, numbers);
    }

    static AmplitudeSketch read(DataInputStream in) throws IOException {
        double[] elements = BinaryForm.read(in);
        return new AmplitudeSketch(
                new OrbitKey(elements[0], elements[1], elements[2], elements[3]),
                BinaryForm.read(in),
                BinaryForm.read(in));
    }
}
