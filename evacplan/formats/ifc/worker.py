"""The entry of the process that converts a model. It answers on its standard output."""

import os
import sys
from pathlib import Path

import msgspec

from evacplan.errors import InputError
from evacplan.formats.ifc.messages import Message, Refusal, Stage


def main(model: Path) -> None:
    # Whatever the libraries print must not get among the answers.
    answers = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)

    def tell(message: Message) -> None:
        answers.write(msgspec.json.encode(message) + b"\n")
        answers.flush()

    try:
        from evacplan.formats.ifc.assembly import convert

        tell(convert(model, lambda stage, done: tell(Stage(stage, done))))
    except InputError as error:
        tell(Refusal(str(error)))
    except ImportError as error:
        tell(Refusal(f"the IFC libraries do not load ({error}). Install the extra 'ifc' again."))
    except MemoryError:
        tell(Refusal("there is not enough memory to read it."))
    except Exception as error:
        cause = f"{type(error).__name__}: {str(error)[:200]}"
        tell(Refusal(f"the model could not be read, and may be damaged ({cause})."))


if __name__ == "__main__":
    main(Path(sys.argv[1]))
