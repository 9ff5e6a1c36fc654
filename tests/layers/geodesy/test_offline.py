"""PROJ may be allowed to download datum grids, as it is under conda, on a machine that cannot reach them."""

import sys
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest

from support.programs import ROOT, run_json

SCRIPT = """
import json, os
import numpy as np
from osgeo import osr
from qgis.core import QgsApplication, QgsCoordinateReferenceSystem
application = QgsApplication([], False)
application.initQgis()
from gravmag.layers.geodesy.ground import converter, wgs84
place = converter(QgsCoordinateReferenceSystem("EPSG:26713"), wgs84())(np.array([[500_000.0, 4_150_000.0]]))
print(json.dumps([place[0].tolist(), bool(osr.GetPROJEnableNetwork())]), flush=True)
os._exit(0)
"""


@pytest.fixture
def broken_server():
    asked = []

    class Refusal(BaseHTTPRequestHandler):
        def do_GET(self):
            asked.append(self.path)
            self.send_error(403)

    with HTTPServer(("127.0.0.1", 0), Refusal) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}", asked
        server.shutdown()


def test_a_datum_grid_that_cannot_be_fetched_loses_no_place(broken_server, tmp_path):
    address, asked = broken_server
    (tmp_path / "gravmag").symlink_to(ROOT)
    settings = {"PROJ_NETWORK": "ON", "PROJ_NETWORK_ENDPOINT": address, "PROJ_USER_WRITABLE_DIRECTORY": str(tmp_path)}
    place, still_allowed = run_json(sys.executable, SCRIPT, env={**settings, "no_proxy": "127.0.0.1"}, cwd=tmp_path)
    assert place == pytest.approx([-105.0005, 37.4988], abs=2e-4)
    assert still_allowed and not asked
