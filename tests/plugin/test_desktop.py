"""QGIS desktop under Xvfb, with the installed zip."""

import pytest

from gravmag.layers.language import in_vietnamese
from gravmag.scripts.tools.desktop import tour

RESULTS = {
    "NFG sources": "graduatedSymbol",
    "NFG section": "categorizedSymbol",
    "Euler N=1": "graduatedSymbol",
    "Fault support": "graduatedSymbol",
    "Edge lines": "singleSymbol",
    "LTHG": "singlebandpseudocolor",
}


@pytest.mark.parametrize("language", ["en", "vi"])
def test_the_tutorial_in_the_real_window(language, tmp_path):
    word = in_vietnamese if language == "vi" else str
    found = tour(language, tmp_path)
    assert found["surprises"] == []
    assert found["on the main thread"] and not any(found["on the main thread"])
    (group, layers), (samples, inputs) = found["groups"]
    assert group.startswith("GravMag – ") and samples == word("Sample data")
    assert [(name.partition(" – ")[0], renderer) for name, renderer in layers] == [
        (word(n), r) for n, r in RESULTS.items()
    ]
    assert [name for name, _ in inputs[:3]] == [word("Profile lines"), word("Mapped faults"), word("Bodies")]
    assert f'lang="{language}"' in found["report"]
    assert found["batch"] == [True] * 5
    assert found["models"] == [[True, 5], [True, 3]]

    gone = {"provider": False, "menus": 0, "menu entries": 0, "context actions": 0, "modules": [], "report": "Report"}
    assert found["unloaded"] == gone
    assert found["reloaded"] == found["loaded"] and found["loaded"]["menus"] == 1
    assert any(name.startswith("Tilt – ") for name in found["after reloading"])
