"""Writes this folder's files with SALib 1.6.0, which the tests themselves do not need. Run it in this folder."""

import subprocess
import sys
from pathlib import Path

import numpy as np

Path("parameters.txt").write_text("# name, bounds\nload 1 3\nspan 10 20\nwear 0 1\n")
Path("shaped.csv").write_text("load,1,3,NA,unif\nspan,15,2,NA,norm\nwear,0.1,1,NA,logunif\n")
for parameters, name in (("parameters.txt", "X.txt"), ("shaped.csv", "shaped.txt")):
    command = ["sample", "latin", "-n", "60", "-p", parameters, "-o", name, "--seed", "1"]
    subprocess.run([sys.executable, "-c", "from SALib.scripts.salib import main; main()", *command], check=True)
load, span, wear = np.loadtxt("X.txt").T
np.savetxt("Y.txt", np.column_stack([load * span + 4 * wear, load - wear]), fmt="%.8e")
