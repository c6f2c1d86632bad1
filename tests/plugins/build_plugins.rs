//! Builds plugins for the tests and the benchmark.

use std::env::consts::{DLL_PREFIX, DLL_SUFFIX};
use std::path::{Path, PathBuf};
use std::process::Command;

const REPOSITORY: &str = env!("CARGO_MANIFEST_DIR");

/// Builds a package of the workspace, optimised if this program is, and returns the library's path.
pub fn rust_plugin(package: &str) -> String {
    // Apart from the main build, whose lock the `cargo` above us may hold.
    let target = Path::new(env!("CARGO_TARGET_TMPDIR")).join("plugins");
    let (profile, folder) =
        if cfg!(debug_assertions) { ("dev", "debug") } else { ("release", "release") };
    let mut cargo = Command::new(env!("CARGO"));
    cargo.current_dir(REPOSITORY).args(["build", "--package", package, "--profile", profile]);
    succeed(cargo.arg("--target-dir").arg(&target));
    let library = format!("{DLL_PREFIX}{}{DLL_SUFFIX}", package.replace('-', "_"));
    text(target.join(folder).join(library))
}

/// Compiles a C file of the repository into `folder`, and returns the library's path. A header
/// beside the file comes before the one in `foreign/`.
pub fn c_plugin(source: &str, macro_name: &str, folder: &Path) -> String {
    let library = folder.join(format!("{macro_name}{DLL_SUFFIX}"));
    let mut compiler = Command::new(std::env::var_os("CC").unwrap_or("cc".into()));
    compiler.args([
        "-std=c11",
        "-pedantic",
        "-Wall",
        "-Wextra",
        "-Werror",
        "-O2",
        "-shared",
        "-fPIC",
    ]);
    compiler.current_dir(REPOSITORY).args(["-I", "foreign", "-D", macro_name, source, "-o"]);
    succeed(compiler.arg(&library));
    text(library)
}

fn succeed(command: &mut Command) {
    let output = command.output().expect("the compiler starts");
    assert!(output.status.success(), "{command:?}\n{}", String::from_utf8_lossy(&output.stderr));
}

fn text(path: PathBuf) -> String {
    path.into_os_string().into_string().expect("the path is UTF-8")
}
