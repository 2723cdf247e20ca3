"""Moves the wall clock of real commands and servers, with a small preloaded library.

    clock = machine_clock  # the fixture, or MachineClock(folder)
    clock.set_error(timedelta(days=100))
    with serving(library, env=clock.environment) as server:
        clock.set_error(timedelta())  # running processes see it at once

Timers are not moved, nor is any process that lacks `environment`, such as PostgreSQL or the test.
"""

import atexit
import shutil
import struct
import subprocess
import tempfile
from datetime import UTC, datetime, timedelta
from functools import cache
from pathlib import Path
from uuid import uuid4

_SOURCE = r"""
#define _GNU_SOURCE
#include <dlfcn.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/time.h>
#include <time.h>
#include <unistd.h>

/* Seconds to add to the wall clock, and to the time since boot. */
static const volatile int64_t *added;
static int (*real_gettime)(clockid_t, struct timespec *);
static int (*real_open)(const char *, int, ...);

__attribute__((constructor)) static void start(void) {
    real_gettime = dlsym(RTLD_NEXT, "clock_gettime");
    real_open = dlsym(RTLD_NEXT, "open64");
    int file = real_open(getenv("TEST_CLOCK_FILE"), O_RDONLY);
    added = mmap(NULL, 16, PROT_READ, MAP_SHARED, file, 0);
    if (added == MAP_FAILED) abort();
    close(file);
}

/* For a forked process, whose clock is not its parent's. */
void map_clock_file(void) { start(); }

int clock_gettime(clockid_t clock, struct timespec *now) {
    if (!added) start();
    int failed = real_gettime(clock, now);
    if (clock == CLOCK_REALTIME || clock == CLOCK_REALTIME_COARSE) now->tv_sec += added[0];
    if (clock == CLOCK_BOOTTIME) now->tv_sec += added[1];
    return failed;
}

int gettimeofday(struct timeval *restrict out, void *restrict zone) {
    struct timespec now;
    clock_gettime(CLOCK_REALTIME, &now);
    *out = (struct timeval){now.tv_sec, now.tv_nsec / 1000};
    return 0;
}

time_t time(time_t *out) {
    struct timespec now;
    clock_gettime(CLOCK_REALTIME, &now);
    return out ? *out = now.tv_sec : now.tv_sec;
}

int open64(const char *path, int flags, ...) {
    va_list more;
    va_start(more, flags);
    int mode = va_arg(more, int);
    va_end(more);
    if (!added) start();
    if (!strcmp(path, "/proc/sys/kernel/random/boot_id")) {
        int file = real_open(getenv("TEST_BOOT_FILE"), flags, mode);
        if (file >= 0) return file;
    }
    if (!strcmp(path, "/proc/uptime")) {
        struct timespec up;
        clock_gettime(CLOCK_BOOTTIME, &up);
        int file = memfd_create("uptime", MFD_CLOEXEC);
        dprintf(file, "%ld.%02ld 0\n", (long)up.tv_sec, up.tv_nsec / 10000000);
        lseek(file, 0, SEEK_SET);
        return file;
    }
    return real_open(path, flags, mode);
}
"""


class MachineClock:
    """The clocks of one machine, as seen by every process that starts with `environment`."""

    def __init__(self, folder):
        folder.mkdir(parents=True, exist_ok=True)
        self._file, self._boot = folder / "clock", folder / "boot-id"
        self._file.write_bytes(bytes(16))
        self._error = self._passed = self._uptime = timedelta()
        self.environment = {
            "LD_PRELOAD": _library(),
            "TEST_CLOCK_FILE": str(self._file),
            "TEST_BOOT_FILE": str(self._boot),
        }

    def true_time(self):
        """The time that a right clock would show."""
        return datetime.now(UTC) + self._passed

    def set_error(self, ahead):
        """Makes the wall clock wrong by this much, in whole seconds. Zero puts it right."""
        self._error = ahead
        self._write()

    def set(self, moment):
        """Sets the wall clock to this moment, from which it runs on."""
        self.set_error(moment - self.true_time())

    def run_for(self, time):
        """Lets time really pass while the machine is on: the time since boot grows too."""
        self._passed += time
        self._uptime += time
        self._write()

    def restart(self, off_for=timedelta()):
        """Starts a new boot, for processes that start from now on, after this long switched off."""
        self._passed += off_for
        self._boot.write_text(f"{uuid4()}\n")
        self._write()

    def _write(self):
        seconds = (self._passed + self._error).total_seconds(), self._uptime.total_seconds()
        with self._file.open("r+b") as file:  # in place, because processes have it mapped
            file.write(struct.pack("qq", *map(round, seconds)))


@cache
def _library():
    folder = tempfile.mkdtemp(prefix="wrong-clock-")
    atexit.register(shutil.rmtree, folder, ignore_errors=True)
    built = str(Path(folder) / "wrong_clock.so")
    command = "cc", "-shared", "-fPIC", "-O1", "-xc", "-", "-o", built, "-ldl"
    subprocess.run(command, input=_SOURCE, text=True, check=True)
    return built
