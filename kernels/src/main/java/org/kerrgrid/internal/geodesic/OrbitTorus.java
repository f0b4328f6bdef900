package org.kerrgrid.internal.geodesic;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.hipparchus.util.FastMath;
import org.kerrgrid.internal.numeric.CosineSeries;
import org.kerrgrid.internal.numeric.DD;
import org.kerrgrid.internal.numeric.DD.Rotation;
import org.kerrgrid.internal.numeric.Periodic;

/** A geodesic as functions of its two anomalies, with the nodes on which it has been sampled. Thread-safe. */
public final class OrbitTorus {
    /** A frequency below this share of Ω_θ is zero to the accuracy of the frequencies. */
    private static final double STATIC = 1e-26;

    /** Beyond this distance from the real axis, a wider strip of analyticity saves nothing. */
    static final double WIDEST_STRIP = 3;

    /** These find an anomaly to a thousandth of a radian. */
    private static final int BISECTIONS = 12;

    private final Constants constants;
    private final OrbitAverages averages;
    private final RadialMotion radial;
    private final PolarMotion polar;
    private final Phases radialPhases;
    private final Phases polarPhases;
    private final DD omegaR;
    private final DD omegaTheta;
    private final DD omegaPhi;
    private final Map<Integer, RadialNode[]> radialNodes = new ConcurrentHashMap<>();
    private final Map<Integer, Double> radii = new ConcurrentHashMap<>();
    private final Map<Integer, PolarNode[]> polarNodes = new ConcurrentHashMap<>();

    /**
     * A node's share of a Mino-time average, its Mino angle q, and the oscillating parts of t and φ there. The node
     * stands for itself and for its image on the way back, where the last three change sign.
     */
    public record Phase(DD weight, DD angle, DD time, DD azimuth) {}

    /** A node on the way out from periapsis, with P, dr/dλ and the radial parts of dt/dλ and dφ/dλ. */
    public record RadialNode(DD r, DD delta, DD potential, DD velocity, DD time, DD azimuth, Phase phase) {}

    /** A node on the way south, with z = cos θ, dθ/dλ and the polar part of dt/dλ. */
    public record PolarNode(DD z, DD sin, DD velocity, DD time, Phase phase) {}

    /** A small change of the Boyer–Lindquist coordinates. */
    public record CoordinateStep(double t, double r, double theta, double phi) {}

    /** The series of dλ, dt and dφ per unit anomaly. */
    record Phases(CosineSeries mino, CosineSeries time, CosineSeries azimuth) {
        static Phases of(CosineSeries[] series) {
            return new Phases(series[0], series[1], series[2]);
        }

        /** The phase at node j of count; φ has {@code turns} more revolutions and an oscillation {@code extra}. */
        Phase at(int j, int count, Rotation u, DD rate, int turns, DD extra) {
            DD lead = mino.oscillation(u).div(mino.mean());
            return new Phase(
                    rate.div(mino.mean().mul(count)),
                    anomaly(j, count).add(lead),
                    time.oscillation(u).sub(time.mean().mul(lead)),
                    azimuth.oscillation(u)
                            .add(extra)
                            .sub(azimuth.mean().add(turns).mul(lead)));
        }
    }

    public OrbitTorus(Constants constants) {
        this(RadialMotion.cheapest(constants));
    }

    OrbitTorus(RadialMotion radial) {
        this.radial = radial;
        constants = radial.constants();
        averages = OrbitAverages.of(constants);
        polar = new PolarMotion(constants);
        radialPhases = Phases.of(CosineSeries.of(
                cos -> {
                    RadialMotion.RadialPoint at = radial.at(cos);
                    return new DD[] {
                        at.mino(), at.mino().mul(at.time()), at.mino().mul(at.azimuth())
                    };
                },
                radial.strip()));
        double beta = constants.spin2().mul(constants.binding()).hi();
        polarPhases = Phases.of(CosineSeries.of(
                cos -> {
                    PolarMotion.PolarPoint at = polar.at(cos);
                    return new DD[] {at.mino(), at.mino().mul(at.time()), at.twist()};
                },
                Math.min(WIDEST_STRIP, FastMath.asinh(constants.total().hi() / Math.sqrt(beta)))));
        DD upsilonR = radialPhases.mino.mean().reciprocal();
        DD upsilonTheta = polarPhases.mino.mean().reciprocal();
        DD gamma = radialPhases
                .time
                .mean()
                .mul(upsilonR)
                .add(polarPhases.time.mean().mul(upsilonTheta));
        omegaR = upsilonR.div(gamma);
        omegaTheta = upsilonTheta.div(gamma);
        omegaPhi = radialPhases
                .azimuth
                .mean()
                .mul(omegaR)
                .add(polarPhases.azimuth.mean().add(polar.sense()).mul(omegaTheta));
    }

    /** The torus of a nearby orbit in the same anomaly, so that the errors of quadratures on the two nearly cancel. */
    public OrbitTorus nearby(Constants other) {
        return new OrbitTorus(new RadialMotion(other, radial.stretch()));
    }

    private static DD anomaly(int j, int count) {
        return DD.PI.mul(j + 0.5).div(count);
    }

