"""The normalized full gradient (Berezkin 1967; Duong Hieu Dau et al. 2022)."""
