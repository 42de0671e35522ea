"""The editor's widgets. They show a `Session` and turn keys into edits. Start at `app.py`."""
