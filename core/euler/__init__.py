"""Euler deconvolution: (x − x₀) T_x + (y − y₀) T_y + (z − z₀) T_z = N (B − T)."""
