"""Batches, targets and real forests."""

import json

import numpy as np
import pandas as pd
import pytest
import shapefile
import shapely
import statsmodels.formula.api as smf

from salmonrun.methods.landscape import calibration, forests
from salmonrun.methods.landscape.settings import Bounds, LandscapeSettings
from salmonrun.methods.landscape.trying import attempt
from support import assert_sound, salmonrun

pytestmark = pytest.mark.filterwarnings("ignore:.*use of fork:DeprecationWarning")
SUMMARY = '"file","nOut","degMean","degSD","areaCV","hAsp","n1","n2","n3","n4","pMerge","pHole"'


@pytest.fixture
def landscape(tmp_path):
    return lambda options: salmonrun("landscape", *options.split(), cwd=tmp_path)


def test_the_files_are_rlands_and_say_what_the_summary_says(landscape, tmp_path):
    done = landscape("--reps 3 --n 40 50 --area-cv 80 90 --geojson --png --draw numbers,axes")
    assert (done.returncode, done.stderr) == (0, "")
    out = tmp_path / "landscape"
    assert (out / "landscape_summary.csv").read_text().splitlines()[0] == SUMMARY
    for row in pd.read_csv(out / "landscape_summary.csv").itertuples():
        areas = pd.read_csv(out / f"{row.file}_areas.csv")
        pairs = list(map(tuple, np.loadtxt(out / f"{row.file}_adj.txt", int, delimiter="\t")))
        assert list(areas) == ["index", "area", "x", "y"]
        assert pairs == sorted({(b, a) for a, b in pairs if a != b})
        assert 80 <= 100 * areas.area.std() / areas.area.mean() <= 90
        for file in [f"{row.file}_adj.txt", f"{row.file}.geojson"]:
            expected = (row.nOut, row.areaCV, row.degMean, row.degSD)
            assert forests.measure(out / file) == pytest.approx(expected)
        assert (out / f"{row.file}.png").stat().st_size > 10_000
    assert_sound(out / "report.html")


def test_the_output_depends_on_the_seed_and_not_on_the_cores(landscape, tmp_path):
    def files(options):
        assert landscape(f"--reps 6 --method thesis --area-cv 50 60 {options}").returncode == 0
        return {path.name: path.read_bytes() for path in tmp_path.glob("landscape/landscape*")}

    assert files("--cores 1") == files("--cores 3") != files("--seed 2")


@pytest.mark.parametrize(
    "bounds",
    [
        {"degree_mean": (4.5, 5)},
        {"degree_mean": (3.5, 4)},
        {"degree_sd": (1.5, 1.75)},
        {"area_cv": (40, 60)},
        {"area_cv": (80, 100)},
        {"area_cv": (140, 160)},
        {"degree_mean": (4.5, 5), "degree_sd": (1.5, 1.75), "area_cv": (50, 75)},
    ],
)
def test_steering_meets_nine_tries_in_ten_and_spreads_over_the_bounds(bounds):
    settings = LandscapeSettings(bounds=Bounds(n=(95, 105), **bounds))
    found = pd.DataFrame([attempt(settings, 1, i).landscape.statistics for i in range(60)])
    inside = [found[name].between(*limits) for name, limits in (bounds | {"n": (95, 105)}).items()]
    assert np.all(inside, axis=0).mean() >= 0.9
    for name, limits in bounds.items():
        assert np.histogram(found[name], 3, limits)[0].min() >= 6


def test_a_forest_is_measured_and_imitated(landscape, tmp_path):
    cells = [shapely.box(x, y, x + 1 + (x == 5), y + 1) for x in range(6) for y in range(6)]
    with shapefile.Writer(tmp_path / "forest") as file:
        file.field("id")
        for cell in cells:
            file.shape(shapely.geometry.mapping(cell))
            file.record("")
    areas = np.repeat([1, 2], [30, 6])
    degrees = np.repeat([2, 3, 4], [4, 16, 16])
    expected = (36, 100 * areas.std(ddof=1) / areas.mean(), degrees.mean(), degrees.std(ddof=1))
    assert forests.measure(tmp_path / "forest.shp") == pytest.approx(expected)
    assert landscape("--like forest.shp --degree-sd 0.5 1.5 --reps 2").returncode == 0
    made = pd.read_csv(tmp_path / "landscape/landscape_summary.csv")
    assert list(made.degMean) == pytest.approx([degrees.mean()] * 2, rel=0.03)


