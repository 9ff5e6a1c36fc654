"""The works that the methods come from. A report lists those that it cites."""

from __future__ import annotations

# By the way that a text cites each.
REFERENCES = {
    "Baranov (1957)": "Geophysics 22, 359–383",
    "Berezkin (1967)": "The full-gradient method in gravity prospecting, in Russian",
    "Bott (1960)": "Geophysical Journal of the Royal Astronomical Society 3, 63–67",
    "Dampney (1969)": "Geophysics 34, 39–53",
    "Dang Van Liet (2005)": "Euler deconvolution of the magnetic map of southern Vietnam, in Vietnamese",
    "Duong Hieu Dau et al. (2022)": "Can Tho University Journal of Science 58",
    "Haralick (1983)": "Computer Vision, Graphics, and Image Processing 22, 28–38",
    "Hinze et al. (2005)": "Geophysics 70, J25–J32",
    "Nabighian (1972)": "Geophysics 37, 507–517",
    "Nettleton (1939)": "Geophysics 4, 176–183",
    "Nguyen Viet Dat et al. (2024)": "Journal of Mining and Earth Sciences 65(1), 10–21. "
    "doi:10.46326/JMES.2024.65(1).02",
    "Oldenburg (1974)": "Geophysics 39, 526–536",
    "Rasmussen & Pedersen (1979)": "Geophysical Prospecting 27, 749–760",
    "Reid et al. (1990)": "Geophysics 55, 80–91",
    "Ronneberger et al. (2015)": "Lecture Notes in Computer Science 9351, 234–241",
    "Spector & Grant (1970)": "Geophysics 35, 293–302",
    "Talwani et al. (1959)": "Journal of Geophysical Research 64, 49–59",
    "Thompson (1982)": "Geophysics 47, 31–37",
    "Wu et al. (2019)": "Geophysics 84, IM35–IM45",
}


def cited_in(text: str) -> list[str]:
    return [f"{work}. {place}." for work, place in REFERENCES.items() if work in text]
