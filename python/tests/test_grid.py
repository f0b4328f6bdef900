import pickle
import sys

import numpy as np
import pandas as pd
import pytest

import kerrgrid


def test_a_grid_says_what_it_holds(grid):
    assert (grid.status["snapshot"], grid.status["ok"]) == (1, 3)
    assert grid.tables == ["points", "multipoles", "green", "amplitudes"]


def test_tables_need_no_parquet_engine(grid, monkeypatch):
    for engine in ("pyarrow", "fastparquet"):
        monkeypatch.setitem(sys.modules, engine, None)
    points = grid.table()
    assert len(points) == 3
    assert points["l_max"].dtype == np.int64
    assert (points["status"] == "ok").all()
    assert points["message"].isna().all()
    sums = grid.table("multipoles").groupby(["a", "p", "e", "x"])["energy_flux_inf"].sum()
    np.testing.assert_allclose(sums, points["energy_flux_inf"], rtol=1e-4)


def test_batches_add_up_to_the_table(grid):
    batches = list(grid.batches("amplitudes", rows=7))
    assert len(batches) > 2
    pd.testing.assert_frame_equal(pd.concat(batches), grid.table("amplitudes"))


def test_columns_come_in_the_order_asked(grid):
    pd.testing.assert_frame_equal(grid.table("points", ["x", "status", "p"]), grid.table()[["x", "status", "p"]])


def test_samples_at_the_nodes_are_the_points(grid):
    points = grid.table()
    samples = grid.sample(points.a, points.p, points.e, points.x)
    np.testing.assert_allclose(samples["energy_flux_inf"], points["energy_flux_inf"], rtol=1e-10)


def test_a_validation_is_that_of_the_command(grid, command, tmp_path):
    keywords = dict(mass=1e5, mu=1, inspirals=2, seed=3, years=0.5, solved_orbits=tmp_path)
    words = (f"--{name.replace('_', '-')}={value}" for name, value in keywords.items())
    assert kerrgrid.validate(grid, **keywords, cost_only=True) == command("validate", grid.path, *words, "--cost-only")
    first, again = (kerrgrid.validate(grid.path, **keywords) for _ in range(2))
    assert first["dephasing_max"] == first["trials"]["dephasing"].max() == again["dephasing_max"] > 0
    assert first["trials"]["orbits_solved"].all() and not again["trials"]["orbits_solved"].any()


def test_a_path_keeps_its_meaning_when_the_directory_changes(grid, monkeypatch):
    monkeypatch.chdir(grid.path)
    relative = kerrgrid.Grid(".")
    monkeypatch.chdir("/")
    assert pickle.loads(pickle.dumps(relative)).status == grid.status


@pytest.mark.parametrize(
    "call, words",
    [
        (lambda grid: grid.sample(0.5, 40, 0, 1), "p = 40"),
        (lambda grid: grid.table("point"), "did you mean points"),
        (lambda grid: grid.table("transformation"), "transformation"),
        (lambda grid: grid.table("points", ["flux"]), "no column 'flux'"),
        (lambda grid: grid.batches("points", rows=0), "rows = 0"),
        (lambda grid: kerrgrid.Grid(grid.path, snapshot=7), "7"),
        (lambda grid: kerrgrid.Grid(grid.path + "/nothing"), "nothing"),
        (lambda grid: kerrgrid.build("grid.toml", "out", home=grid.path), "holds no scripts/kerrgrid"),
        (lambda grid: kerrgrid.build("grid.toml", "out", spark_home=grid.path), "holds no bin/spark-submit"),
    ],
)
def test_refusals(grid, call, words):
    with pytest.raises(ValueError, match=words):
        call(grid)


def test_a_bad_grid_file_is_a_value_error(home, tmp_path):
    (tmp_path / "grid.toml").write_text('products = ["flux"]\n[grid]\na = 0\np = 10\ne = 0\nx = 1\n')
    with pytest.raises(ValueError, match="did you mean fluxes"):
        kerrgrid.build(tmp_path / "grid.toml", tmp_path / "out", home=home, progress=False)


@pytest.mark.slow
def test_a_build_is_refreshed_and_a_pack_of_it_opens(home, circular, tmp_path):
    conf, out = tmp_path / "grid.toml", tmp_path / "my grid é"
    axes = "a = 0.5\np = { min = 140, max = 160, nodes = 3 }\ne = 0\nx = 1\n"
    conf.write_text('products = ["fluxes", "amplitudes"]\n[grid]\n' + axes)
    first, second = (kerrgrid.build(conf, out, home=home, master="local[2]", progress=False) for _ in range(2))
    assert (first["computed"], second["computed"], second["reused"]) == (3, 0, 3)
    assert kerrgrid.pack(kerrgrid.Grid(out), tmp_path / "grid.pack", home=home, progress=False)["points"] == 3
    h, packed = (kerrgrid.EmriWaveform(path)(**circular, T=0.004, dt=100) for path in (out, tmp_path / "grid.pack"))
    assert np.linalg.norm(h - packed) < 0.02 * np.linalg.norm(h)