@pytest.mark.parametrize(
    "areas",
    [
        "1 1\n2 2\n3 6\n",
        "unit;ha\n1.0;1\n2.0;2\n3.0;6\n",
        '"","index","area"\n"1",1,1\n"2",2,2\n"3",3,6\n',
        "index,age,area\n1,80,1\n2,5,2\n3,9,6\nTotal,,9\n",
    ],
)
@pytest.mark.parametrize(
    "pairs", ["1\t2\n2\t3\n", "1 2\n2 1 3\n3 2\n", '"","a","b"\n"1",1,2\n"2",3,2\n']
)
def test_tables_of_areas_and_neighbours_read_alike_in_any_layout(tmp_path, areas, pairs):
    (tmp_path / "areas").write_text(areas)
    (tmp_path / "pairs").write_text(pairs)
    found = forests.measure(tmp_path / "pairs", tmp_path / "areas")
    assert found == pytest.approx((3, 100 * 7**0.5 / 3, 4 / 3, 3**-0.5))


@pytest.mark.parametrize(("width", "message"), [(0.9, "no neighbour"), (1.5, "overlap")])
def test_a_map_with_gaps_or_overlaps_is_refused(landscape, tmp_path, width, message):
    cells = [
        {"geometry": shapely.geometry.mapping(shapely.box(x, 0, x + width, 1))} for x in range(9)
    ]
    (tmp_path / "map.geojson").write_text(json.dumps({"features": cells}))
    assert message in landscape("--like map.geojson").stderr


def test_a_regression_finds_a_known_power_and_terms_with_statsmodels_coefficients():
    rng = np.random.default_rng(0)
    data = pd.DataFrame(rng.random((4000, 3)), columns=["a", "b", "c"])
    data["y"] = (0.2 + data.a + 2 * data.a * data.b + rng.normal(0, 0.02, 4000)) ** 2
    power, found = calibration.regress(data, "y", ["a", "b", "c"])
    assert (power, list(found)) == (0.5, ["1", "a", "b", "a*b"])
    assert list(found.values()) == pytest.approx(
        list(smf.ols("I(y**0.5) ~ a * b", data).fit().params)
    )


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("--degree-mean 6 7", "6(n - 2)/n"),
        ("--n 50 40", "lower bound and then the upper"),
        ("--n 1 1e9", "2,000,000"),
        ("--n 20 20 --degree-mean 5.3 5.4 --reps 1", "0 of 40 tries met the bounds"),
        ("--points 0,0,0,100 --inhibition 0.5", "Lower the inhibition"),
        ("--points 0,100 --lattice 3,3", "cannot hold"),
        ("--n 500 600 --holes 0.2", "points sets the units"),
        ("--cluster-size 3", "has no points"),
        ("--name ../x", "name cannot be"),
        ("--png --hole-colour mud", "not a colour"),
        ("--like lines.geojson", "each a polygon"),
        ("--like absent.shp", "cannot be read"),
    ],
)
def test_bad_input_is_one_message_and_writes_nothing(landscape, tmp_path, options, message):
    line = {"geometry": {"type": "LineString", "coordinates": [[0, 0], [1, 1]]}}
    (tmp_path / "lines.geojson").write_text(json.dumps({"features": [line, line]}))
    done = landscape(options)
    assert (done.returncode, done.stderr.count("\n")) == (2, 1)
    assert message in done.stderr
    assert not (tmp_path / "landscape").exists()
