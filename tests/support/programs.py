"""Other programs, run as a user would run them."""

import json
import os
import subprocess
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
QGIS_PLUGINS = os.path.join(os.environ.get("GRAVMAG_QGIS_PREFIX", "/usr"), "share", "qgis", "python", "plugins")


def run(*command, env=None, cwd=None, timeout=600):
    """The program's output. It runs outside the checkout and cannot import from it."""
    clean = {name: value for name, value in os.environ.items() if name not in ("PYTHONPATH", "QGIS_CUSTOM_CONFIG_PATH")}
    with tempfile.TemporaryDirectory() as scratch:
        done = subprocess.run(
            [str(part) for part in command],
            env={**clean, **(env or {})},
            cwd=cwd or scratch,
            capture_output=True,
            text=True,
            timeout=timeout,
        )
    assert done.returncode == 0, done.stdout[-3000:] + done.stderr[-3000:]
    return done.stdout


def run_json(python, code, **options):
    return json.loads(run(python, "-c", code, **options).splitlines()[-1])
