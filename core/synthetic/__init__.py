"""Made-up ground and its fields."""
