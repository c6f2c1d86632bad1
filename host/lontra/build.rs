//! Has the linker lay out the program so that a usual run touches few of its pages.
//!
//! The system maps code 64 KiB at a time. Spread among the scripting engine and the other commands,
//! a search takes more page faults, and a megabyte or two more of resident memory.

use std::env::var;
use std::process::Command;

const SCRIPT: &str = "host/lontra/hot_code.ld";

fn main() {
    println!("cargo::rerun-if-changed={SCRIPT}");
    let is = |name, value| var(name).is_ok_and(|found| found == value);
    // The usual linkers can insert a script into their own; one that the user has chosen may not.
    let has_usual_linker = var("RUSTC_LINKER").is_err() && is("CARGO_ENCODED_RUSTFLAGS", "");
    if is("TARGET", "x86_64-unknown-linux-gnu")
        && is("PROFILE", "release")
        && has_usual_linker
        && let Ok(folder) = var("CARGO_MANIFEST_DIR")
    {
        println!("cargo::rustc-link-arg-bins=-T{folder}/{SCRIPT}");
        if is("HOST", "x86_64-unknown-linux-gnu") && glibc_version() >= Some((2, 36)) {
            println!("cargo::rustc-link-arg-bins=-Wl,-z,pack-relative-relocs");
        }
    }
}

fn glibc_version() -> Option<(u32, u32)> {
    let output = Command::new("getconf").arg("GNU_LIBC_VERSION").output().ok()?.stdout;
    let mut numbers = str::from_utf8(&output).ok()?.trim().strip_prefix("glibc ")?.split('.');
    Some((numbers.next()?.parse().ok()?, numbers.next()?.parse().ok()?))
}
