"""Fails unless the wheel holds every tracked file of the package, its templates and its models."""

import subprocess
import sys
import zipfile

tracked = subprocess.check_output(["git", "ls-files", "symepi", "templates", "derivations"], text=True).splitlines()
wanted = {path if path.startswith("symepi/") else f"symepi/{path}" for path in tracked}
if missing := sorted(wanted - set(zipfile.ZipFile(sys.argv[1]).namelist())):
    sys.exit("The wheel lacks:\n" + "\n".join(missing))
