"""Translation. Every string is in one Qt context, and scripts/translate finds them in the source."""

from __future__ import annotations

import unicodedata
from functools import lru_cache
from pathlib import Path

from qgis.PyQt.QtCore import QCoreApplication, QTranslator

from ..core.errors import Message

CONTEXT = "GravMag"
_FOLDER = Path(__file__).parents[1] / "i18n"


def tr(text: str) -> str:
    return QCoreApplication.translate(CONTEXT, text)


def say(message: Message) -> str:
    return message.render(tr)


def translator_for(language: str) -> QTranslator | None:
    translator = QTranslator()
    return translator if translator.load(str(_FOLDER / f"gravmag_{language}.qm")) else None


@lru_cache(maxsize=1)
def _vietnamese() -> QTranslator | None:
    return translator_for("vi")


def in_vietnamese(text: str) -> str:
    """Whatever QGIS's own language is."""
    translator = _vietnamese()
    return (translator.translate(CONTEXT, text.encode()) if translator else "") or text


def without_diacritics(text: str) -> str:
    letters = unicodedata.normalize("NFD", text.replace("đ", "d").replace("Đ", "D"))
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


def page_language() -> str:
    """The code of the language that `tr` gives now."""
    return "en" if tr("Settings") == "Settings" else "vi"
