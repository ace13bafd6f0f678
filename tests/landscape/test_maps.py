"""Real maps' faults. The truth is that of the map before it was spoilt."""

import json
import re
from itertools import pairwise

import numpy as np
import pytest
import shapefile
import shapely
from shapely import affinity

from salmonrun.methods.landscape import forests
from salmonrun.project import ROOT
from salmonrun.tables.errors import InputError
from support import Page, salmonrun

pytestmark = pytest.mark.filterwarnings("ignore:.*use of fork:DeprecationWarning")
CASES = ROOT / "tests/cases"
ORIGIN = np.array([400_000, 5_200_000])  # in metres. A unit is about 400 wide


def voronoi(seed, n=150):
    """Tiles, of which a tenth are holes."""
    rng, size = np.random.default_rng(seed), 400 * n**0.5
    cells = shapely.voronoi_polygons(shapely.multipoints(rng.uniform(0, size, (n, 2))))
    return shapely.intersection(shapely.get_parts(cells), shapely.box(0, 0, size, size))[
        rng.random(n) > 0.1
    ]


def bricks(seed):
    """Rows of blocks, which meet at T-junctions and, where their ends line up, at corners."""
    rng = np.random.default_rng(seed)
    ends = [[0, *np.sort(rng.choice(np.arange(1, 20), 8, replace=False)), 20] for _ in range(10)]
    return np.array(
        [
            shapely.box(200 * left, 400 * y, 200 * right, 400 * (y + 1))
            for y, row in enumerate(ends)
            for left, right in pairwise(row)
        ]
    )


def truth(units):
    shared = shapely.length(shapely.intersection(units[:, None], units)) > 0
    areas, degrees = shapely.area(units), shared.sum(axis=1) - 1
    return len(units), 100 * areas.std(ddof=1) / areas.mean(), degrees.mean(), degrees.std(ddof=1)


def turned(units):
    return np.array([affinity.rotate(unit, 17, origin=(0, 0)) for unit in units])


def rounded(units, digits):
    return shapely.transform(units, lambda points: points.round(digits))


def shaken(units, rng):
    def one(unit):
        return shapely.Polygon(
            (ring := unit.exterior.coords[:-1]) + rng.normal(0, 0.004, np.shape(ring))
        )

    return np.array([one(unit) for unit in units])


def densified(units, rng):
    return shapely.segmentize(units, rng.uniform(5, 50, len(units)))


def grown(units, by):
    return np.array([u.buffer(d, join_style="mitre") for u, d in zip(units, by, strict=True)])


SPOILS = {
    "turned": lambda units, _: turned(units),
    "rounded": lambda units, rng: rounded(densified(turned(units), rng), 2),
    "gaps": lambda units, rng: grown(units, -0.005 * (rng.random(len(units)) < 0.3)),
    "overlaps": lambda units, rng: grown(units, rng.uniform(0, 0.01, len(units))),
    "shaken": shaken,
    "slid": lambda units, rng: np.array(
        [affinity.translate(unit, rng.uniform(-0.01, 0.01)) for unit in units]
    ),
}


def save(path, units):
    shapes = [unit and shapely.geometry.mapping(unit) for unit in units]
    if path.suffix == ".geojson":
        path.write_text(json.dumps({"features": [{"geometry": shape} for shape in shapes]}))
        return path
    with shapefile.Writer(path, shapefile.POLYGON) as file:
        file.field("id")
        for shape in shapes:
            file.shape(shape) if shape else file.null()
            file.record("")
    return path


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("make", [voronoi, bricks])
@pytest.mark.parametrize("spoil", SPOILS)
@pytest.mark.parametrize(("name", "scale"), [("metres.shp", 1), ("degrees.geojson", [7e4, 11e4])])
def test_a_spoilt_map_has_its_true_neighbours(tmp_path, seed, make, spoil, name, scale):
    units = make(seed)
    spoilt = SPOILS[spoil](units, np.random.default_rng(seed))
    spoilt = shapely.transform(spoilt, lambda points: (points + ORIGIN) / scale)
    found, expected = forests.measure(save(tmp_path / name, spoilt)), truth(units)
    assert found[:2] == pytest.approx(expected[:2], rel=1e-3)
    assert found[2:] == pytest.approx(expected[2:])


@pytest.mark.parametrize("seed", range(3))
def test_the_tolerance_grows_to_cover_coordinates_in_whole_metres(tmp_path, seed):
    found = forests.survey(save(tmp_path / "map.shp", rounded(turned(bricks(seed)), 0)))
    assert found.statistics[2:] == pytest.approx(truth(bricks(seed))[2:])
    assert "tolerance of 1.5," in found.notes[0]


