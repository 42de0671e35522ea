"""What lets a task work in any language: letters of several characters, and over 64 letters."""
