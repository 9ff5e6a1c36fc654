"""Write the parts of the manual that come from the plugin itself."""

from __future__ import annotations

import argparse
import sys

from ....layers.about import ROOT
from ..headless import qgis_with_plugin
from . import as_html, figures, reference, screenshots


def main() -> None:
    parser = argparse.ArgumentParser(prog="scripts/docs", description=__doc__)
    parser.add_argument("--pictures", action="store_true", help="also make all the pictures")
    parser.add_argument("--figures", action="store_true", help="also make the pictures, except the screenshots")
    parser.add_argument("--html", action="store_true", help="also write help/, for the Help button of a clone")
    parser.add_argument("--check", action="store_true", help="write nothing; fail if a page is out of date")
    given = parser.parse_args()
    with qgis_with_plugin():
        for name, text in reference.pages().items():
            if not given.check:
                (ROOT / "docs" / name).write_text(text, encoding="utf-8")
            elif (ROOT / "docs" / name).read_text(encoding="utf-8") != text:
                sys.exit(f"{name} is out of date. Run scripts/docs.")
        if given.pictures or given.figures:
            figures.draw()
    if given.pictures:
        screenshots.take()
    for name, content in as_html.files().items() if given.html else ():
        (ROOT / name).parent.mkdir(parents=True, exist_ok=True)
        (ROOT / name).write_bytes(content)


if __name__ == "__main__":
    main()
