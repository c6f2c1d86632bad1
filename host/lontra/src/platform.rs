//! All that differs between operating systems. Linux and macOS share the module `unix`.

use std::fs::File;
use std::io;
use std::time::Duration;

use crate::report::Interruption;

/// The processor time that this process has used.
#[derive(Clone, Copy, Debug, Default)]
pub struct ProcessorTime {
    /// In its own code.
    pub user: Duration,
    /// In the operating system's, where that tells the two apart.
    pub system: Duration,
}

impl ProcessorTime {
    /// The time up to now.
    pub fn now() -> ProcessorTime {
        system::processor_time().unwrap_or_default()
    }

    /// Both kinds together.
    pub fn total(self) -> Duration {
        self.user + self.system
    }
}

/// The physical memory that this process holds.
pub fn resident_bytes() -> Option<u64> {
    memory_stats::memory_stats().map(|usage| usage.physical_mem as u64)
}

/// The address space that this process has mapped.
pub fn mapped_bytes() -> Option<u64> {
    memory_stats::memory_stats().map(|usage| usage.virtual_mem as u64)
}

/// The most address space that the operating system grants, if it was capped as by `ulimit -v`.
pub fn address_space_cap() -> Option<u64> {
    system::address_space_cap()
}

/// Makes threads that start from now on share one heap. The GNU C library otherwise sets aside
/// 64 MiB of address space for each, which a process under a cap cannot spare.
pub fn share_one_heap() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    #[expect(unsafe_code, reason = "no safe interface to this setting exists")]
    // SAFETY: the call takes two integers, and changes the setting under the allocator's own lock.
    unsafe {
        nix::libc::mallopt(nix::libc::M_ARENA_MAX, 1);
    }
}

/// The signals that ask a search to stop, each with its meaning.
pub const SIGNALS: &[(std::ffi::c_int, Interruption)] = &[
    (signal_hook::consts::SIGINT, Interruption::Keyboard),
    (signal_hook::consts::SIGTERM, Interruption::Termination),
    #[cfg(unix)]
    (signal_hook::consts::SIGUSR1, Interruption::UserSignal),
];

/// The user's terminal, for reading and for writing, wherever the standard streams lead. A process
/// in the background has none.
pub fn open_terminal() -> io::Result<(File, File)> {
    system::open_terminal()
}

/// Whether standard output and standard error lead to the same terminal, pipe or file.
pub fn standard_streams_are_joined() -> bool {
    system::standard_streams_are_joined()
}

#[cfg(unix)]
use unix as system;
#[cfg(windows)]
use windows as system;

#[cfg(unix)]
mod unix {
    use nix::sys::resource::{RLIM_INFINITY, Resource, UsageWho, getrlimit, getrusage};
    use nix::sys::stat::fstat;
    use nix::sys::time::{TimeVal, TimeValLike};
    use nix::unistd::{getpgrp, tcgetpgrp};

    use super::{Duration, File, ProcessorTime, io};

    pub fn processor_time() -> Option<ProcessorTime> {
        let usage = getrusage(UsageWho::RUSAGE_SELF).ok()?;
        let duration = |time: TimeVal| Duration::from_micros(time.num_microseconds() as u64);
        Some(ProcessorTime {
            user: duration(usage.user_time()),
            system: duration(usage.system_time()),
        })
    }

    pub fn address_space_cap() -> Option<u64> {
        let (soft, _) = getrlimit(Resource::RLIMIT_AS).ok()?;
        (soft != RLIM_INFINITY).then_some(soft as _)
    }

    pub fn open_terminal() -> io::Result<(File, File)> {
        let terminal = File::options().read(true).write(true).open("/dev/tty")?;
        if tcgetpgrp(&terminal)? != getpgrp() {
            return Err(io::Error::other("the process runs in the background"));
        }
        Ok((terminal.try_clone()?, terminal))
    }

    pub fn standard_streams_are_joined() -> bool {
        match (fstat(io::stdout()), fstat(io::stderr())) {
            (Ok(out), Ok(error)) => (out.st_dev, out.st_ino) == (error.st_dev, error.st_ino),
            _ => false,
        }
    }
}

#[cfg(windows)]
mod windows {
    use std::io::IsTerminal;

    use super::{Duration, File, ProcessorTime, io};

    pub fn processor_time() -> Option<ProcessorTime> {
        let user = cpu_time::ProcessTime::try_now().ok()?.as_duration();
        Some(ProcessorTime { user, system: Duration::ZERO })
    }

    pub fn address_space_cap() -> Option<u64> {
        None
    }

    pub fn open_terminal() -> io::Result<(File, File)> {
        let open = |name| File::options().read(true).write(true).open(name);
        Ok((open("CONIN$")?, open("CONOUT$")?))
    }

    pub fn standard_streams_are_joined() -> bool {
        io::stdout().is_terminal() && io::stderr().is_terminal()
    }
}
