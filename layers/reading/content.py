"""What a raster holds, as our own metadata tell it. They follow a grid from step to step."""

from __future__ import annotations

import json
import math
import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import asdict, dataclass, replace
from typing import Any

from ...core.reduction.directions import Direction

# Fields that were measured, or may stand for one. Gravity is any anomaly but the free-air one.
GRAVITY, FREE_AIR, TOTAL_FIELD, POLE = FIELDS = ("gravity", "free air", "total field", "pole")
# Grids that were made from a field, but are not fields themselves.
EDGES, SHADING, DERIVATIVE, OTHER = PRODUCTS = ("edges", "shading", "derivative", "other")

_ITEM = "GRAVMAG_CONTENT"
_EDGE_FILTERS = "thg analyticsignal ithg tilt theta tdx tahg thdr lthg ilthg las il logistic ehga compareedges"
_PRODUCT_OF = {
    **dict.fromkeys(_EDGE_FILTERS.split(), EDGES),
    **dict.fromkeys(("basementdepth", "spi", "nfg", "nfgtable"), OTHER),
    "faultmap": SHADING,
    "derivative": DERIVATIVE,
}
_UNITS = {"nT": r"(?<![a-z])nt\b|nanotesla", "mGal": r"mgal|milligal"}


@dataclass(frozen=True)
class Content:
    """What is not known is empty. Lengths are metres."""

    kind: str = ""
    unit: str = ""
    # How far the field was continued upward, and the height of its survey above the ground.
    continued: float = 0.0
    sensor_height: float = 0.0
    # Of a total field; or of the one that a polar field was reduced from.
    direction: Direction | None = None

    @classmethod
    def of_model(cls, direction: Direction | None) -> Content:
        """A computed field: magnetic if it has a direction."""
        if direction is None:
            return cls(GRAVITY, "mGal")
        return cls(POLE, "nT") if abs(direction[0]) == 90 else cls(TOTAL_FIELD, "nT", direction=direction)

    @property
    def is_gravity(self) -> bool:
        return self.kind in (GRAVITY, FREE_AIR) or (not self.kind and self.unit == "mGal")

    @property
    def is_magnetic(self) -> bool:
        return self.kind in (TOTAL_FIELD, POLE) or (not self.kind and self.unit == "nT")

    def items(self) -> dict[str, str]:
        return {_ITEM: json.dumps(asdict(self), ensure_ascii=False)}

    def after(self, algorithm: str, settings: Mapping[str, Any]) -> Content:
        """What one of our algorithms makes of it."""
        angles = settings.get("INCLINATION"), settings.get("DECLINATION")
        direction: Any = None if None in angles else tuple(map(float, angles))  # type: ignore[arg-type]
        if algorithm in _PRODUCT_OF:
            return Content(_PRODUCT_OF[algorithm])
        if algorithm == "continuation":
            return replace(self, continued=self.continued + float(settings.get("HEIGHT") or 0))
        if algorithm == "reducetopole":
            return replace(self, kind=POLE, unit=self.unit or "nT", direction=direction)
        if algorithm == "reducetoequator":
            return replace(self, kind=TOTAL_FIELD, unit=self.unit or "nT", direction=direction and (0.0, direction[1]))
        if algorithm == "verticalintegral":  # that of a polar field has the shape of gravity
            return replace(self, kind=GRAVITY if self.kind == POLE else "", unit=self.unit and f"{self.unit}·m")
        if algorithm == "forwardmodel":
            return Content.of_model(direction if settings.get("FIELD") else None)
        return self


def unit_in(text: str) -> str:
    """The unit in a name such as "TMI (nT)"."""
    return next((unit for unit, pattern in _UNITS.items() if re.search(pattern, text, re.IGNORECASE)), "")


def content_in(items: Mapping[str, str], band_text: str) -> Content:
    """Read a raster's metadata, and its band's name and unit. Anyone may have edited them."""
    with suppress(KeyError, ValueError, TypeError, AttributeError):
        if _ITEM not in items:  # releases before 2.1 recorded only the last step
            algorithm = items["GRAVMAG_ALGORITHM"].removeprefix("gravmag:")
            return Content(unit=unit_in(band_text)).after(algorithm, json.loads(items["GRAVMAG_PARAMETERS"]))
        stored = json.loads(items[_ITEM])
        heights = [float(stored[name]) for name in ("continued", "sensor_height")]
        inclination, declination = map(float, stored["direction"] or (0, 0))
        if math.isfinite(sum(heights) + inclination + declination):
            direction = (inclination, declination) if stored["direction"] else None
            return Content(str(stored["kind"]), str(stored["unit"]) or unit_in(band_text), *heights, direction)  # type: ignore[call-arg,arg-type]
    return Content(unit=unit_in(band_text))
