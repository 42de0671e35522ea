"""Where the files of `dictionaries/` are: inside an installed package, or beside a checkout's."""

import os

import crossfill
from crossfill.model.errors import InputError

ENGLISH, BRITISH = "english.dict", "british.dict"


def bundled_path(name: str) -> str:
    for folder in crossfill.__path__:
        if os.path.exists(path := os.path.join(folder, "dictionaries", *name.split("/"))):
            return path
    raise InputError(f"the bundled file dictionaries/{name} is missing; reinstall crossfill")
