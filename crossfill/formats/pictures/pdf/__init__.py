"""PDF, through fpdf2."""
