//! The scripts that are part of the program.

macro_rules! shipped {
    ($($name:literal),* $(,)?) => {
        /// The name and the text of each file in `scripts/`.
        pub const ALL: &[(&str, &str)] =
            &[$(($name, include_str!(concat!("../../shipped/", $name, ".rhai")))),*];
    };
}

shipped! {
    "adaptive-limit",
    "goal-symbols",
    "lists",
    "number-theory",
    "queues",
    "random",
    "resonance",
    "tail",
}

/// Those that a script can import.
pub(super) const LIBRARIES: [&str; 2] = ["lists", "number-theory"];

/// The text of the script with this name, which may end in `.rhai`.
pub fn find(name: &str) -> Option<&'static str> {
    let name = name.strip_suffix(".rhai").unwrap_or(name);
    ALL.iter().find(|&&(known, _)| known == name).map(|&(_, text)| text)
}

pub(super) fn library(name: &str) -> Option<&'static str> {
    find(name).filter(|_| LIBRARIES.contains(&name.strip_suffix(".rhai").unwrap_or(name)))
}

/// Whether some library has a function of this name.
pub(super) fn defines(function: &str) -> bool {
    let head = format!("fn {function}(");
    LIBRARIES.into_iter().filter_map(find).any(|text| text.contains(&head))
}
