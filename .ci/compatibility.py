#!/usr/bin/env python3
"""Checks that programs compiled against each released MtPrep package run, without being compiled again, on the new package.

Their source is tests/Compatibility. The released packages are built from the history, so this needs a full clone.
"""
import argparse
import hashlib
import os
import shutil
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path
from xml.etree import ElementTree
from xml.sax.saxutils import quoteattr

ROOT = Path(__file__).resolve().parent.parent
RELEASES = {"0.1.0": "5830012", "0.2.0": "69d7268"}
PROGRAM = "Compatibility.dll"

# Two builds of MtPrep can have one version, and NuGet would take whichever it had cached. So each build of the program has a
# cache of its own, and one place to find MtPrep. The other packages come from the user's cache, where packing left them.
NUGET_CONFIG = """\
<configuration>
  <config><add key="globalPackagesFolder" value="packages" /></config>
  <fallbackPackageFolders><clear /></fallbackPackageFolders>
  <packageSources>
    <clear />
    <add key="under-test" value="feed" />
    <add key="user-cache" value={user_cache} />
  </packageSources>
  <packageSourceMapping>
    <clear />
    <packageSource key="under-test"><package pattern="MtPrep" /></packageSource>
    <packageSource key="user-cache"><package pattern="*" /></packageSource>
  </packageSourceMapping>
</configuration>
"""


def run(*command: str | Path, folder: Path = ROOT) -> str:
    finished = subprocess.run(command, cwd=folder, stdout=subprocess.PIPE, text=True)
    if finished.returncode != 0:
        sys.exit(f"{finished.stdout}Exit code {finished.returncode} from: {' '.join(map(str, command))}")
    return finished.stdout


def package_of(checkout: Path) -> Path:
    """Where `dotnet pack` leaves the library's package."""
    version = ElementTree.parse(checkout / "Directory.Build.props").findtext("PropertyGroup/Version")
    return checkout / f"artifacts/MtPrep.{version}.nupkg"


def pack_release(commit: str, checkout: Path) -> Path:
    archive = checkout.with_suffix(".tar")
    run("git", "archive", "--output", archive, commit)
    shutil.unpack_archive(archive, checkout)
    run("dotnet", "pack", "src/Pipeline", "-p:RestoreLockedMode=true", "-p:RunAnalyzers=false", folder=checkout)
    return package_of(checkout)


def build_program(package: Path, folder: Path, release: str = "") -> Path:
    """Returns the compiled program, which has beside it the package's assemblies and all that they need."""
    project = shutil.copytree(ROOT / "tests/Compatibility", folder / "project", ignore=shutil.ignore_patterns("bin", "obj"))
    (folder / "feed").mkdir()
    shutil.copy(package, folder / "feed")
    user_cache = os.environ.get("NUGET_PACKAGES", str(Path.home() / ".nuget/packages"))
    (folder / "nuget.config").write_text(NUGET_CONFIG.format(user_cache=quoteattr(user_cache)), encoding="utf-8")
    properties = [f"-p:RestorePackagesPath={folder / 'packages'}", f"-p:Release={release}"]
    run("dotnet", "build", project, "--output", folder / "bin", *properties)
    return folder / "bin" / PROGRAM


def run_program(program: Path, package: Path) -> None:
    """The program prints the path of each MtPrep assembly that it loaded. Each must have the bytes of one in the package."""
    with tempfile.TemporaryDirectory() as work:
        loaded = [Path(line) for line in run("dotnet", program, ROOT / "tests/Fixtures", folder=Path(work)).splitlines()]
    with zipfile.ZipFile(package) as archive:
        packed = {Path(name).name: archive.read(name) for name in archive.namelist() if name.endswith(".dll")}

    if not loaded:
        sys.exit("The program named no assembly that it had loaded.")
    for assembly in loaded:
        if assembly.read_bytes() != packed.get(assembly.name):
            sys.exit(f"The program loaded {assembly}, which is not from {package}.")
    digest = hashlib.sha256(program.read_bytes()).hexdigest()
    print(f"{PROGRAM} ({digest[:12]}) passed on {len(loaded)} assemblies of {package}", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--new", type=Path, default=package_of(ROOT), help="the package to check; by default that in artifacts/")
    for release in RELEASES:
        parser.add_argument(f"--{release}", type=Path, metavar="PACKAGE", help="that release's package, to save building it")
    options = parser.parse_args()
    if not options.new.is_file():
        sys.exit(f"{options.new}: no such file. Run `dotnet pack src/Pipeline` first.")

    with tempfile.TemporaryDirectory() as name:
        # This build shows that the source still compiles, and gathers the new dependencies. Each old binary then takes its place.
        program = build_program(options.new, Path(name, "new"))
        for release, commit in RELEASES.items():
            package = getattr(options, release) or pack_release(commit, Path(name, commit))
            old_program = build_program(package, Path(name, release), release)
            run_program(old_program, package)
            shutil.copyfile(old_program, program)
            run_program(program, options.new)


if __name__ == "__main__":
    main()
