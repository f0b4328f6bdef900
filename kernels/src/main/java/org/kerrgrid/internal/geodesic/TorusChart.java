package org.kerrgrid.internal.geodesic;

import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.util.MathUtils;
import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.internal.geodesic.OrbitTorus.Phases;
import org.kerrgrid.internal.numeric.DD;
import org.kerrgrid.internal.numeric.DD.Rotation;

/**
 * A torus in the angles conjugate to its actions, φ^i = q_i + Ω^i Δt with q_φ = φ − Δφ. The anomalies u and χ lie between
 * them and the Boyer–Lindquist coordinates.
 */
public final class TorusChart {
    private static final double ACCURACY = 2e-16;
    private static final int MAX_EVALUATIONS = 1000;

    /** Stands for zero on the axis, which a polar orbit crosses as the limit from just past it. */
    private static final double OFF_AXIS = 1e-100;

    private final OrbitTorus torus;
    private final Constants constants;
    private final PolarMotion polar;
    private final Triple frequencies;

    public record ChartPoint(Triple position, Triple momentum) {}

    /** One motion at an anomaly: its Mino angle, and its shares of Δt and, but for the great circle, of Δφ. */
    private record ChartShare(double angle, double time, double azimuth) {
        static ChartShare of(Phases phases, double anomaly, int turns) {
            Rotation u = rotation(anomaly);
            double lead = phases.mino().oscillation(u).div(phases.mino().mean()).hi();
            return new ChartShare(
                    anomaly + lead,
                    phases.time().oscillation(u).hi() - phases.time().mean().hi() * lead,
                    phases.azimuth().oscillation(u).hi()
                            - (phases.azimuth().mean().hi() + turns) * lead);
        }
    }

    public TorusChart(OrbitTorus torus) {
        this.torus = torus;
        constants = torus.constants();
        polar = new PolarMotion(constants);
        OrbitAverages mean = torus.averages();
        frequencies = new Triple(
                mean.omegaR().hi(), mean.omegaTheta().hi(), mean.omegaPhi().hi());
    }

    public Triple actions() {
        OrbitAverages mean = torus.averages();
        return new Triple(
                mean.actionR(), mean.actionTheta(), constants.angularMomentum().hi());
    }

    private static Rotation rotation(double angle) {
        return new Rotation(DD.of(Math.cos(angle)), DD.of(Math.sin(angle)));
    }

    private ChartShare radial(double u) {
        return ChartShare.of(torus.radialPhases(), u, 0);
    }

    private ChartShare polar(double chi) {
        return ChartShare.of(torus.polarPhases(), chi, torus.sense());
    }

    /** The angles less their values q_r, q_θ and φ, for χ within π of zero. */
    private Triple offsets(ChartShare radial, ChartShare polar, double chi) {
        double wobble = Math.atan2(Math.sin(chi), Math.abs(constants.x()) * Math.cos(chi)) - chi;
        return frequencies
                .times(radial.time + polar.time)
                .plus(new Triple(0, 0, -radial.azimuth - polar.azimuth - torus.sense() * wobble));
    }

    public ChartPoint at(Triple angles) {
        double radialAngle = MathUtils.normalizeAngle(angles.r(), 0);
        double polarAngle = MathUtils.normalizeAngle(angles.theta(), 0);
        // The anomaly u fixes Δt and so χ. It is right where the two motions give that Δt back.
        double u = new BrentSolver(ACCURACY, ACCURACY, 0)
                .solve(
                        MAX_EVALUATIONS,
                        trial -> {
                            ChartShare radial = radial(trial);
                            double time = (radialAngle - radial.angle) / frequencies.r();
                            return radial.time
                                    + polar(polarAnomaly(polarAngle - frequencies.theta() * time)).time
                                    - time;
                        },
                        -2 * Math.PI,
                        2 * Math.PI,
                        radialAngle);
        ChartShare radial = radial(u);
        double chi = polarAnomaly(polarAngle - frequencies.theta() * (radialAngle - radial.angle) / frequencies.r());
        chi = Math.IEEEremainder(chi, 2 * Math.PI);
        chi = Math.abs(chi) < OFF_AXIS ? OFF_AXIS : chi;

        Rotation anomaly = DD.of(u).rotation();
        RadialMotion.RadialPoint out = torus.radialMotion().at(anomaly.cos());
        double height = constants.zMax2().sqrt().hi();
        double sin = Math.hypot(Math.sin(chi), constants.x() * Math.cos(chi));
        return new ChartPoint(
                new Triple(
                        out.r().hi(),
                        Math.atan2(sin, height * Math.cos(chi)),
                        angles.phi() - offsets(radial, polar(chi), chi).phi()),
                new Triple(
                        out.slope()
                                .mul(anomaly.sin())
                                .div(out.mino().mul(out.delta()))
                                .hi(),
                        height * Math.sin(chi) / (sin * polarMino(Math.cos(chi))),
                        constants.angularMomentum().hi()));
    }

    private double polarMino(double cosine) {
        return polar.at(DD.of(cosine)).mino().hi();
    }

    /** The χ at a Mino angle. The two differ by little, so iterating gains a digit or more each time. */
    private double polarAnomaly(double angle) {
        Phases phases = torus.polarPhases();
        double lead = 0;
        double change = Double.POSITIVE_INFINITY;
        for (double before = Double.NaN; change > 0 && !(change >= before); ) {
            double next = phases.mino().oscillation(rotation(angle - lead)).hi()
                    / phases.mino().mean().hi();
            before = change;
            change = Math.abs(next - lead);
            lead = next;
        }
        return angle - lead;
    }

    /** The angles of a point on this torus. Each anomaly comes from both the position and the velocity. */
    public Triple angles(Triple position, Triple momentum) {
        RadialMotion motion = torus.radialMotion();
        double above = Math.max(0, DD.of(position.r()).sub(constants.rMin()).hi());
        double below = motion.stretch()
                * Math.max(0, constants.rMax().add(-position.r()).hi());
        double u = 0;
        if (!torus.circular()) {
            double cosine = (below - above) / (below + above);
            RadialMotion.RadialPoint out = motion.at(DD.of(cosine));
            u = Math.atan2(
                    out.delta()
                            .mul(momentum.r())
                            .mul(out.mino())
                            .div(out.slope())
                            .hi(),
                    cosine);
        }
        double chi = 0;
        if (!torus.equatorial()) {
            double z = Math.cos(position.theta());
            double cosine =
                    Math.max(-1, Math.min(1, z / constants.zMax2().sqrt().hi()));
            double sin = Math.max(OFF_AXIS, Math.sin(position.theta()));
            chi = Math.atan2(momentum.theta() * sin * polarMino(cosine), z);
        }
        ChartShare radial = radial(u);
        ChartShare polar = polar(chi);
        return new Triple(radial.angle, polar.angle, position.phi()).plus(offsets(radial, polar, chi));
    }
}
