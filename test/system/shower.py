"""Showers events with Pythia 8, and prints what became of them as one JSON object.

Each argument is a file of settings, if it ends in .cmnd, or else one setting.
"""
import collections
import json
import os
import sys

import pythia8

pythia = pythia8.Pythia(os.path.join(sys.prefix, "share/Pythia8/xmldoc"), False)
pythia.readString("Print:quiet = on")
for word in sys.argv[1:]:
    if not (pythia.readFile(word) if word.endswith(".cmnd") else pythia.readString(word)):
        sys.exit(f"Pythia does not understand {word}")
if not pythia.init():
    sys.exit("Pythia does not start")

taken = failed = 0
left = collections.Counter()
decays = collections.Counter()
while True:
    if not pythia.next():
        if pythia.infoPython().atEndOfFile():
            break
        failed += 1
        continue
    taken += 1
    event, process = pythia.event, pythia.process
    left.update({event[k].idAbs() for k in range(event.size()) if event[k].isFinal()})
    for k in range(5, process.size()):
        products = sorted(process[j].id() for j in process[k].daughterList())
        if products:
            decays[f"{process[k].id()} > {' '.join(map(str, products))}"] += 1

info = pythia.infoPython()
pythia.stat()
print(json.dumps({
    "taken": taken,
    "failed": failed,
    "read": info.nSelected(),
    "crossSection": info.sigmaGen() * 1e9,
    "left": sorted(left),
    "decays": decays,
}))
