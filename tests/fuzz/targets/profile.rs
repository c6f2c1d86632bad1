//! Reads a TOML profile.
#![no_main]

use std::path::Path;

use lontra_extend::profile::Library;
use lontra_syntax::Source;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let source = Source::from_bytes("fuzz.toml", bytes);
    // A run must depend on its input alone, so no path may lead out of a folder that is not there.
    if source.text().contains(['/', '\\']) {
        return;
    }
    if let Err(errors) = Library::shipped().read(source, Path::new("no such folder")) {
        assert!(errors.iter().any(|error| error.to_string().contains("ERROR")));
    }
});
