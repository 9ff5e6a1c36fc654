"""From scattered points to a grid."""
