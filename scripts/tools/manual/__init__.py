"""The parts of the manual that are made by a program: reference pages, pictures, and its HTML form."""
