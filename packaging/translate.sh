#!/usr/bin/env bash
# Brings the Qt Linguist files up to date with the source, and compiles them. Give a folder to
# work on copies there.
set -euo pipefail
cd "$(dirname "$0")/.."

folder=${1:-kiosk/ui/translations}
mapfile -t sources < <(find kiosk/{borrower,installation,printing,ui} -name '*.py' | LC_ALL=C sort)
# The wheel's own programs, since its pyside6-* wrappers take longer to start than these do to run.
tools=$(.venv/bin/python -c 'from importlib.util import find_spec as f; print(*f("PySide6").submodule_search_locations)')
update=("$tools/lupdate" -silent -locations none -no-obsolete "${sources[@]}")
mapfile -t others < <(find "$folder" -name '*.ts' ! -name en.ts)
"${update[@]}" -ts "${others[@]}"
"${update[@]}" -pluralonly -ts "$folder/en.ts"
"$tools/lrelease" -silent "$folder"/*.ts
