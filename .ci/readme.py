#!/usr/bin/env python3
"""Runs every example of the README as a user would: in a clone, then outside it with the installed packages.

Each shell block runs in order. The C# block becomes a new project that references the library's package.
"""
import os
import re
import subprocess
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
BLOCKS: list[tuple[str, str]] = re.findall(r"```(\w+)\n(.*?)```", (ROOT / "README.md").read_text(encoding="utf-8"), re.DOTALL)
WHOLE_PATH = """\
tool/mtprep init
tool/mtprep run mtprep.yaml --set corpus.builtin=sample --out sample
echo '<p>Open file 7. Then wait <b>10</b> seconds.</p>' > en.html
echo '<p>Ouvrez le fichier 7. Attendez ensuite <b>10</b> secondes.</p>' > fr.html
tool/mtprep pair --source en.html --target fr.html          # => Open file 7. ||| Ouvrez le fichier 7.
tool/mtprep translate -i en.html --command 'tr a-z A-Z'     # => THEN WAIT <b>10</b> SECONDS.
"""


def shell(script: str, folder: Path, env: dict[str, str]) -> str:
    print(f"--- {script.strip()}", flush=True)
    output = subprocess.run(["bash", "-euo", "pipefail", "-c", script], cwd=folder, env=env, check=True, stdout=subprocess.PIPE, text=True).stdout
    print("".join(output.splitlines(keepends=True)[-12:]), end="", flush=True)
    return output


def check_comments(code: str, output: str) -> None:
    """A comment that starts with => shows what its example prints."""
    for expected in re.findall(r"(?:#|//) => (.*)", code):
        if expected not in output:
            raise SystemExit(f"The README promises {expected!r}, and the example did not print it.")


def main() -> None:
    (_, start), (_, install), *examples = BLOCKS
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        clone, work = scratch / "clone", scratch / "work"
        work.mkdir()

        # A global tool goes under DOTNET_CLI_HOME. Its own package cache keeps an older MtPrep of this version out of the test.
        cache = os.environ.get("NUGET_PACKAGES", str(Path.home() / ".nuget/packages"))
        env = os.environ | {"DOTNET_CLI_HOME": name, "NUGET_PACKAGES": cache, "PATH": f"{scratch}/.dotnet/tools:{os.environ['PATH']}"}
        shell(f"git clone --quiet '{ROOT.as_uri()}' clone", scratch, env)

        # .ci/run itself runs the test command.
        shell(start.replace("dotnet test\n", ""), clone, env)
        shell(install, clone, env)
        for language, code in examples:
            if language == "csharp":
                shell("dotnet new console -o app", work, env)
                (work / "app/Program.cs").write_text(code, encoding="utf-8")
                feeds = f"-p:RestoreAdditionalProjectSources='{clone}/artifacts' -p:RestoreFallbackFolders='{cache}' -p:RestorePackagesPath='{scratch}/packages'"
                check_comments(code, shell(f"dotnet add app package MtPrep --version '*' --no-restore && dotnet run --project app {feeds}", work, env))
            else:
                check_comments(code, shell(code, work, env))

        # The tool as it was packed in this checkout and in the clone, each installed in a folder of its own.
        for folder, checkout in (scratch / "here", ROOT), (scratch / "cloned", clone):
            folder.mkdir()
            shell(f"dotnet tool install MtPrep.Tool --tool-path tool --source '{checkout}/artifacts'", folder, env)
            check_comments(WHOLE_PATH, shell(WHOLE_PATH, folder, env))
        translate = f"echo \"le taux d'intérêt\" | dotnet run --no-build --project '{ROOT}/samples/Translator' here/sample/model.mtprep '{ROOT}/src/Pipeline/Samples/sample.fr-en.txt'"
        check_comments("# => the interest rate", shell(translate, scratch, env))


if __name__ == "__main__":
    main()
