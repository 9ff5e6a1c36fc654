"""The plugin's zip, and a throw-away QGIS profile that has it installed."""

from __future__ import annotations

import os
import shutil
import sys
import time
import zipfile
from pathlib import Path

from ...layers.about import ROOT, version

_FILES = ("__init__.py", "metadata.txt", "LICENSE")
_FOLDERS = ("algorithms", "core", "i18n", "layers", "plugin")
_ENDINGS = (".py", ".qm", ".svg", ".model3", ".shc", ".json")
_QGIS_BIN = str(Path(os.environ.get("GRAVMAG_QGIS_PREFIX", "/usr"), "bin"))


def build_zip(folder: Path, *, with_manual: bool = True) -> Path:
    folder.mkdir(parents=True, exist_ok=True)
    path = folder / f"gravmag-{version()}.zip"
    files = [file for name in _FOLDERS for file in sorted((ROOT / name).rglob("*")) if file.suffix in _ENDINGS]
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, strict_timestamps=False) as archive:
        for file in [*(ROOT / name for name in _FILES), *files]:
            archive.write(file, f"gravmag/{file.relative_to(ROOT).as_posix()}")
        if with_manual:
            from .manual import as_html  # only here, as it needs Python-Markdown

            for name, content in {"README.md": as_html.readme().encode(), **as_html.files()}.items():
                entry = zipfile.ZipInfo(f"gravmag/{name}", time.localtime()[:6])
                entry.external_attr = 0o644 << 16  # readable by all
                archive.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return path


class Profile:
    """A profile with the plugin switched on. The caller puts the plugin into `plugins`, or calls `install`."""

    def __init__(self, home: Path, language: str = "en") -> None:
        self.home = home
        self.plugins = home / "profiles" / "default" / "python" / "plugins"
        self.plugins.mkdir(parents=True)
        settings = (
            "[PythonPlugins]\ngravmag=true\nprocessing=true\n"
            f"[locale]\noverrideFlag=true\nuserLocale={language}\n"
            # A test or a script must not make QGIS go looking for news or updates.
            "[qgis]\ncheckVersion=false\n[core]\nNewsFeed\\httpsfeedqgisorg\\disabled=true\n"
            "[app]\nplugin_installer\\checkOnStart=false\nnews-feed\\items\\httpsfeedqgisorg\\disabled=true\n"
            "[plugins]\nautomatically-check-for-updates=false\n"
        )
        (folder := self.plugins.parents[1] / "QGIS").mkdir()
        for name in ("QGIS3.ini", "QGIS4.ini"):
            (folder / name).write_text(settings)

    def install(self, *, with_manual: bool = True) -> Profile:
        with zipfile.ZipFile(build_zip(self.home, with_manual=with_manual)) as archive:
            archive.extractall(self.plugins)
        return self

    def environment(self) -> dict[str, str]:
        """For a QGIS that sees this profile, and not the checkout."""
        inherited = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
        # QGIS's embedded Python looks for its libraries beside the first python3 on PATH.
        path = os.pathsep.join([_QGIS_BIN, inherited.get("PATH", "")])
        return {**inherited, "PATH": path, "QGIS_CUSTOM_CONFIG_PATH": str(self.home), "XDG_RUNTIME_DIR": str(self.home)}


def qgis_program(name: str) -> str:
    """Debian 12's wrapper around qgis_process fails on an option of its own, so the binary is preferred."""
    return shutil.which(f"{name}.bin", path=_QGIS_BIN) or name


if __name__ == "__main__":
    print(build_zip(Path(sys.argv[1]) if len(sys.argv) > 1 else ROOT.resolve() / "dist"))
