"""Checks the native libraries in each system's jars, without running them.

Usage: natives.py FOLDER, which has a class path file for each system, called SYSTEM.classpath.
"""
import re
import subprocess
import sys
import tempfile
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

# The tests run on this system, so the others must offer what it does.
TESTED = "linux"
FORMATS = {
    "linux": "elf64-x86-64",
    "linux-arm64": "elf64-littleaarch64",
    "windows": "COFF-x86-64",
    "macos": "Mach-O 64-bit x86-64",
    "macos-arm64": "Mach-O arm64",
}
NATIVE = re.compile(r"\.(so(\.\d+)?|dll|dylib)$")

# What LinearAlgebra.java reaches through ND4J. JavaCPP binds these at the first call, so only a bake would miss one.
OPENBLAS_CALLS = {"cblas_sgemm", "cblas_ssyrk", "cblas_dgemm", "LAPACKE_dsyev"}
OPENBLAS_NAMES = re.compile(r"cblas_|LAPACKE_|openblas_")
# The functions that Java binds, but for those that belong to one system.
BOUND = re.compile(
    r"(Java_|ai[A-Z]|glfw[A-Z])(?!.*(linux|gtk|GLX|X11|Wayland|freetype|fontconfig|FontConfig|getLibraryPath))")
# JavaFX has other libraries for these jobs elsewhere.
LINUX_ONLY = {"glassgtk3", "javafx_font_freetype", "javafx_font_pango", "prism_es2"}

# JavaCPP only tries to load this, and nothing links it. It names a folder of Homebrew.
UNUSED = {"libgcc_s.1.dylib"}
WINDOWS_LIBRARIES = re.compile(
    r"(?i)(api-ms-win-.*|advapi32|comdlg32|gdi32|imm32|kernel32|msvcrt|ole32|oleaut32|shell32|user32)\.dll")
# The entry of installer/linux/control that brings each library.
DEBIAN_PACKAGES = {
    "libc6": r"(ld-linux-.*|libc|libm|libdl|librt|libpthread)\.so.*",
    "libstdc++6": r"libstdc\+\+\.so\.6",
    "libgcc-s1": r"libgcc_s\.so\.1",
    "libgomp1": r"libgomp\.so\.1",
    "zlib1g": r"libz\.so\.1",
    "libgl1": r"libGL\.so\.1",
    "libx11-6": r"libX11\.so\.6",
    "libxtst6": r"libXtst\.so\.6",
    "libxxf86vm1": r"libXxf86vm\.so\.1",
    "libfreetype6": r"libfreetype\.so\.6",
    "libfontconfig1": r"libfontconfig\.so\.1",
    "libgtk-3-0": r"lib(gtk|gdk|atk|cairo|pango|gio|glib|gobject|gthread).*",
}


@dataclass(frozen=True)
class Library:
    file: str
    names: set[str]
    format: str
    needs: list[str]
    exports: set[str]
    imports: set[str]
    glibc: tuple[int, ...]


def stem(file: str) -> str:
    """The same on every system."""
    return Path(file).name.lower().removeprefix("lib").split(".")[0]


def run(*command: str | Path) -> str:
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout


def symbols_of(path: Path) -> tuple[list[str], list[str]]:
    """The exports and the imports."""
    if path.suffix == ".dll":
        tables = run("llvm-readobj", "--coff-exports", "--coff-imports", path)
        return re.findall(r"Ordinal: \d+\s+Name: (\S+)", tables), re.findall(r"Symbol: (\S+)", tables)
    if path.suffix == ".dylib":
        return (re.findall(r" _(\S+)", run("llvm-objdump", "--macho", "--exports-trie", path)),
                re.findall(r"(?m)^_(\S+)", run("llvm-nm", "--undefined-only", path)))
    lines = [line.split() for line in run("llvm-nm", "--dynamic", "--no-sort", path).splitlines()]
    return [words[-1] for words in lines if len(words) == 3], [words[-1] for words in lines if len(words) == 2]


