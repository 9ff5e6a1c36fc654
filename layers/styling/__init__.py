"""How results look, and how they arrive in the project."""
