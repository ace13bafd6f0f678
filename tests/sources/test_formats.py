"""Each agency's format, in small files of our own with the same quirks."""

import numpy as np
import openpyxl
import pandas as pd
import pytest
import rdata
from scipy.io import netcdf_file

from salmonrun.sources import ocean, rivers

HEAD = ",".join(["YEAR", *ocean.MONTHS])


def by_month(series):
    return {str(month): value for month, value in series.items()}


def test_a_lighthouse_has_a_title_and_a_code_for_missing(tmp_path):
    (path := tmp_path / "sst.csv").write_text(f"A LIGHT\n{HEAD}\n1969,7.5{',999.99' * 10},8.5\n")
    assert by_month(ocean.lighthouse_temperature(path)) == {"1969-01": 7.5, "1969-12": 8.5}


def test_upwelling_is_the_mean_of_the_stations(tmp_path):
    rows = [f"{lat}N,1980{f',{value}' * 12}" for lat, value in [(48, 10), (51, 20), (54, 99)]]
    (path := tmp_path / "upwelling.csv").write_text(f"LAT,{HEAD}\n" + "\n999,9\n".join(rows))
    assert list(ocean.upwelling(path, [48, 51])) == [15] * 12


def test_sea_level_is_dated_by_the_middle_of_the_month(tmp_path):
    rows = ["1976.0417;  7000; 0;000", "1976.1250;-99999;99;000", "1976.9583;  7100; 0;000"]
    (path := tmp_path / "level.rlrdata").write_text("\n".join(rows))
    assert by_month(ocean.sea_level(path)) == {"1976-01": 7000, "1976-12": 7100}


# scipy's reader of netCDF does what NumPy 2.5 deprecates.
@pytest.mark.filterwarnings("ignore:Setting the shape:DeprecationWarning:scipy.io._netcdf")
def test_a_grid_gives_the_nearest_cell_that_is_sea(tmp_path):
    axes = {"time": [40 * 86400], "latitude": [48, 50], "longitude": [234, 236, 238]}
    with netcdf_file(tmp_path / "grid.nc", "w") as file:
        for name, values in axes.items():
            file.createDimension(name, len(values))
            file.createVariable(name, "d", [name])[:] = values
        file.createVariable("sst", "d", list(axes))[:] = [[[1, 2, np.nan], [4, 5, np.nan]]]
    assert by_month(ocean.gridded(tmp_path / "grid.nc", "sst", [(49.6, 122)])) == {"1970-02": 5}


def test_flows_come_in_cubic_metres(tmp_path):
    rdata.write_rds(tmp_path / "flow.rds", pd.DataFrame({"date": [365.0], "q_dv_mean": [1000.0]}))
    flow = rivers.daily_flow(tmp_path / "flow.rds")
    assert flow["1971-01-01"] == pytest.approx(28.316847)

    book = openpyxl.Workbook()
    for row in [["# A river"], ["water_year", "peak_va"], ["4d", "8s"], [1929, 1000]]:
        book.active.append(row)
    book.save(tmp_path / "peaks.xlsx")
    assert rivers.annual_peaks(tmp_path / "peaks.xlsx").to_dict() == pytest.approx(
        {1929: 28.316847}
    )
