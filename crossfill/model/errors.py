"""The two ways crossfill fails: the user's input is wrong, or a solver is."""


class InputError(ValueError):
    """A file or an option can't be used. The message names the file, line and cause."""


class InvalidFillError(RuntimeError):
    """A solver produced a fill that breaks the rules. This is always a bug in crossfill."""


class _Flags:
    def __getattr__(self, name: str) -> str:
        return "--" + name.rstrip("_").replace("_", "-")


flag = _Flags()
"""How a message names an option: `flag.min_score` is the command line's name for `min_score`."""
