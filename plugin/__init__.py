"""Start-up: the provider, the translator, the menu and the shipped models."""
