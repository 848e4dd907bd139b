"""Having the system refuse this process more memory, and end it if it outlives whoever waits for it."""

import sys
from contextlib import suppress
from pathlib import Path

# The waiting process must be the first to notice the time, since it can name the cause.
_SPARE_SECONDS = 5

if sys.platform == "win32":
    import ctypes
    from ctypes import wintypes

    _EXTENDED_LIMIT_INFORMATION = 9
    _LIMIT_PROCESS_TIME, _LIMIT_PROCESS_MEMORY, _DIE_ON_UNHANDLED_EXCEPTION = 0x2, 0x100, 0x400
    _TICKS_PER_SECOND = 10_000_000

    class _BasicLimits(ctypes.Structure):
        """JOBOBJECT_BASIC_LIMIT_INFORMATION"""

        _fields_ = (
            ("PerProcessUserTimeLimit", ctypes.c_int64),
            ("PerJobUserTimeLimit", ctypes.c_int64),
            ("LimitFlags", wintypes.DWORD),
            ("MinimumWorkingSetSize", ctypes.c_size_t),
            ("MaximumWorkingSetSize", ctypes.c_size_t),
            ("ActiveProcessLimit", wintypes.DWORD),
            ("Affinity", ctypes.c_size_t),
            ("PriorityClass", wintypes.DWORD),
            ("SchedulingClass", wintypes.DWORD),
        )

    class _ExtendedLimits(ctypes.Structure):
        """JOBOBJECT_EXTENDED_LIMIT_INFORMATION"""

        _fields_ = (
            ("BasicLimitInformation", _BasicLimits),
            ("IoInfo", ctypes.c_uint64 * 6),
            ("ProcessMemoryLimit", ctypes.c_size_t),
            ("JobMemoryLimit", ctypes.c_size_t),
            ("PeakProcessMemoryUsed", ctypes.c_size_t),
            ("PeakJobMemoryUsed", ctypes.c_size_t),
        )

    def cap_this_process(*, megabytes: int, seconds: int) -> None:
        """Through a Job Object. Where Windows declines one, the work goes on without a cap."""
        kernel = ctypes.WinDLL("kernel32")
        kernel.CreateJobObjectW.restype = kernel.GetCurrentProcess.restype = wintypes.HANDLE
        basic = _BasicLimits(
            PerProcessUserTimeLimit=(seconds + _SPARE_SECONDS) * _TICKS_PER_SECOND,
            LimitFlags=_LIMIT_PROCESS_TIME | _LIMIT_PROCESS_MEMORY | _DIE_ON_UNHANDLED_EXCEPTION,
        )
        limits = _ExtendedLimits(BasicLimitInformation=basic, ProcessMemoryLimit=megabytes * 2**20)
        job = wintypes.HANDLE(kernel.CreateJobObjectW(None, None))
        size = ctypes.sizeof(limits)
        if kernel.SetInformationJobObject(job, _EXTENDED_LIMIT_INFORMATION, ctypes.byref(limits), size):
            kernel.AssignProcessToJobObject(job, wintypes.HANDLE(kernel.GetCurrentProcess()))

else:
    import resource

    def cap_this_process(*, megabytes: int, seconds: int) -> None:
        """A lower limit that is already set stays. macOS may decline the one on memory."""
        for kind, most in (
            (resource.RLIMIT_AS, megabytes * 2**20),
            (resource.RLIMIT_CPU, seconds + _SPARE_SECONDS),
            (resource.RLIMIT_CORE, 0),
        ):
            lowest = min(
                [most, *(each for each in resource.getrlimit(kind) if each != resource.RLIM_INFINITY)]
            )
            with suppress(ValueError, OSError):
                resource.setrlimit(kind, (lowest, lowest))
        # If Linux runs short of memory sooner, it is to end this process and not the server.
        with suppress(OSError):
            Path("/proc/self/oom_score_adj").write_text("1000", encoding="ascii")
