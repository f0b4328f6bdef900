package org.kerrgrid.evolver.internal.detector;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.kerrgrid.evolver.internal.waveform.Synthesis;
import org.kerrgrid.evolver.internal.waveform.ToySignal;

class DetectedSumTest {
    private static final double THETA = 0.8;
    private static final double PHI = 2.1;
    private static final double START = 2e9;

    /** Arms that differ by a percent and breathe, from a table. */
    private static Constellation unequalArms() {
        double[] seconds = IntStream.range(0, 200)
                .mapToDouble(i -> START + 1e5 * (i - 100))
                .toArray();
        double[] metres = Arrays.stream(seconds)
                .flatMap(t -> IntStream.range(0, 3).boxed().flatMapToDouble(i -> {
                    Vector3 place = Constellation.equalArms()
                            .at(t)
                            .get(i)
                            .plus(0.1 * Math.sin(4e-7 * t + i), new Vector3(1, -0.5, 0.3 * i))
                            .times(Constellation.LIGHT_SPEED);
                    return DoubleStream.of(place.x(), place.y(), place.z());
                }))
                .toArray();
        return TabulatedConstellation.of(seconds, metres);
    }

    /** The shifts of frequency summed along a path of spacecraft, from a time backwards. */
    private static double path(ToySignal toy, Constellation orbits, double seconds, String spacecraft, int turn) {
        Vector3 k = new Vector3(Math.sin(THETA) * Math.cos(PHI), Math.sin(THETA) * Math.sin(PHI), Math.cos(THETA))
                .times(-1);
        Vector3 u = new Vector3(-Math.sin(PHI), Math.cos(PHI), 0).times(-1);
        Vector3 v = new Vector3(Math.cos(THETA) * Math.cos(PHI), Math.cos(THETA) * Math.sin(PHI), -Math.sin(THETA))
                .times(-1);
        double sum = 0;
        double t = seconds;
        for (int i = 0; i + 1 < spacecraft.length(); i++) {
            Vector3 receiver = orbits.at(START + t).get((spacecraft.charAt(i) - '1' + turn) % 3);
            Vector3 sender = receiver;
            for (int round = 0; round < 5; round++) {
                sender = orbits.at(START + t - sender.distance(receiver))
                        .get((spacecraft.charAt(i + 1) - '1' + turn) % 3);
            }
            double flight = sender.distance(receiver);
            Vector3 n = receiver.plus(-1, sender).times(1 / flight);
            Complex change = toy.plainSum(t - flight - k.dot(sender)).subtract(toy.plainSum(t - k.dot(receiver)));
            double plus = Math.pow(n.dot(u), 2) - Math.pow(n.dot(v), 2);
            sum += (change.getReal() * plus - change.getImaginary() * 2 * n.dot(u) * n.dot(v)) / (2 * (1 - k.dot(n)));
            t -= flight;
        }
        return sum;
    }

    @ParameterizedTest
    @CsvSource({
        "8e6, 2, false, A, E",
        "8e6, 2, true, X, Y",
        "-3e6, 1, true, Z, A",
        "2e5, 2, true, E, A",
        "3e6, 2, true, T, T"
    })
    void isThePlainResponse(double duration, int generation, boolean unequal, Channel first, Channel second) {
        ToySignal toy = new ToySignal(duration, 0);
        Constellation orbits = unequal ? unequalArms() : Constellation.equalArms();
        Interferometer lisa = new Interferometer(orbits, START, generation, WaveFrame.from(THETA, PHI));
        SampleRange range = new SampleRange(Math.min(0, duration) + 700, 20, 0, (int) (Math.abs(duration) - 1400) / 20);
        List<Channel> channels = List.of(first, second);
        double[][] samples = range.of(new Synthesis(new DetectedSum(toy.sum(), false, lisa, channels)));
        String one = generation == 1 ? "13121" : "131212131";
        String other = generation == 1 ? "12131" : "121313121";
        double error = 0;
        double power = 0;
        for (int i : new Random(1).ints(30, 0, range.size()).toArray()) {
            double[] michelson = new double[3];
            Arrays.setAll(
                    michelson,
                    turn -> path(toy, orbits, range.seconds(i), one, turn)
                            - path(toy, orbits, range.seconds(i), other, turn));
            for (int c = 0; c < 2; c++) {
                double plain =
                        switch (channels.get(c)) {
                            case X, Y, Z ->
                                michelson["XYZ".indexOf(channels.get(c).name())];
                            case A -> (michelson[2] - michelson[0]) / Math.sqrt(2);
                            case E -> (michelson[0] - 2 * michelson[1] + michelson[2]) / Math.sqrt(6);
                            case T -> (michelson[0] + michelson[1] + michelson[2]) / Math.sqrt(3);
                        };
                error += Math.pow(samples[c][i] - plain, 2);
                power += plain * plain;
            }
        }
        assertThat(error / power / 2).isLessThan(1e-9);
    }

    @Test
    void refusesOrbitsThatAreTooShortOrNotInMetres() {
        Interferometer lisa = new Interferometer(unequalArms(), START, 2, WaveFrame.from(THETA, PHI));
        assertThatThrownBy(() -> new DetectedSum(new ToySignal(2e7, 0).sum(), false, lisa, List.of(Channel.A)))
                .hasMessageContaining("give longer orbits");
        double[] seconds = IntStream.range(0, 8).asDoubleStream().toArray();
        assertThatThrownBy(() -> TabulatedConstellation.of(
                        seconds, new Random(1).doubles(72).toArray()))
                .hasMessageContaining("give metres");
    }
}
