"""From one potential field to another."""
