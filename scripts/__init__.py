"""Tools for developers. None of this is in the plugin's zip."""