@pytest.mark.parametrize("tolerance", [None, 0, 20])
def test_a_clean_map_keeps_its_shortest_borders_and_its_thinnest_units(tmp_path, tolerance):
    lower = [(0, 0, 400.01, 400), (400.01, 0, 800, 400), (800, -50, 800.1, 900)]
    upper = [(0, 400, 400, 800), (400, 400, 800, 800), (800.1, 0, 1200, 800)]
    for units in [shapely.box(*np.transpose(lower + upper)), voronoi(0, 600)]:
        found = forests.measure(save(tmp_path / "map.geojson", units), tolerance=tolerance)
        assert found == pytest.approx(truth(units))


def test_a_road_parts_units_unless_the_tolerance_spans_it(tmp_path):
    units = bricks(0)
    path = save(tmp_path / "map.shp", grown(units, -4.0 * (np.arange(len(units)) == 40)))
    assert forests.measure(path).degree_mean < truth(units)[2]
    (advised,) = re.findall(r"give --tolerance ([\d.]+)", " ".join(forests.survey(path).notes))
    assert forests.measure(path, tolerance=float(advised))[2:] == pytest.approx(truth(units)[2:])


def test_wide_overlaps_are_refused_unless_the_tolerance_spans_them(tmp_path):
    path = save(tmp_path / "map.shp", grown(bricks(0), np.full(90, 3)))
    with pytest.raises(InputError, match="raise --tolerance"):
        forests.measure(path)
    assert forests.measure(path, tolerance=8)[2:] == pytest.approx(truth(bricks(0))[2:])


def test_islands_and_units_in_several_parts_have_their_neighbours(tmp_path):
    island, strip = shapely.box(100, 100, 300, 300), shapely.box(400, 0, 800, 400)
    parts = shapely.union(shapely.box(0, 0, 400, 400) - island, shapely.box(800, 0, 999, 400))
    units = np.array([parts, island, strip])
    found = forests.measure(save(tmp_path / "map.shp", grown(units, [-0.01] * 3)))
    assert found[2:] == pytest.approx((4 / 3, 3**-0.5))


@pytest.mark.parametrize("name", ["map.shp", "map.geojson"])
def test_features_without_a_shape_are_named_and_left_out(tmp_path, name):
    units, flat = bricks(0), shapely.Polygon([(0, 0), (1, 0), (2, 0)])
    found = forests.survey(save(tmp_path / name, [None, *units[:5], None, *units[5:], flat]))
    assert found.statistics == pytest.approx(truth(units))
    assert "features 1 and 7 have no geometry" in found.notes[0]
    assert "feature 93 has no area" in found.notes[1]


@pytest.mark.parametrize(
    "empty",
    [
        {"type": "Polygon", "coordinates": []},
        {"type": "Polygon", "coordinates": [[]]},
        {"type": "MultiPolygon", "coordinates": []},
        {"type": "GeometryCollection", "geometries": []},
    ],
)
def test_an_empty_geometry_is_left_out(tmp_path, empty):
    collection = json.loads((path := save(tmp_path / "map.geojson", bricks(0))).read_text())
    collection["features"].insert(2, {"geometry": empty})
    path.write_text(json.dumps(collection))
    assert "feature 3 has no geometry" in forests.survey(path).notes[0]


@pytest.mark.parametrize(
    ("name", "expected", "also"),
    [
        ("rounded", (48, 72.9, 4.50, 1.61), "tolerance of"),
        ("gaps", (48, 63.9, 4.42, 1.46), "tolerance of"),
        ("null_geometry", (48, 70.8, 4.50, 1.64), "feature 21 has no geometry"),
        ("out_of_reach", (37, 504.1, 3.57, 0.73), "The nearest try reached n 37, area CV"),
    ],
)
def test_the_command_says_what_it_measured(tmp_path, name, expected, also):
    done = salmonrun(
        "landscape", "--like", CASES / f"map_{name}.geojson", "--reps", 1, cwd=tmp_path
    )
    assert done.returncode == (2 if name == "out_of_reach" else 0)
    line = "has n {}, area CV {:.1f}, degree mean {:.2f} and degree SD {:.2f}.".format(*expected)
    pages = [Page(path).text for path in tmp_path.glob("*/report.html")]
    for text in [done.stdout + done.stderr, *pages]:
        assert line in text
        assert also in text


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--tolerance", 1], "Give one as --like"),
        (["--like", CASES / "map_gaps.geojson", "--tolerance", 500], "in the map’s own units"),
        (["--like", CASES / "map_gaps.geojson", "--tolerance", -1], "tolerance cannot be -1"),
    ],
)
def test_a_tolerance_that_makes_no_sense_is_refused(tmp_path, options, message):
    done = salmonrun("landscape", *options, cwd=tmp_path)
    assert (done.returncode, done.stderr.count("\n")) == (2, 1)
    assert message in done.stderr


def test_with_no_tolerance_only_borders_that_touch_are_shared(tmp_path):
    options = ["--tolerance", 0, "--reps", 1, "--no-report", "--degree-sd", 0, 9]
    done = salmonrun("landscape", "--like", CASES / "map_gaps.geojson", *options, cwd=tmp_path)
    assert "degree mean 2.88 and degree SD 1.85" in done.stdout + done.stderr
