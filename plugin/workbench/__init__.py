"""The dock: widgets only, over the previews."""