    public Constants constants() {
        return constants;
    }

    public OrbitAverages averages() {
        return averages;
    }

    RadialMotion radialMotion() {
        return radial;
    }

    Phases radialPhases() {
        return radialPhases;
    }

    Phases polarPhases() {
        return polarPhases;
    }

    public boolean circular() {
        return constants.rMin().equals(constants.rMax());
    }

    public boolean equatorial() {
        return constants.zMax2().hi() == 0;
    }

    /** +1 for prograde and polar orbits, −1 for retrograde ones. */
    public int sense() {
        return polar.sense();
    }

    /** ω = mΩ_φ + kΩ_θ + nΩ_r. */
    public DD frequency(int m, int k, int n) {
        DD omega = omegaPhi.mul(m).add(omegaTheta.mul(k)).add(omegaR.mul(n));
        return Math.abs(omega.hi()) < STATIC * omegaTheta.hi() ? DD.ZERO : omega;
    }

    /** The rate at which kq_θ + mφ advances with t at periapsis, averaged over the polar motion. */
    public double periapsisFrequency(int m, int k) {
        RadialMotion.RadialPoint at = radial.at(DD.ONE);
        double upsilon = averages.upsilonTheta().hi();
        double azimuth = at.azimuth().hi() + (polarPhases.azimuth.mean().hi() + sense()) * upsilon;
        return (k * upsilon + m * azimuth)
                / (at.time().hi() + polarPhases.time.mean().hi() * upsilon);
    }

    /** The radius at a time after periapsis that is the radial period over {@code parts}, which is at least 2. */
    public double radiusAfter(int parts) {
        return radii.computeIfAbsent(parts, this::findRadiusAfter);
    }

    private double findRadiusAfter(int parts) {
        double low = 0;
        double high = Math.PI;
        for (int i = 0; i < BISECTIONS; i++) {
            double u = (low + high) / 2;
            Rotation turn = new Rotation(DD.of(FastMath.cos(u)), DD.of(FastMath.sin(u)));
            double angle = u
                    + radialPhases
                            .time
                            .oscillation(turn)
                            .div(radialPhases.time.mean())
                            .hi();
            low = angle < 2 * Math.PI / parts ? u : low;
            high = angle < 2 * Math.PI / parts ? high : u;
        }
        return radial.at(DD.of(FastMath.cos(high))).r().hi();
    }

    /** The change of t, r, θ and φ with the Mino angle q_r, without their steady advance. */
    public CoordinateStep step(RadialNode at) {
        DD period = radialPhases.mino.mean();
        return new CoordinateStep(
                at.time.mul(period).sub(radialPhases.time.mean()).hi(),
                at.velocity.mul(period).hi(),
                0,
                at.azimuth.mul(period).sub(radialPhases.azimuth.mean()).hi());
    }

    /** The same with q_θ. */
    public CoordinateStep step(PolarNode at) {
        DD period = polarPhases.mino.mean();
        DD azimuth = constants.angularMomentum().div(at.sin.square());
        return new CoordinateStep(
                at.time.mul(period).sub(polarPhases.time.mean()).hi(),
                0,
                at.velocity.mul(period).hi(),
                azimuth.mul(period).sub(polarPhases.azimuth.mean().add(sense())).hi());
    }

    /** The nodes of the midpoint rule on half a radial period, by rising r. */
    public RadialNode[] radialNodes(int count) {
        return radialNodes.computeIfAbsent(count, this::sampleRadial);
    }

    /** The nodes of the midpoint rule on half a polar period. */
    public PolarNode[] polarNodes(int count) {
        return polarNodes.computeIfAbsent(count, this::samplePolar);
    }

    private RadialNode[] sampleRadial(int count) {
        Rotation[] u = Periodic.midpoints(count);
        RadialNode[] nodes = new RadialNode[count];
        for (int j = 0; j < count; j++) {
            RadialMotion.RadialPoint at = radial.at(u[j].cos());
            DD velocity = at.slope().mul(u[j].sin()).div(at.mino());
            Phase phase = radialPhases.at(j, count, u[j], at.mino(), 0, DD.ZERO);
            nodes[j] = new RadialNode(at.r(), at.delta(), at.potential(), velocity, at.time(), at.azimuth(), phase);
        }
        return nodes;
    }

    private PolarNode[] samplePolar(int count) {
        Rotation[] chi = Periodic.midpoints(count);
        DD zMax = constants.zMax2().sqrt();
        PolarNode[] nodes = new PolarNode[count];
        for (int j = 0; j < count; j++) {
            PolarMotion.PolarPoint at = polar.at(chi[j].cos());
            DD sin = at.sin2().sqrt();
            DD velocity = zMax.mul(chi[j].sin()).div(sin.mul(at.mino()));
            DD wobble = polar.greatCircle(chi[j]).sub(anomaly(j, count).mul(sense()));
            Phase phase = polarPhases.at(j, count, chi[j], at.mino(), sense(), wobble);
            nodes[j] = new PolarNode(zMax.mul(chi[j].cos()), sin, velocity, at.time(), phase);
        }
        return nodes;
    }
}