def read(path: Path) -> Library:
    header = run("llvm-readobj", "--needed-libs", path)
    listed = re.findall(r"(?m)^  (\S+)$", header)
    # A Mach-O library lists its own name among those that it needs.
    own = [name for name in listed if stem(name) == stem(path.name)] + re.findall(r"LoadName: (\S+)", header)
    exports, imports = symbols_of(path)
    return Library(
        file=path.name,
        names={Path(name).name.lower() for name in [path.name, *own]},
        format=re.findall(r"Format: (.*)", header)[0],
        needs=[name for name in listed if name not in own],
        exports={name.split("@")[0] for name in exports},
        imports={name.split("@")[0] for name in imports},
        glibc=max(map(version_of, re.findall(r"@GLIBC_([\d.]+)", " ".join(imports))), default=()))


def version_of(text: str) -> tuple[int, ...]:
    return tuple(map(int, text.split(".")))


def libraries_of(classpath: Path) -> dict[str, Library]:
    libraries = {}
    for jar in classpath.read_text().strip().split(":"):
        with zipfile.ZipFile(jar) as archive, tempfile.TemporaryDirectory() as folder:
            for name in filter(NATIVE.search, archive.namelist()):
                if Path(name).name not in UNUSED and not WINDOWS_LIBRARIES.fullmatch(Path(name).name):
                    libraries[stem(name)] = read(Path(archive.extract(name, folder)))
    return libraries


def system_has(system: str, need: str) -> bool:
    if system == "windows":
        return bool(WINDOWS_LIBRARIES.fullmatch(need))
    if system.startswith("macos"):
        return need.startswith(("/usr/lib/", "/System/Library/"))
    depends = re.split(r"[\s,]+", Path("installer/linux/control").read_text())
    return any(package in depends and re.fullmatch(files, need) for package, files in DEBIAN_PACKAGES.items())


def promised_glibc(system: str) -> tuple[int, ...]:
    architecture = "arm64" if system.endswith("arm64") else "amd64"
    return version_of(re.findall(rf"\[{architecture}\]=([\d.]+)", Path("installer/linux/package.sh").read_text())[0])


def faults_of_loading(system: str, libraries: dict[str, Library]) -> Iterator[str]:
    names = {name for library in libraries.values() for name in library.names}
    for library in libraries.values():
        if library.format != FORMATS[system]:
            yield f"{library.file} is {library.format}"
        for need in library.needs:
            # JavaCPP serves the OpenBLAS without LAPACK by a link to the whole one.
            shipped = need.lower().removeprefix("@rpath/").replace("_nolapack", "") in names
            if not shipped and not system_has(system, need):
                yield f"{library.file} needs {need}, which neither a jar nor the system brings"
        if library.glibc > promised_glibc(system):
            yield f"{library.file} needs glibc {'.'.join(map(str, library.glibc))}, more than the deb asks for"


def faults_of_calling(system: str, libraries: dict[str, Library], tested: dict[str, Library]) -> Iterator[str]:
    wanted = {name: set(filter(BOUND.match, library.exports)) for name, library in tested.items()}
    wanted["openblas"] = OPENBLAS_CALLS | set(filter(OPENBLAS_NAMES.match, libraries["nd4jcpu"].imports))
    for name, symbols in wanted.items():
        if symbols and (name not in LINUX_ONLY or system.startswith("linux")):
            if name not in libraries:
                yield f"there is no library {name}"
            elif missing := sorted(symbols - libraries[name].exports):
                yield f"{libraries[name].file} lacks {len(missing)} of its functions: {', '.join(missing[:5])}"


def main(folder: Path) -> int:
    systems = {system: libraries_of(folder / f"{system}.classpath") for system in FORMATS}
    failed = False
    for system, libraries in systems.items():
        faults = [*faults_of_loading(system, libraries), *faults_of_calling(system, libraries, systems[TESTED])]
        print(f"{system}: {len(libraries)} libraries, {len(faults)} faults", *faults, sep="\n  ")
        failed |= bool(faults)
    return int(failed)


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1])))
