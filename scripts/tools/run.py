"""Build the zip, install it in a throw-away profile, and interpret a grid through the real qgis_process."""

from __future__ import annotations

import argparse
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from ...core.formats.geosoft import looks_like_geosoft
from ...core.synthetic import samples
from ...layers.reading.table_file import TEXT
from .package import Profile, qgis_program

_FIELDS = ("gravity", "pole", "magnetic")


def _arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="scripts/run", description=__doc__)
    parser.add_argument("grid", nargs="?", type=Path, help="default: a synthetic low-latitude survey")
    parser.add_argument("--faults", type=Path, help="mapped faults to compare with")
    parser.add_argument("--lines", type=Path, help="lines for NFG; default: none, except on the synthetic survey")
    parser.add_argument("--out", type=Path, default=Path("results"), help="default: results")
    parser.add_argument(
        "--field", choices=_FIELDS, help="default: magnetic if a direction is given; or what the grid says; or gravity"
    )
    parser.add_argument("--inclination", type=float, help="of the field, in degrees")
    parser.add_argument("--declination", type=float, help="of the field, in degrees")
    parser.add_argument("--date", help="of the survey, as YYYY-MM-DD, for the IGRF's direction")
    parser.add_argument(
        "--dem", type=Path, help="take the grid as free-air gravity, and correct it with this DEM first"
    )
    parser.add_argument(
        "--height", type=float, help="of that gravity above sea level, in metres; default: on the ground"
    )
    parser.add_argument("--ties", type=Path, help="seismic depths of the Moho, as points or a table")
    parser.add_argument("--tie-field", default="depth", help="in metres, or in km if it ends with km; default: depth")
    arguments = parser.parse_args()
    if arguments.grid is None and (arguments.dem or arguments.ties):
        parser.error("--dem and --ties need a grid")
    for path in (arguments.grid, arguments.faults, arguments.lines, arguments.dem, arguments.ties):
        if path and not path.exists():
            parser.error(f"{path} does not exist")
    return arguments


class _Run:
    def __init__(self, profile: Profile, out: Path, inputs: list[Path]) -> None:
        self._profile, self._out, self._inputs = profile, out, inputs

    def output(self, name: str) -> Path:
        if (self._out / name).resolve() in self._inputs:
            sys.exit(f"{self._out / name} is an input and would be overwritten. Choose another --out.")
        return self._out / name

    def process(self, algorithm: str, **parameters: object) -> None:
        values = {name: value.resolve() if isinstance(value, Path) else value for name, value in parameters.items()}
        command = [qgis_program("qgis_process"), "run", f"gravmag:{algorithm}", "--"]
        command += [f"{name}={value}" for name, value in values.items() if value is not None]
        if subprocess.run(command, env=self._profile.environment(), stdin=subprocess.DEVNULL).returncode:
            sys.exit(f"gravmag:{algorithm} failed.")

    def readable(self, grid: Path) -> Path:
        """The grid, imported first if QGIS would not read it, or would read it wrongly."""
        with grid.open("rb") as file:
            if not looks_like_geosoft(file.read(4)) and grid.suffix.lower() not in (*TEXT, ".gdf", ".nc", ".grd"):
                return grid
        self.process("importgrid", INPUT=grid, OUTPUT=self.output("grid.tif"))
        return self.output("grid.tif")


def _find_the_moho(run: _Run, grid: Path, given: argparse.Namespace) -> None:
    if given.ties and given.ties.suffix.lower() in TEXT:
        run.process("importpoints", INPUT=given.ties, OUTPUT=run.output("moho_ties.gpkg"))
        given.ties = run.output("moho_ties.gpkg")
    ties = {"TIES": given.ties, "TIE_FIELD": given.tie_field, "TIE_UNIT": int(given.tie_field.lower().endswith("km"))}
    outputs = {"OUTPUT": "moho.tif", "ERROR": "moho_error.tif", "REPORT": "moho.html"}
    run.process(
        "moho",
        INPUT=grid,
        DEM=given.dem,
        **ties if given.ties else {},
        **{name: run.output(file) for name, file in outputs.items()},
    )


def main() -> None:
    given = _arguments()
    out: Path = given.out
    out.mkdir(parents=True, exist_ok=True)
    with TemporaryDirectory() as home:
        inputs = [path.resolve() for path in (given.grid, given.faults, given.lines, given.dem, given.ties) if path]
        run = _Run(Profile(Path(home)).install(with_manual=False), out, inputs)
        if given.grid is None:
            given.grid = run.output("survey.tif")
            extras = {name.upper(): run.output(f"{name}.gpkg") for name in ("faults", "lines") if not vars(given)[name]}
            run.process("sampledata", MODEL=2, OUTPUT=given.grid, **extras)
            vars(given).update({name.lower(): path for name, path in extras.items()})
            given.inclination, given.declination = samples.faulted_survey().direction or (None, None)
        grid = run.readable(given.grid)
        if given.dem:
            outputs = {"OUTPUT": run.output("bouguer.tif"), "REPORT": run.output("bouguer.html")}
            run.process("bouguer", INPUT=grid, DEM=given.dem, HEIGHT=given.height, **outputs)
            grid = outputs["OUTPUT"]
        if given.dem or given.ties:
            _find_the_moho(run, grid, given)
        # interpret never replaces an earlier run, and this script does.
        with TemporaryDirectory(dir=out) as fresh:
            run.process(
                "interpret",
                INPUT=grid,
                FIELD=_FIELDS.index(given.field) if given.field else None,
                INCLINATION=given.inclination,
                DECLINATION=given.declination,
                DATE=given.date,
                FAULTS=given.faults,
                LINES=given.lines,
                FOLDER=Path(fresh),
                MAP=run.output("map.png"),
                REPORT="TEMPORARY_OUTPUT",
            )
            for file, target in [(file, run.output(file.name)) for file in Path(fresh).iterdir()]:
                Path(f"{target}.aux.xml").unlink(missing_ok=True)
                file.replace(target)
    print(f"\nOpen {out / 'map.png'}, {out / 'report.html'} or {out / 'project.qgz'}.")


if __name__ == "__main__":
    main()
