"""python -m benchmarks.fuzz [SECONDS] [formula] [table] [link]: damaged input may raise only InputError, quickly."""

import base64
import io
import json
import random
import sys
import time
import traceback
import warnings
import zlib

import pandas as pd

import interaction as ix
from benchmarks.timing import report
from interaction.explorer.scenario import storage
from interaction.explorer.scenario.families import formula_of
from interaction.explorer.scenario.gallery import examples
from interaction.explorer.scenario.studies import RecipeStudy
from interaction.findings.sentences import findings
from tests import reference

PATIENCE = 5  # seconds of processor time
WORDS = [*"()+-*/^,;=<>|.\"'%$\t\n\r\0é²−π", "1e308", "1e-320", "0", "if(", "min(", "exp(", "ln(", "mod(", " and ", "x"]
WORDS += ["Mean", "weights", "sep=;\n", "nan", "1,234", "45%", "(120)", "\ufeff", "<?xml", "max"]
ODD = [None, True, "", "x", -1, 0, 1, 2, 0.5, 1e-300, 1e150, -1e150, 1e308, 10**30, [], {}, [0], [[]], ["a", "a"]]
MARKS = pd.DataFrame({"name": ["Ana", "Bo", "Émile", "Di"], "maths": [18, 9.5, 12, 7], "art": [0.5, 0.25, 1, 0]})


def garbled(original, pieces, rng):
    for _ in range(rng.randint(1, 4)):
        start = rng.randrange(len(original) + 1)
        end, other = start + rng.choice([0, 0, 1, 1, 3, 20]), rng.randrange(len(original) + 1)
        piece = rng.choice([rng.choice(pieces), original[other : other + rng.randint(0, 12)]])
        original = original[:start] + piece * rng.choice([1, 1, 1, 1, 2, 200]) + original[end:]
    return original


def formula(rng):
    texts = [formula_of(own.function).text for own in examples().values()]
    texts += [case["formula"] for case in reference.HARD]
    while True:
        text = garbled(rng.choice(texts), WORDS, rng)
        yield text, lambda text=text: ix.describe(ix.analyze(ix.Formula(text), effort=0.125, max_order=2))


def table(rng):
    workbook = io.BytesIO()
    MARKS.to_excel(workbook, index=False)
    files = [MARKS.to_csv(index=False, sep=sep, decimal=mark) for sep, mark in (",.", ";,", "\t.", " .", "|.")]
    files = [text.encode(encoding) for text in files for encoding in ("utf-8", "cp1252", "utf-16")]
    files += [workbook.getvalue(), pd.concat([MARKS] * 600).to_csv(index=False).encode()]
    pieces = [word.encode() for word in WORDS] + [b"\xff", b"\x81"]
    while True:
        content = garbled(rng.choice(files), pieces, rng)
        yield content, lambda content=content: ix.read_table(io.BytesIO(content))


def altered(value, rng):
    if isinstance(value, dict) and value and rng.random() < 0.95:
        key = rng.choice(list(value))
        return (
            value | {key: altered(value[key], rng)} if rng.random() < 0.9 else {k: value[k] for k in value if k != key}
        )
    if isinstance(value, list) and value and rng.random() < 0.9:
        i = rng.randrange(len(value))
        return [*value[:i], *rng.choice([[altered(value[i], rng)]] * 4 + [[], [value[i]] * 2]), *value[i + 1 :]]
    return garbled(value, WORDS, rng) if isinstance(value, str) else rng.choice(ODD)


def link(rng):
    """Most damage is done under the compression, which would otherwise refuse nearly all of it."""
    scenarios = [json.loads(storage.to_json(own))["scenario"] for own in examples().values()]

    def opened(token):
        scenario = storage.from_link(token)
        return findings(RecipeStudy(scenario.function), scenario.table)

    while True:
        scenario = altered(rng.choice(scenarios), rng)
        packed = base64.urlsafe_b64encode(zlib.compress(json.dumps(scenario).encode())).decode().rstrip("=")
        token = f"{rng.choice([1, storage.VERSION])}.{packed}"
        token = garbled(token, WORDS, rng) if rng.random() < 0.05 else token
        yield token, lambda token=token: opened(token)


def place_of(error):
    """The last line of our own, since faults of many causes end in the same line of NumPy."""
    frames = traceback.extract_tb(error.__traceback__)
    return next((own for own in reversed(frames) if own.filename.startswith(ix.__path__[0])), frames[-1])


def main(seconds, kinds):
    warnings.simplefilter("ignore", UserWarning)
    warnings.simplefilter("error", RuntimeWarning)
    for kind in kinds:
        end, count, slowest, faults = time.process_time() + seconds, 0, 0.0, {}
        for given, attempt in kind(random.Random(0)):
            if (start := time.process_time()) > end:
                break
            try:
                attempt()
            except ix.InputError:
                pass
            except Exception as error:
                faults.setdefault(f"{type(error).__name__} at {place_of(error)}", given)
            count, took = count + 1, time.process_time() - start
            slowest = max(slowest, took)
            if took > PATIENCE:
                faults[f"{took:.1f} s"] = given
        figure = f"{count:,} inputs, {len(faults)} faults, slowest {slowest:.2f} s"
        report(f"Fuzzing the {kind.__name__} reader", figure, "no faults", not faults)
        for fault, given in faults.items():
            print(fault, repr(given)[:7100], sep="\n  ")


if __name__ == "__main__":
    offered = {kind.__name__: kind for kind in (formula, table, link)}
    main(float(sys.argv[1]) if sys.argv[1:] else 180, [offered[name] for name in sys.argv[2:] or offered])
