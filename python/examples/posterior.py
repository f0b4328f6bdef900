"""Injects an eccentric, inclined source into LISA's channels A and E, and recovers it with emcee.

    python posterior.py PACK [--minutes 30] [--source A P0 E0 X0] [--years 1] [--out posterior.png]

It needs emcee, corner and Matplotlib. The data have no noise, so the posterior is centred on the source. The walkers
start in the ellipsoid of the Fisher matrix, made twice too wide: this is the refinement of a source that a search has
found. The priors are flat.
"""

import argparse
import multiprocessing
import os
import time

import emcee
import numpy as np

import kerrgrid

DT = 10.0
WALKERS = 48


def receive(given):
    global likelihood
    likelihood = given


def log_posterior(source):
    m1, m2, distance = source[[0, 1, 6]]
    return likelihood(*source) if 0 < m2 < m1 and distance > 0 else -np.inf


def inject(pack, orbit, years, snr):
    """The source, at the distance that gives it a signal-to-noise ratio, and the likelihood of its own signal."""
    generator = kerrgrid.EmriWaveform(
        pack, mode_selection_threshold=1e-3, noise=kerrgrid.NoiseCurve.lisa(), plunge_taper=1e4
    )
    lisa = kerrgrid.Lisa("AE")
    source = np.array([1e6, 10, *orbit, 1, 0.8, 1.0, 1.6, 2.5, 1.0, 2.0, 3.0])
    source[6] = lisa.snr(generator.signal(*source, T=years)) / snr
    data = lisa.observe(generator.signal(*source, T=years), DT)
    return source, kerrgrid.Likelihood(generator, lisa, data, DT)


def covariance_root(fisher):
    """R with R Rᵀ the inverse. The rows differ in size by many powers of ten, so they are scaled first."""
    scale = np.sqrt(np.diag(fisher))
    values, vectors = np.linalg.eigh(fisher / np.outer(scale, scale))
    return vectors / np.sqrt(values) / scale[:, None]


def sample(likelihood, source, root, deadline, processes):
    """The chain [step, walker, parameter] up to a time."""
    random = np.random.default_rng(1)
    first = source + 2 * random.normal(size=(WALKERS, source.size)) @ root.T
    # Each worker has a Java of its own, which should keep to one core.
    os.environ["KERRGRID_JAVA_OPTS"] = "-XX:ActiveProcessorCount=1 " + os.environ.get("KERRGRID_JAVA_OPTS", "")
    with multiprocessing.get_context("spawn").Pool(processes, receive, (likelihood,)) as pool:
        sampler = emcee.EnsembleSampler(WALKERS, source.size, log_posterior, pool=pool, moves=emcee.moves.DEMove())
        state = emcee.State(first, random_state=np.random.RandomState(1).get_state())
        # The parameters are so strongly correlated that emcee would take the walkers for degenerate.
        for _ in sampler.sample(state, iterations=100_000, skip_initial_state_check=True):
            if time.monotonic() > deadline:
                break
    print(f"{sampler.iteration} steps of {WALKERS} walkers; {sampler.acceptance_fraction.mean():.0%} accepted")
    return sampler.get_chain()


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("pack")
    parser.add_argument("--minutes", type=float, default=30, help="the budget for everything")
    parser.add_argument("--source", type=float, nargs=4, default=(0.9, 8, 0.4, 0.6), metavar=("A", "P0", "E0", "X0"))
    parser.add_argument("--years", type=float, default=1)
    parser.add_argument("--snr", type=float, default=50)
    parser.add_argument("--processes", type=int, default=os.cpu_count())
    parser.add_argument("--out", default="posterior.png")
    options = parser.parse_args()
    deadline = time.monotonic() + 0.97 * 60 * options.minutes

    source, likelihood = inject(options.pack, options.source, options.years, options.snr)
    fisher = likelihood.fisher(*source)
    root = covariance_root(fisher)
    widths, doubled = (np.linalg.norm(each, axis=1) for each in (root, covariance_root(fisher.doubled)))
    print(f"with doubled steps, the Fisher matrix's widths change by {abs(doubled / widths - 1).max():.1%} at most")

    chain = sample(likelihood, source, root, deadline, options.processes)
    settled = chain[len(chain) // 3:]
    draws = (settled.reshape(-1, source.size) - source) / widths
    print(f"about {len(draws) / emcee.autocorr.integrated_time(settled, tol=0).max():.0f} independent draws")
    print(f"{'':12}{'injected':>12}{'Fisher width':>14}{'width/Fisher':>14}{'offset/width':>14}")
    for row in zip(fisher.parameters, source, widths, draws.std(axis=0), draws.mean(axis=0)):
        print("{:12}{:12.6g}{:14.3g}{:14.2f}{:14.2f}".format(*row))

    import corner

    figure = corner.corner(draws, labels=fisher.parameters, truths=np.zeros(source.size), plot_datapoints=False)
    figure.suptitle("Offsets from the injected source, in widths of the Fisher matrix", fontsize=28)
    figure.savefig(options.out, dpi=50)


if __name__ == "__main__":
    main()
