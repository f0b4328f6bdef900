package org.kerrgrid.evolver;

import java.util.List;
import java.util.function.Function;
import org.hipparchus.complex.Complex;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.surrogate.internal.geodesic.DualGeodesic;
import org.kerrgrid.surrogate.internal.geodesic.ElementStep;
import org.kerrgrid.surrogate.internal.geodesic.Elements;
import org.kerrgrid.surrogate.internal.geodesic.Freedom;
import org.kerrgrid.surrogate.internal.geodesic.Jacobian;
import org.kerrgrid.surrogate.internal.geodesic.Potential;

/**
 * Integrates dJ⋆/dt = −q[∂H/∂φ] and dφ⋆/dt = Ω + q[∂H/∂J] with all their oscillations, transforms to J̊ = J⋆ + qJ⁽¹⁾, and
 * takes the mean of (dJ̊/dt − qF(J̊))/q² under a smooth window. It differentiates no mode.
 */
final class OscillatingOrbit implements OrdinaryDifferentialEquation {
    private static final int PERIODS = 40;

    /** The mean of sin⁸. */
    private static final double WINDOW_MEAN = 35.0 / 128;

    private final Function<Elements, Field> fields;
    private final Orbit start;
    private final double q;
    private final double duration;
    private final Triple initialActions;

    /** A complex vector. */
    record Phasor(Triple re, Triple im) {
        static Phasor of(Complex r, Complex theta, Complex phi) {
            return new Phasor(
                    new Triple(r.getReal(), theta.getReal(), phi.getReal()),
                    new Triple(r.getImaginary(), theta.getImaginary(), phi.getImaginary()));
        }

        /** 2 Re(this · exp iψ). */
        Triple at(double psi) {
            return re.times(2 * Math.cos(psi)).minus(im.times(2 * Math.sin(psi)));
        }
    }

    /** [∂H/∂φ]_d and [∂H/∂J]_d for one of each pair ±d. */
    record Harmonic(int n, int k, Phasor byAngle, Phasor byAction) {}

    /** F, ⟨J⁽¹⁾⟩ and the oscillating modes at an orbit. */
    record Field(Triple rates, Triple meanShift, List<Harmonic> harmonics) {}

    /** The mean, and the orbit in the middle of the window. */
    record Mean(Triple rate, Orbit middle) {}

    private OscillatingOrbit(Function<Elements, Field> fields, Orbit start, double q) {
        this.fields = fields;
        this.start = start;
        this.q = q;
        DualGeodesic geodesic = geodesic(Elements.of(start));
        duration = PERIODS * 2 * Math.PI / geodesic.frequencies().r().value();
        initialActions = geodesic.actions().value();
    }

    static Mean secondOrderRate(Function<Elements, Field> fields, Orbit start, double q) {
        OscillatingOrbit orbit = new OscillatingOrbit(fields, start, q);
        double[] first = {0.3, 1.1, start.p(), start.e() * start.e(), start.x(), 0, 0, 0};
        var integrator = new DormandPrince853Integrator(1e-3, 50, 1e-13, 1e-13);
        ODEState middle = integrator.integrate(orbit, new ODEState(0, first), orbit.duration / 2);
        double[] last = integrator.integrate(orbit, middle, orbit.duration).getPrimaryState();
        return new Mean(
                new Triple(last[5], last[6], last[7]).times(1 / (q * q * orbit.duration * WINDOW_MEAN)),
                orbit.elements(middle.getPrimaryState()).orbit());
    }

    private Elements elements(double[] y) {
        return new Elements(start.a(), y[2], y[3], y[4]);
    }

    static DualGeodesic geodesic(Elements at) {
        return new DualGeodesic(Potential.of(at), at.sense());
    }

    @Override
    public int getDimension() {
        return 8;
    }

    @Override
    public double[] computeDerivatives(double t, double[] y) {
        Elements at = elements(y);
        DualGeodesic geodesic = geodesic(at);
        Field field = fields.apply(at);
        Triple frequencies = geodesic.frequencies().value();
        Triple angleRates = frequencies;
        Triple force = field.rates();
        Triple shift = field.meanShift();
        for (Harmonic d : field.harmonics()) {
            double psi = d.n() * y[0] + d.k() * y[1];
            angleRates = angleRates.plus(d.byAction().at(psi).times(q));
            force = force.minus(d.byAngle().at(psi));
            shift = shift.plus(d.byAngle()
                    .at(psi - Math.PI / 2)
                    .times(1 / (d.n() * frequencies.r() + d.k() * frequencies.theta())));
        }
        Jacobian byActions = new Jacobian(geodesic.actions(), Freedom.of(start));
        ElementStep step = byActions.stepFor(force.times(q));
        Triple canonical = geodesic.actions().value().minus(initialActions).plus(shift.times(q));
        Triple adiabatic = fields.apply(at.moved(q, byActions.stepFor(shift))).rates();

        // With the window w = sin⁸(πt/T), ∫ w dJ̊/dt = −∫ J̊ dw/dt.
        double sine = Math.sin(Math.PI * t / duration);
        double slope = 8 * Math.pow(sine, 7) * Math.cos(Math.PI * t / duration) * Math.PI / duration;
        Triple excess = canonical.times(-slope).minus(adiabatic.times(q * Math.pow(sine, 8)));
        return new double[] {
            angleRates.r(), angleRates.theta(), step.p(), step.e2(), step.x(), excess.r(), excess.theta(), excess.phi()
        };
    }
}
