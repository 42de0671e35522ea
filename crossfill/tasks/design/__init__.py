"""Place blocks round a theme, and fill the grid."""
