"""Run as a program: give OpenSees the Tcl script `job.tcl` of the working directory.

Its argument is the CPU time after which it must end even if liqmap is no longer there to end it.
It imports nothing of liqmap, so that it starts in a fraction of a second.
"""

import contextlib
import importlib
import signal
import sys

if __name__ == "__main__":
    # Python would note Ctrl-C only once the script had finished.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    if sys.platform != "win32":
        import resource

        with contextlib.suppress(ValueError):  # A cluster may have set a lower limit.
            resource.setrlimit(resource.RLIMIT_CPU, (int(sys.argv[1]),) * 2)
    # OpenSees loads this 3D viewer wherever it is installed, which takes longer than many a job.
    sys.modules["veux"] = None  # type: ignore[assignment]
    # not a message
    importlib.import_module("opensees.tcl").Interpreter(safe=True).eval("source job.tcl")
