"""An array of colour numbers as a Qt image."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from qgis.PyQt.QtGui import QColor, QImage

from ...core.grid import Array


def indexed(indices: Array, colours: Sequence[QColor]) -> QImage:
    """An image from an array of numbers under 256. The first row is on top."""
    rows, columns = indices.shape
    image = QImage(
        np.ascontiguousarray(indices, np.uint8).tobytes(), columns, rows, columns, QImage.Format.Format_Indexed8
    )
    image.setColorTable([colour.rgba() for colour in colours])
    return image.convertToFormat(QImage.Format.Format_ARGB32_Premultiplied)
