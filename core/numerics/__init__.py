"""What the methods share: padding, the Fourier engine, stencils and noise."""
