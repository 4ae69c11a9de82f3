"""Start the app, or run the tests, in a virtual environment that this script makes and keeps up to date.

python run.py [scenario.json] [Streamlit flags]
python run.py export scenario.json story.html (or story.pptx)
python run.py test [pytest arguments]
python run.py lint
"""

import hashlib
import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
TOOLS = ENVIRONMENT / ("Scripts" if os.name == "nt" else "bin")
CONSTRAINTS = ROOT / ".ci" / "constraints.txt"
CHECKS = (["ruff", "check", "."], ["ruff", "format", "--check", "."], ["mypy"], ["lint-imports"])
# These predate the checks of JavaScript. Every other file has them.
UNCHECKED_SCRIPTS = {
    ROOT / "interaction/explorer/ui/static" / f"{name}.js"
    for name in ("channel", "chart", "grid", "latest", "relay", "sliders", "typing")
}


def install(extra: str = "") -> None:
    stamp = ENVIRONMENT / f"installed-{extra or 'app'}"
    wanted = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + CONSTRAINTS.read_bytes() + bytes(ROOT)).hexdigest()
    if stamp.exists() and stamp.read_text() == wanted:
        return
    print(f"Installing into {ENVIRONMENT}. This takes a minute or two, once.", flush=True)
    if not any(TOOLS.glob("pip*")):
        venv.create(ENVIRONMENT, with_pip=True, symlinks=os.name != "nt")  # as `python -m venv` does
    pip = ["-m", "pip", "install", "--quiet", "--editable", f".[{extra}]" if extra else "."]
    # On a Python that these versions have no wheels for, compiling them would take an hour, or fail.
    tested = ["--constraint", str(CONSTRAINTS), "--only-binary=:all:", "--no-binary=odfpy"]
    if subprocess.call([str(TOOLS / "python"), *pip, *tested], cwd=ROOT):
        print("The tested versions are not to be had for this Python, so the newest are installed.", flush=True)
        call("python", *pip)
    stamp.write_text(wanted)


def call(tool: str, *arguments: str) -> None:
    if status := subprocess.call([str(TOOLS / tool), *arguments], cwd=ROOT):
        sys.exit(status)


def script_checks() -> "list[list[str]]":
    folders = [path for path in ROOT.iterdir() if path.is_dir() and not path.name.startswith(".")]
    found = {*ROOT.glob("*.js"), *(path for folder in folders for path in folder.rglob("*.js"))}
    scripts = sorted(map(str, found - UNCHECKED_SCRIPTS))
    return [["deno", check, "--quiet", "--config", ".ci/deno.jsonc", *scripts] for check in ("lint", "check")]


def main(arguments: "list[str]") -> None:
    if sys.version_info < (3, 11):  # noqa: UP036 - this script is run before anything has checked the version
        sys.exit(f"Interaction Explorer needs Python 3.11 or later; this is {sys.version.split()[0]}.")
    if arguments[:1] == ["test"]:
        install("test")
        call("python", "-m", "compileall", "-q", "interaction")  # once, for the twenty servers that the tests start
        call("python", "-m", "pytest", *(arguments[1:] or ["--numprocesses=2", "--dist=worksteal"]))
    elif arguments == ["lint"]:
        install("lint")
        os.environ["DENO_NO_UPDATE_CHECK"] = "1"
        for check in (*CHECKS, *script_checks()):
            call(*check)
    else:
        install()
        launcher = str(TOOLS / "interaction-explorer")
        if os.name != "nt":
            os.execv(launcher, [launcher, *arguments])  # so that a signal to this process stops the server
        sys.exit(subprocess.call([launcher, *arguments]))  # in this folder, where a scenario's path starts


if __name__ == "__main__":
    main(sys.argv[1:])
