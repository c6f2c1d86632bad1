//! Limits on the whole process.

use std::num::NonZeroUsize;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use clap::Args;
use lontra::report::exit_code;
use lontra::{HaltCause, platform};
use signal_hook::consts::SIGABRT;

#[derive(Args, Clone, Copy, Default)]
pub struct Limits {
    /// Stop after this much wall-clock time, reading included
    #[arg(long, value_name = "SECONDS", value_parser = parse_seconds, help_heading = "Limits")]
    pub time_limit: Option<Duration>,

    /// Stop when the process holds this much memory: megabytes, or a size such as 500K or 2G
    #[arg(long, value_name = "SIZE", value_parser = parse_size, help_heading = "Limits")]
    pub memory_limit: Option<u64>,
}

impl Limits {
    /// The limit that the process has passed, if any.
    pub(super) fn passed(&self, elapsed: Duration) -> Option<HaltCause> {
        if self.time_limit.is_some_and(|limit| elapsed >= limit) {
            return Some(HaltCause::Time);
        }
        let limit = self.memory_limit?;
        (platform::resident_bytes()? > limit).then_some(HaltCause::Memory)
    }
}

/// A cap that the operating system puts on the address space, as clusters do.
#[derive(Clone, Copy)]
pub(super) struct Cap(u64);

impl Cap {
    /// Finds the cap, if there is one. A single large request can still pass it unforeseen, and
    /// Rust then aborts; from now on that gives Otter's exit code for it.
    pub fn prepare() -> Option<Cap> {
        let cap = Cap(platform::address_space_cap()?);
        platform::share_one_heap();
        let (code, always) = (exit_code::OUT_OF_MEMORY.into(), Arc::new(AtomicBool::new(true)));
        // Where a handler is refused, the signal keeps its usual effect.
        let _ = signal_hook::flag::register_conditional_shutdown(SIGABRT, code, always);
        Some(cap)
    }

    /// Whether so little is left that the search should end while it can still report.
    pub fn is_near(self) -> bool {
        platform::mapped_bytes().is_some_and(|mapped| mapped > self.0 / 8 * 7)
    }
}

pub fn parse_seconds(text: &str) -> Result<Duration, String> {
    let seconds = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    let positive = seconds.filter(|duration| !duration.is_zero());
    positive.ok_or_else(|| "expected a positive number of seconds, such as 5 or 0.5".to_owned())
}

/// A number of jobs, or `all` for the number of cores that this process may use.
pub fn parse_jobs(text: &str) -> Result<NonZeroUsize, String> {
    match text {
        "all" => Ok(std::thread::available_parallelism().unwrap_or(NonZeroUsize::MIN)),
        _ => text.parse().map_err(|_| "expected a positive whole number, or `all`".to_owned()),
    }
}

/// A size in bytes. All units are powers of 1024.
pub fn parse_size(text: &str) -> Result<u64, String> {
    let (number, unit) = text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
    let shift = match unit.to_uppercase().as_str() {
        "K" | "KB" | "KIB" => 10,
        "" | "M" | "MB" | "MIB" => 20,
        "G" | "GB" | "GIB" => 30,
        "T" | "TB" | "TIB" => 40,
        _ => return Err("expected megabytes, or a size such as 500K, 64M or 2G".to_owned()),
    };
    match number.trim().parse::<f64>() {
        Ok(number) if number > 0.0 => Ok((number * (1u64 << shift) as f64) as u64),
        _ => Err("expected a positive size, such as 500 or 2G".to_owned()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sizes_are_megabytes_unless_they_have_a_unit() {
        let sizes = ["100", "1.5G", "64 MiB", "8k"].map(|text| parse_size(text).unwrap());
        assert_eq!(sizes, [100 << 20, 3 << 29, 64 << 20, 8 << 10]);
        assert!(["", "G", "0", "-1", "5X", "nan"].iter().all(|text| parse_size(text).is_err()));
    }

    #[test]
    fn a_time_is_positive_and_finite() {
        assert_eq!(parse_seconds("0.25"), Ok(Duration::from_millis(250)));
        assert!(["", "0", "-1", "inf", "nan"].iter().all(|text| parse_seconds(text).is_err()));
    }
}
