"""Bytes in and out, whatever they hold: files, archives, encodings, JSON and XML."""
