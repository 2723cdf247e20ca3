#!/usr/bin/env bash
# Installs the oldest version that pyproject.toml allows of each dependency, and runs the tests that
# use them most. Arguments go to pytest in place of those tests. The oldest wheels need Python 3.11.
set -euo pipefail
cd "$(dirname "$0")/../.."
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

"${PYTHON:-python3}" -m venv "$work/venv"
"$work/venv/bin/python" - >"$work/lowest.txt" <<'END'
import re, tomllib

with open("pyproject.toml", "rb") as file:
    project = tomllib.load(file)["project"]
for line in project["dependencies"] + project["optional-dependencies"]["server"]:
    print(re.sub(r"\[.*?\]", "", line).replace(">=", "==", 1))
END
"$work/venv/bin/pip" install --quiet --no-compile --constraint "$work/lowest.txt" \
    --editable '.[server]' aiosmtpd hypothesis pysip2 pytest pytest-qt pytest-xdist trustme

(($#)) || set -- \
    tests/backend_client/test_http.py \
    tests/circulation/{notices/test_message,server/test_bad_input,store/test_postgresql}.py \
    tests/circulation/import_export/test_{catalogue,members}.py \
    tests/devices/{barcodes/test_reader,printer/test_drivers,retina/test_template}.py \
    tests/end_to_end/test_{demo,visit}.py \
    tests/kiosk/{cli/test_help.py,desk/test_records.py,printing}
# Qt 6.8 warns as it passes over a font that lacks a script.
"$work/venv/bin/python" -m pytest -q -o 'qt_log_ignore=OpenType support missing' "$@"
